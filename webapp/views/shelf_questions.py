"""Which editions a page can ask the library's system about. Nothing is asked here."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.description import Description
from indexer.model.works import Edition, EditionEntry, Expression
from indexer.settings import Settings
from webapp.addresses import with_query
from webapp.copies import is_ours
from webapp.visit import Visit

MOST_EDITIONS = 60
"""In one question."""


class ShelfQuestion(NamedTuple):
    edition: str
    url: str
    """The page with the answer."""


def live_records(edition: Edition, settings: Settings) -> list[Description]:
    """Those with a copy of ours, and those whose export may have left their copies out."""
    found = []
    for record in edition.records:
        source = settings.sources.get(record.record.source)
        if not (source and source.live):
            continue
        if record.items:
            is_asked = any(is_ours(item.library, settings.site) for item in record.items)
        else:
            is_shelved = edition.carriers != ("online",) and not record.manifestation.host
            is_asked = source.live.further_copies and is_shelved and not edition.volumes
        if is_asked:
            found.append(record)
    return found


def question_of(visit: Visit, edition: Edition) -> ShelfQuestion | None:
    if not live_records(edition, visit.settings):
        return None
    return ShelfQuestion(str(edition.key), _address(visit, "record", str(edition.key)))


def shelved_entries(expressions: Sequence[Expression], settings: Settings) -> list[EditionEntry]:
    """A work's editions that we may have a copy of; first those that we are known to have."""
    entries = [entry for expression in expressions for entry in expression.entries]
    ours = [e for e in entries if any(is_ours(library, settings.site) for library in e.holders)]
    return ours + [e for e in entries if not e.holders and e.carriers != ("online",)]


def question_of_work(visit: Visit, work_id: str, expressions: Sequence[Expression]) -> str:
    settings = visit.settings
    live = {name for name, source in settings.sources.items() if source.live}
    entries = shelved_entries(expressions, settings) if live else []
    # An entry does not say which of its records has the copy.
    may_be_live = any(entry.holders or entry.key.source in live for entry in entries)
    return _address(visit, "work", work_id) if may_be_live else ""


def _address(visit: Visit, name: str, value: str) -> str:
    return with_query(f"{visit.urls.root}/availability", [(name, value)])
