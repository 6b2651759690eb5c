"""A reader's own list, or one that came by a link, in the order of the shelves."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from indexer.model.description import RecordKey
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from indexer.query.lists import named_editions
from indexer.vocabulary.text import filing_key
from webapp import marks
from webapp.addresses import with_query
from webapp.views.editions import EditionLister, ListedEdition
from webapp.views.list_files import export_links
from webapp.views.shelf_places import ShelfPlace, shelf_place
from webapp.visit import Visit

_COPIES_SHOWN = 2


class Shelved(NamedTuple):
    place: ShelfPlace
    edition: Edition


def in_shelf_order(
    visit: Visit, snapshot: Snapshot, keys: Sequence[RecordKey]
) -> tuple[list[Shelved], int]:
    """Also returns how many of the records have left the catalogue."""
    found = named_editions(snapshot, keys)
    editions = {edition.key: edition for edition in found.values()}.values()
    shelved = [Shelved(shelf_place(visit, snapshot, edition), edition) for edition in editions]
    shelved.sort(key=lambda each: (each.place.order, filing_key(each.edition.description.title)))
    return shelved, len(keys) - len(found)


def list_page(visit: Visit, snapshot: Snapshot) -> dict[str, object]:
    shared = marks.named_in(visit.parameters)
    shelved, gone = in_shelf_order(visit, snapshot, shared or visit.marks)
    lister = EditionLister(visit, snapshot, copies_shown=_COPIES_SHOWN)
    keys, path = [each.edition.key for each in shelved], f"{visit.urls.root}/list"
    return {
        "is_shared": bool(shared),
        "is_full": bool(visit.parameters.text("full")),
        "total": len(shelved),
        "gone": gone,
        "rooms": [
            (room, [(each.place.shelfmark, _listed(lister, each)) for each in its])
            for room, its in groupby(shelved, lambda each: _room(visit, each.place))
        ],
        "share_url": visit.urls.absolute(with_query(path, marks.as_pairs(keys))),
        "adopt_url": with_query(path, marks.as_pairs(keys, "add")),
        "exports": export_links(visit, marks.as_pairs(keys)),
    }


def _listed(lister: EditionLister, shelved: Shelved) -> ListedEdition:
    """Without its only copy, if the heading and the shelfmark beside it have said all of that."""
    listed = lister.listed(shelved.edition)
    held = listed.held
    if len(held.rows) == 1 and not held.shelf:
        [row] = held.rows
        if not (any(row.facts[3:]) or row.request_url or row.to_volumes):
            listed.held = held._replace(rows=())
    return listed


def _room(visit: Visit, place: ShelfPlace) -> str:
    _ = visit.gettext
    named = " · ".join(filter(None, (place.library, place.location)))
    return named or (_("On the shelves") if place.shelfmark else _("Without a shelfmark"))
