"""Finds a copy by the beginning of its shelfmark, or by its shelfmark and volume."""

import re

from indexer.criteria.clauses import Clause, Prefix, Token
from indexer.schema.search_keys import shelfmark_key
from indexer.schema.shelfmarks import key_for_any_volume, key_with_volume, split_volume

_PART = re.compile(r"\d+|[^\W\d_]+")
_PARTS = range(2, 13)
_SHORTEST = 4
_MOST_LETTERS = 14
"""With more, the text is far likelier a title with a number."""


def loosely(text: str) -> list[Clause]:
    """What the text may mean besides a whole shelfmark."""
    if (whole := shelfmark_key(text)).endswith(":"):
        return []
    found: list[Clause] = [_beginning(whole)]
    if divided := split_volume(text):
        key = key_with_volume(*divided)
        found += (
            Token("keys", key),
            _beginning(key),
            Token("keys", key_for_any_volume(divided[0])),
        )
    return found


def without_a_field(text: str) -> list[Clause]:
    """As `loosely`, if the text has the looks of a shelfmark: "1984" and "B 12" have not."""
    parts = _PART.findall(text)
    length, letters = len("".join(parts)), sum(map(str.isalpha, text))
    is_telling = len(parts) in _PARTS and length >= _SHORTEST
    return loosely(text) if is_telling and letters < length and letters <= _MOST_LETTERS else []


def _beginning(key: str) -> Prefix:
    """It ends where a part does: "B67" begins "B67 2015" and "B67a", but not "B675"."""
    return Prefix("keys", key, then="[^0-9]" if key[-1].isdigit() else "[0-9.]")
