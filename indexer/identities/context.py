"""What a record says besides a heading, by which namesakes can be told apart."""

from collections.abc import Iterable
from typing import NamedTuple

from indexer.identities.stated import Stated
from indexer.model.description import Description
from indexer.vocabulary.text import filing_key

_MOST_NAMES = 12


class Use(NamedTuple):
    """One record's use of a heading. Clues are hashed, so they can only be compared."""

    year: int | None
    works: frozenset[int]
    persons: frozenset[int]
    """The record's other persons."""
    series: frozenset[int]
    issuers: frozenset[int]
    """Its publisher and its bodies."""
    own: int
    """The heading itself, as it would stand among another's `persons`."""
    overrides: frozenset[int] = frozenset()
    """The places of the overrides that name the record."""


def clues(description: Description, headings: Iterable[Stated]) -> tuple[set[str], ...]:
    """The works, persons, series and issuers of a `Use`, as text."""
    work, book = description.work, description.manifestation
    titles = (book.title, work.uniform_title, *work.original_titles[:1])
    works = {filing_key(title.filing or title.text) for title in titles if title}
    issuers = {filing_key(imprint.name) for imprint in book.imprints[:1]}
    persons: set[str] = set()
    series: set[str] = set()
    for heading in headings:
        if heading.kind != "subject":
            found = (
                series
                if heading.kind == "series"
                else persons
                if heading.type == "person"
                else issuers
            )
            if len(found) < _MOST_NAMES:
                found.add(heading.filing)
    return works - {""}, persons, series, issuers - {""}
