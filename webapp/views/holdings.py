"""How a reader gets at an edition that stands in a list: its first copies and its full text."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.works import Edition
from webapp.addresses import with_query
from webapp.copies import shown_copies
from webapp.i18n import counted
from webapp.labels import year_span
from webapp.views import offers
from webapp.views.copy_rows import CopyRow, CopyRows
from webapp.views.headings import TextLink
from webapp.views.libraries import Library, by_library
from webapp.views.offers import Button
from webapp.views.serial_volumes import years_of
from webapp.views.shelf_questions import ShelfQuestion, question_of


class Holdings(NamedTuple):
    rows: Sequence[CopyRow]
    more: str
    """The words of the link to all copies, if some are left out."""
    full_texts: Sequence[Button]
    buttons: Sequence[Button]
    """The full texts, and the way to the library's own system."""
    shelf: ShelfQuestion | None = None


def is_serial(edition: Edition) -> bool:
    return edition.description.record.issuance == "serial"


def holdings(maker: CopyRows, edition: Edition, most_rows: int) -> Holdings:
    visit = maker.visit
    full_texts = offers.full_texts(visit, edition)
    buttons = full_texts + offers.availability(visit, edition)
    copies = shown_copies(edition, visit.settings.site)
    if not copies:
        return Holdings((), "", full_texts, buttons, question_of(visit, edition))
    rows: list[CopyRow] = []
    for library in by_library(visit, copies, is_serial=is_serial(edition)):
        rows += rows_of(maker, edition, library, most_rows + 1 - len(rows))
        if len(rows) > most_rows:
            break
    more = ""
    if len(rows) > most_rows:
        libraries = len({item.library for item, _ in copies})
        if not is_serial(edition):
            more = counted("All {n} copy", "All {n} copies", len(copies), visit.locale)
        else:
            more = counted("All holdings", "All {n} libraries", libraries, visit.locale)
    return Holdings(rows[:most_rows], more, full_texts, buttons, question_of(visit, edition))


def rows_of(
    maker: CopyRows, edition: Edition, library: Library, most: int | None = None
) -> list[CopyRow]:
    """One library's rows. The last leads to its volumes of a serial."""
    rows = maker.of(library.copies)[:most]
    if library.volumes:
        visit, total = maker.visit, len(library.volumes)
        text = counted("{n} volume or issue", "{n} volumes and issues", total, visit.locale)
        if years := [year for copy in library.volumes for year in years_of(copy)]:
            text += f", {year_span(min(years), max(years))}"
        url = with_query(visit.urls.record(edition.key), [("library", library.siglum)])
        rows[-1].to_volumes = TextLink(text, f"{url}#issues")
    return rows
