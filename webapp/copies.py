"""Which copies a reader sees, and in what order."""

from collections.abc import Sequence

from msgspec.structs import replace

from indexer.model.description import Description, Item
from indexer.settings import Settings, SiteSettings
from webapp.labels import library_name


def shown_items(items: Sequence[Item], site: SiteSettings) -> Sequence[Item]:
    """Our own libraries' copies first, or only those. A copy that names no library is ours."""
    if not site.our_libraries:
        return items
    ranks = {siglum: rank for rank, siglum in enumerate((*site.our_libraries, ""))}
    if site.only_our_copies:
        items = [item for item in items if item.library in ranks]
    return sorted(items, key=lambda item: ranks.get(item.library, len(ranks)))


def with_shown_items(
    description: Description, items: Sequence[Item], settings: Settings, part: slice = slice(None)
) -> Description:
    """Displays know nothing of the settings, so they get the copies as readers see them."""
    named = (
        replace(item, library=library_name(item.library, settings))
        for item in shown_items(items, settings.site)[part]
    )
    return replace(description, items=tuple(named))
