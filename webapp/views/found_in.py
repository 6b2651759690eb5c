"""Says where the query's words stand, for a hit whose title and creators have none of them."""

from collections.abc import Iterator
from typing import NamedTuple

from indexer.model.description import Description
from indexer.model.works import Edition
from indexer.query.marking import matched_spans
from webapp.copies import shown_items
from webapp.views.highlighting import with_marks
from webapp.views.text import excerpt
from webapp.visit import Visit

_LENGTH = 130


class FoundIn(NamedTuple):
    label: str
    text: str


def found_in(visit: Visit, edition: Edition, query: str) -> FoundIn | None:
    """The first place that has one. A variant form has none, since it is never shown."""
    for record in edition.records:
        for label, text in _places(visit, record):
            if spans := matched_spans(text, query):
                return FoundIn(label, with_marks(excerpt(text, spans[0][0], _LENGTH), query))
    return None


def _places(visit: Visit, record: Description) -> Iterator[tuple[str, str]]:
    _, book, work = visit.gettext, record.manifestation, record.work
    for title in filter(None, (book.title, *book.parallel_titles, *book.variant_titles)):
        label = _("Title") if title is book.title else _("Other title")
        yield label, " : ".join(filter(None, (title.with_parts, title.subtitle)))
    for part in work.contains:
        yield _("Contains"), part.title.with_parts
    for subject in work.subjects:
        for term in subject.terms:
            yield _("Subject"), f"{term.creator}: {term.text}" if term.creator else term.text
    for agent in record.agents:
        yield _("With"), agent.name
    for series in book.series:
        yield _("Series"), series.title or series.heading
    if book.part_of and book.part_of.title:
        yield _("In"), book.part_of.title.with_parts
    if book.host:
        yield _("In"), book.host.title
    for imprint in book.imprints:
        yield _("Publisher"), " : ".join(filter(None, (imprint.place, imprint.name)))
    for text in (book.responsibility, *(note.text for note in book.notes), work.abstract):
        yield _("Note"), text
    for field in record.record.local_fields:
        for value in field.values if field.is_shown and field.is_searched else ():
            yield visit.names.field(field.name), value
    for item in shown_items(record.items, visit.settings.site):
        if item.note:
            yield _("Note"), item.note
