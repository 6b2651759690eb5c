"""The values that an edition has for each facet, and how counts become a list for readers."""

from collections.abc import Callable, Sequence

from indexer.model.description import Term
from indexer.model.works import Edition, Work
from indexer.vocabulary.text import name_key

SEPARATOR = "\x01"
"""Parts a stored value's sort key from its label. It sorts before every letter and the blank."""

LONG_FACETS = frozenset({"creator", "subject", "library"})
"""Those with too many values to list them all."""


def sortable(label: str) -> str:
    return f"{name_key(label)}{SEPARATOR}{label}"


def stored_value(facet: str, value: str) -> str:
    # Creators are stored in filing order, which also sorts hits by creator.
    return sortable(value) if facet == "creator" else value


def shown_value(stored: str) -> str:
    return stored.rpartition(SEPARATOR)[2]


def subject_label(term: Term) -> str:
    return f"{term.creator}: {term.text}" if term.creator else term.text


def _distinct(values: list[str]) -> list[str]:
    distinct = list(dict.fromkeys(values)) if len(values) > 1 else values
    return list(filter(None, distinct)) if "" in distinct else distinct


def _subjects(edition: Edition, work: Work) -> list[str]:
    subjects, own = work.subjects, edition.records[0].work.subjects
    if not edition.own_work_id and own != subjects:
        subjects += own
    if not subjects:
        return []
    return _distinct([subject_label(term) for subject in subjects for term in subject.terms])


def _libraries(edition: Edition, work: Work) -> list[str]:
    items = edition.items
    return _distinct([item.library for item in items]) if items else []


def _sources(edition: Edition, work: Work) -> Sequence[str]:
    """The records of one edition all have different sources."""
    return [record.record.source for record in edition.records]


FACET_COLUMNS: dict[str, Callable[[Edition, Work], Sequence[str]]] = {
    "language": lambda edition, work: edition.languages,
    "carrier": lambda edition, work: edition.carriers,
    "creator": lambda edition, work: _distinct([sortable(agent.name) for agent in work.creators]),
    "subject": _subjects,
    "type": lambda edition, work: (edition.records[0].manifestation.publication_type,),
    "content": lambda edition, work: (edition.version.content_type,),
    "original_language": lambda edition, work: work.original_languages,
    "library": _libraries,
    "source": _sources,
}
