"""The shelf of a library, and what stands next to an edition on it."""

from typing import NamedTuple

from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from indexer.query.shelves import Shelf, Spine, libraries_with_shelves
from indexer.schema.filing import ShelfPlace, shelved
from indexer.vocabulary.text import natural_key
from webapp.addresses import with_query
from webapp.copies import is_ours, library_rank
from webapp.displays.statements import first_author
from webapp.failures import not_found
from webapp.labels import library_name, location_name, year_span
from webapp.views.headings import TextLink
from webapp.views.text import lang_of, record_title
from webapp.visit import Visit

_PER_PAGE = 40
_ON_EACH_SIDE = 3
_MOST_OTHER_SHELVES = 10
_UNNAMED = "-"
"""In an address, the library of the copies that name none."""


class ShelfRow(NamedTuple):
    shelfmark: str
    last_shelfmark: str
    """Where several copies of the edition stand side by side."""
    volume: str
    title: TextLink
    lang: str
    facts: list[str]
    is_current: bool


class Neighbours(NamedTuple):
    library: str
    rows: list[ShelfRow]
    url: str
    others: list[TextLink]
    """Its places in our other libraries."""


def has_shelves(visit: Visit, snapshot: Snapshot) -> bool:
    return any(_is_shown(visit, library) for library in libraries_with_shelves(snapshot))


def usual_library(visit: Visit, snapshot: Snapshot) -> str | None:
    """The first of ours, or else the one with most shelfmarks."""
    sizes, site = libraries_with_shelves(snapshot), visit.settings.site
    shown = (library for library in sizes if _is_shown(visit, library))
    return min(shown, key=lambda each: (library_rank(each, site), -sizes[each]), default=None)


def shelf_page(visit: Visit, snapshot: Snapshot) -> dict[str, object]:
    site = visit.settings.site
    names = {s: _name(visit, s) for s in libraries_with_shelves(snapshot) if _is_shown(visit, s)}
    libraries = sorted(names, key=lambda s: (library_rank(s, site), bool(s), natural_key(names[s])))
    asked = visit.parameters.text("library")
    if not (asked or libraries):
        return {"page": None}
    library = ("" if asked == _UNNAMED else asked) if asked else usual_library(visit, snapshot)
    if library is None or library not in names:
        raise not_found("library")
    page = Shelf(snapshot, library).page(visit.parameters.text("start"), _PER_PAGE)
    return {
        "page": page,
        "choices": [(each or _UNNAMED, names[each]) for each in libraries],
        "chosen": library or _UNNAMED,
        "name": names[library] if len(libraries) > 1 else "",
        "rows": [_row(visit, spine) for spine in page.spines],
        "is_past_the_end": not page.spines,
    }


def neighbours(visit: Visit, snapshot: Snapshot, edition: Edition) -> Neighbours | None:
    """Those of its first copy in the first of our libraries that has it, or else in another."""
    site, libraries = visit.settings.site, set(libraries_with_shelves(snapshot))
    places: dict[str, ShelfPlace] = {}
    for (library, shelfmark), volume in shelved(edition).items():
        if library not in places and library in libraries and _is_shown(visit, library):
            place = ShelfPlace.of(library, shelfmark, volume)
            places |= {library: place} if place.key else {}
    if not places:
        return None
    first, *others = sorted(places.values(), key=lambda each: library_rank(each.library, site))
    page = Shelf(snapshot, first.library).around(edition, first, _ON_EACH_SIDE)
    if len(page.spines) < 2:
        return None
    ours = [each for each in others if each.library in site.our_libraries][:_MOST_OTHER_SHELVES]
    return Neighbours(
        _name(visit, first.library) if first.library and len(libraries) > 1 else "",
        [_row(visit, spine, edition) for spine in page.spines],
        _url(visit, first.library, page.start),
        [TextLink(_name(visit, e.library), _url(visit, e.library, e.shelfmark)) for e in ours],
    )


def _is_shown(visit: Visit, library: str) -> bool:
    site = visit.settings.site
    return not site.only_our_copies or is_ours(library, site)


def _name(visit: Visit, library: str) -> str:
    _ = visit.gettext
    return library_name(library, visit.settings, visit.locale) if library else _("This library")


def _url(visit: Visit, library: str, start: str) -> str:
    pairs = [("library", library or _UNNAMED), ("start", start)]
    return with_query(visit.urls.browse("shelfmark"), pairs)


def _row(visit: Visit, spine: Spine, current: Edition | None = None) -> ShelfRow:
    first, last, edition = spine
    locations = (
        location_name(item, record.record.source, visit.settings, visit.locale)
        for record in edition.records
        for item in record.items
        if item.shelfmark == first.shelfmark and item.library == first.library
    )
    author = first_author(edition.description)
    facts = author.name if author else "", year_span(*edition.years), next(locations, "")
    return ShelfRow(
        first.shelfmark,
        last.shelfmark if last.shelfmark != first.shelfmark else "",
        first.volume if first == last and not first.shelfmark.endswith(first.volume) else "",
        TextLink(record_title(edition.description), visit.urls.record(edition.key)),
        lang_of(edition.languages),
        list(filter(None, facts)),
        current is not None and edition.key == current.key,
    )
