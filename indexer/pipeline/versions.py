"""Whether two records under one id are versions of one record, or two different books."""

import re
from enum import IntEnum
from typing import NamedTuple

from rapidfuzz import fuzz

from indexer.formats.record import Record
from indexer.mappings.outcomes import Holdings
from indexer.mappings.system_keys import system_key
from indexer.model.description import Description
from indexer.pipeline.mapping import outcomes_of
from indexer.settings import SourceSettings
from indexer.vocabulary.numbers import isbn13
from indexer.vocabulary.text import folded_words

_ALIKE, _UNLIKE = 85, 60
"""Scores of two titles' likeness, of 100."""
_ONE_NAME = 75
_TITLE_LENGTH = 80
_DIGITS = re.compile(r"\d+")


class Difference(IntEnum):
    NONE = 0
    DOUBTFUL = 1
    PLAIN = 2


class Version(NamedTuple):
    record: Record
    content: Description | Holdings | None
    """None if it is deleted, suppressed or useless."""

    @classmethod
    def of(cls, record: Record, source: str, settings: SourceSettings) -> "Version":
        # A record that the library's rules hide is a book all the same.
        unhidden = SourceSettings(id_field=settings.id_field)
        (outcome,) = outcomes_of([(record, "-")], source, unhidden)
        return cls(record, outcome if isinstance(outcome, Description | Holdings) else None)

    def __str__(self) -> str:
        key = system_key(self.record)
        number = f" (system number {key})" if key else ""
        if isinstance(self.content, Holdings):
            return f"the holdings of record {self.content.targets[0]}{number}"
        title = self.content.title if self.content else ""
        cut = "…" if len(title) > _TITLE_LENGTH else ""
        return f'"{title[:_TITLE_LENGTH]}{cut}"{number}' if title else f"a record{number}"


def have_other_keys(one: Record, other: Record) -> bool:
    """Whether their library system keeps them as two records."""
    keys = system_key(one), system_key(other)
    return all(keys) and keys[0] != keys[1]


def difference(one: Version, other: Version) -> Difference:
    """By what they describe."""
    first, second = one.content, other.content
    if isinstance(first, Holdings) and isinstance(second, Holdings):
        return Difference.NONE if set(first.targets) & set(second.targets) else Difference.PLAIN
    if not (isinstance(first, Description) and isinstance(second, Description)):
        return Difference.NONE
    found = max(_of_titles(first, second), _of_creators(first, second))
    isbns = _isbns(first), _isbns(second)
    if isbns[0] & isbns[1]:
        return Difference.DOUBTFUL if found == Difference.PLAIN else Difference.NONE
    is_other_edition = all(isbns) and first.manifestation.year != second.manifestation.year
    return max(found, Difference.DOUBTFUL) if is_other_edition else found


def _of_titles(first: Description, second: Description) -> Difference:
    titles = [" ".join(folded_words(each.title)) for each in (first, second)]
    if not all(titles):
        return Difference.NONE
    # The second score passes over a subtitle that only one of them has.
    likeness = max(fuzz.ratio(*titles), fuzz.token_set_ratio(*titles))
    if likeness < _UNLIKE:
        return Difference.PLAIN
    numbers = [_DIGITS.findall(title) for title in titles]
    is_other_volume = all(numbers) and numbers[0] != numbers[1]
    return Difference.DOUBTFUL if likeness < _ALIKE or is_other_volume else Difference.NONE


def _of_creators(first: Description, second: Description) -> Difference:
    """A creator whom the other record names in any role is no difference."""
    if not (first.work.creators and second.work.creators):
        return Difference.NONE
    names = [_name_words(first), _name_words(second)]
    is_shared = any(fuzz.ratio(a, b) >= _ONE_NAME for a in names[0] for b in names[1])
    return Difference.NONE if is_shared or not all(names) else Difference.PLAIN


def _name_words(description: Description) -> set[str]:
    surnames = (agent.name.partition(",")[0] for agent in description.agents[:20])
    return {word for surname in surnames for word in folded_words(surname) if len(word) > 2}


def _isbns(description: Description) -> set[str]:
    numbers = (n.value for n in description.manifestation.identifiers if n.scheme == "isbn")
    return set(filter(None, map(isbn13, numbers)))
