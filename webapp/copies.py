"""Which copies a reader sees, and in what order."""

from collections.abc import Sequence

from indexer.description import Item
from indexer.settings import SiteSettings


def shown_items(items: Sequence[Item], site: SiteSettings) -> Sequence[Item]:
    """Our own libraries' copies first, or only those. A copy that names no library is ours."""
    if not site.our_libraries:
        return items
    ranks = {siglum: rank for rank, siglum in enumerate((*site.our_libraries, ""))}
    if site.only_our_copies:
        items = [item for item in items if item.library in ranks]
    return sorted(items, key=lambda item: ranks.get(item.library, len(ranks)))
