"""All copies of an edition, as its own page lists them."""

from typing import NamedTuple

from indexer.model.works import Edition
from webapp.copies import shown_copies
from webapp.i18n import counted
from webapp.views import offers
from webapp.views.copy_rows import CopyRow, CopyRows
from webapp.views.holdings import is_serial, rows_of
from webapp.views.libraries import by_library
from webapp.views.offers import Button
from webapp.views.paging import Pager, page_of
from webapp.views.serial_volumes import SerialVolumes, serial_volumes
from webapp.views.shelf_questions import ShelfQuestion, question_of

COPIES_PER_PAGE = 50


class RecordCopies(NamedTuple):
    heading: str
    rows: list[CopyRow]
    pager: Pager | None
    buttons: list[Button]
    of_others: list[Button]
    volumes: SerialVolumes | None
    shelf: ShelfQuestion | None


def record_copies(maker: CopyRows, edition: Edition) -> RecordCopies:
    visit = maker.visit
    _ = visit.gettext
    copies = shown_copies(edition, visit.settings.site)
    libraries = list(by_library(visit, copies, is_serial=is_serial(edition)))
    siglum = visit.parameters.text("library")
    chosen = [each for each in libraries if each.volumes and siglum and each.siglum == siglum]
    rows = [row for library in chosen or libraries for row in rows_of(maker, edition, library)]
    part, pager = page_of(
        visit,
        len(rows),
        COPIES_PER_PAGE,
        parameter="copies",
        anchor="#copies",
        may_have_shrunk=True,
    )
    if not copies:
        heading = _("Access")
    elif is_serial(edition):
        heading = _("Holdings")
    else:
        heading = counted("{n} copy", "{n} copies", len(copies), visit.locale)
    if (named := sum(bool(library.siglum) for library in chosen or libraries)) > 1:
        heading += counted(" in {n} library", " in {n} libraries", named, visit.locale)
    return RecordCopies(
        heading,
        rows[part],
        pager,
        offers.all_links(visit, edition) + offers.availability(visit, edition),
        offers.links_of_others(visit, edition),
        serial_volumes(maker, libraries),
        question_of(visit, edition),
    )
