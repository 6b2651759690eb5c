"""The lists that a catalogue can be browsed in."""

from indexer.query.catalog import Snapshot
from indexer.query.classes import schemes
from webapp.labels import codes
from webapp.views.shelves import has_shelves
from webapp.visit import Visit


def offered_indexes(visit: Visit, snapshot: Snapshot) -> list[str]:
    """Many catalogues have no shelfmarks or no classes."""
    filled = {"shelfmark": has_shelves(visit, snapshot), "class": bool(schemes(snapshot))}
    return [kind for kind in codes("index") if filled.get(kind, True)]
