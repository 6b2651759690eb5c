"""The one copy of an edition that a reader would go and fetch."""

from typing import NamedTuple

from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from indexer.query.hosts import hosts_of
from indexer.vocabulary.shelf_order import shelf_key
from indexer.vocabulary.text import natural_key
from webapp.copies import Held, is_ours, library_rank, shown_copies
from webapp.labels import library_name, location_name
from webapp.visit import Visit


class ShelfPlace(NamedTuple):
    library: str = ""
    location: str = ""
    shelfmark: str = ""
    rank: int = 0
    """That of the library."""

    @property
    def order(self) -> tuple[object, ...]:
        """The way through the building. What has no place comes last."""
        is_nowhere = not (self.library or self.location or self.shelfmark)
        room = self.rank, natural_key(self.library), natural_key(self.location)
        return is_nowhere, *room, not self.shelfmark, shelf_key(self.shelfmark)


def shelf_place(visit: Visit, snapshot: Snapshot, edition: Edition) -> ShelfPlace:
    """An article stands where its host does, and a set where its first volume does."""
    settings, locale = visit.settings, visit.locale
    site = settings.site
    copies = shown_copies(edition, site)
    if not copies:
        others = hosts_of(snapshot, edition)[:1] or snapshot.volumes(edition, limit=1)
        copies = [copy for other in others for copy in shown_copies(other, site)]
    if not copies:
        return ShelfPlace()

    def trouble(copy: Held) -> tuple[object, ...]:
        item, rank = copy.item, library_rank(copy.item.library, site)
        is_foreign = not is_ours(item.library, site)
        return bool(item.status), is_foreign, not item.shelfmark, item.on_loan, rank

    item, record = min(copies, key=trouble)
    return ShelfPlace(
        library_name(item.library, settings, locale),
        location_name(item, record.record.source, settings, locale),
        item.shelfmark,
        library_rank(item.library, site),
    )
