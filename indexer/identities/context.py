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
    names: frozenset[int]
    """The record's other persons and bodies."""
    series: frozenset[int]


def clues(description: Description, headings: Iterable[Stated]) -> tuple[set[str], ...]:
    """The works, names and series of a `Use`, as text."""
    work, book = description.work, description.manifestation
    titles = (book.title, work.uniform_title, *work.original_titles[:1])
    works = {filing_key(title.filing or title.text) for title in titles if title}
    names: set[str] = set()
    series: set[str] = set()
    for heading in headings:
        if heading.kind == "series":
            series.add(heading.filing)
        elif heading.kind == "name" and len(names) < _MOST_NAMES:
            names.add(heading.filing)
    return works - {""}, names, series
