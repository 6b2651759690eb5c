"""The date of a print tells what a word alone cannot: that its "loue" and "neuer" have a v."""

import re

from indexer.model.description import Description
from indexer.vocabulary.early_print import modern_spelling, read_as_early
from indexer.vocabulary.text import fold

_LAST_YEAR = 1700
_LANGUAGES = frozenset({"eng", "enm", "sco", "lat", "ita", "spa", "por"})
"""In German, Dutch and French a u between vowels is mostly a u: "neuer", "jouer"."""
_WORD = re.compile(r"[^\W\d_]+")


def is_early(record: Description) -> bool:
    year, languages = record.manifestation.year, record.expression.languages
    return bool(year and year <= _LAST_YEAR and not _LANGUAGES.isdisjoint(languages[:1]))


def modern_reading(title: str) -> str:
    """Of an early print's title; "" if its words need no more than their `modern_spelling`."""
    reading = _WORD.sub(_respelt, title)
    return "" if reading == title else reading


def _respelt(word: re.Match[str]) -> str:
    bare = fold(word[0])
    modern = read_as_early(bare)
    return word[0] if modern == modern_spelling(bare) else modern
