"""A list of editions as a file, written piece by piece."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import msgspec

from indexer.criteria.request import SearchRequest
from indexer.model.description import Description, RecordKey
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from indexer.query.lists import first_hits
from indexer.query.representatives import representatives
from webapp.addresses import with_query
from webapp.copies import as_shown, is_open_to_us, is_ours
from webapp.exports import bibtex, csl_json, ris
from webapp.exports.formats import EXPORT_FORMATS
from webapp.exports.reference import reference_to
from webapp.exports.spreadsheet import BYTE_ORDER_MARK, csv_row
from webapp.labels import carrier_name, language_name
from webapp.parameters import Pairs
from webapp.reader_languages import reader_languages
from webapp.views.citation import citable
from webapp.views.headings import TextLink
from webapp.views.shelf_places import shelf_place
from webapp.visit import Visit

MOST_EXPORTED = 1000


class Entry(NamedTuple):
    visit: Visit
    snapshot: Snapshot
    edition: Edition
    cited: Description
    url: str


class ListFormat(NamedTuple):
    name: str
    media_type: str
    suffix: str
    write: Callable[[Entry], str]
    opening: Callable[[Visit], str] = lambda visit: ""
    separator: str = ""
    closing: str = ""


def _csv_headings(visit: Visit) -> str:
    _ = visit.gettext
    return BYTE_ORDER_MARK + csv_row(
        (
            *(_("Title"), _("Authors"), _("Editors"), _("Translators"), _("Year")),
            *(_("Edition"), _("Place"), _("Publisher"), _("Published in"), "ISBN", "ISSN"),
            *(_("Language"), _("Format"), _("Library"), _("Location"), _("Shelfmark"), "URL"),
        )
    )


def _csv_row(entry: Entry) -> str:
    cited, locale = reference_to(entry.cited, entry.url), entry.visit.locale
    place = shelf_place(entry.visit, entry.snapshot, entry.edition)
    names = (cited.authors or cited.directors, cited.editors, cited.translators)
    carriers = (code for code in entry.edition.carriers if code != "unknown")
    return csv_row(
        (
            cited.title,
            *("; ".join(name.heading for name in group) for group in names),
            *(str(cited.year or ""), cited.edition, cited.place, cited.issuer, cited.container),
            *("; ".join(cited.isbns), "; ".join(cited.issns)),
            "; ".join(language_name(code, locale) for code in entry.edition.languages),
            "; ".join(carrier_name(code, locale) for code in carriers),
            *(place.library, place.location, place.shelfmark, entry.url),
        )
    )


LIST_FORMATS = {
    "ris": ListFormat(*EXPORT_FORMATS["ris"][:3], lambda entry: ris(entry.cited, entry.url)),
    "bibtex": ListFormat(
        *EXPORT_FORMATS["bibtex"][:3], lambda entry: bibtex(entry.cited, entry.url), separator="\n"
    ),
    "csl": ListFormat(
        *EXPORT_FORMATS["csl"][:3],
        lambda entry: msgspec.json.encode(csl_json(entry.cited, entry.url)).decode(),
        opening=lambda visit: "[",
        separator=",\n",
        closing="]\n",
    ),
    "csv": ListFormat("CSV", "text/csv; charset=utf-8", "csv", _csv_row, _csv_headings),
}


def export_links(visit: Visit, pairs: Pairs) -> list[TextLink]:
    return [
        TextLink(form.name, with_query(f"{visit.urls.root}/export/{code}", pairs))
        for code, form in LIST_FORMATS.items()
    ]


def keys_of_search(visit: Visit, snapshot: Snapshot, request: SearchRequest) -> list[RecordKey]:
    """One edition for each work. An omnibus may stand for several."""
    site = visit.settings.site

    def is_at_hand(edition: Edition) -> bool:
        return any(
            is_ours(item.library, site) and not item.status for item in edition.items
        ) or any(link.kind == "full_text" and is_open_to_us(link, site) for link in edition.links)

    hits = list(first_hits(snapshot, request, MOST_EXPORTED))
    if request.sort == "added":
        return list(dict.fromkeys(hit.editions[0].key for hit in hits))
    editions = representatives(snapshot, hits, request.q, reader_languages(visit), is_at_hand)
    return list(dict.fromkeys(edition.key for edition in editions))


def written(
    visit: Visit, snapshot: Snapshot, form: ListFormat, keys: Sequence[RecordKey]
) -> list[str]:
    texts = []
    for edition in snapshot.own_editions(keys):
        description = edition.description
        cited = citable(snapshot, description, edition, snapshot.ancestors(description))
        shown = as_shown(cited, edition.items, visit.settings.site)
        url = visit.urls.absolute(visit.urls.record(edition.key))
        texts.append(form.write(Entry(visit, snapshot, edition, shown, url)))
    return texts
