"""The words that have been typed so far, of which the last may be unfinished."""

from functools import lru_cache
from typing import NamedTuple

from indexer.criteria.clauses import Clause, Prefix, Token
from indexer.schema.small_words import SMALL_WORDS
from indexer.schema.spelling import common_spelling, is_sign, lower_case, spellings, words_of
from indexer.vocabulary.articles import ALL_ARTICLES
from indexer.vocabulary.text import filing_key

_SHORTEST = 2
_LONGEST = 120
_SHORTEST_FOR_ENGINE = 3
"""Fewer letters begin so many words that listing their editions would take too long."""
_MOST_FOR_ENGINE = 6


class Word(NamedTuple):
    text: str
    is_open: bool
    """Whether more letters may follow: in the last word, and after an initial."""

    def clause(self, field: str) -> Clause:
        return (Prefix if self.is_open else Token)(field, common_spelling(self.text))


class Beginning:
    def __init__(self, typed: str) -> None:
        self.text = lower_case(typed[:_LONGEST])
        self.filing = filing_key(self.text)
        self.is_finished = self.text.endswith((" ", ","))
        """Whether its last word is."""
        words = words_of(self.text)
        self.words = [
            Word(word, not is_sign(word) and (len(word) == 1 or (is_last and not self.is_finished)))
            for word, is_last in ((word, at == len(words)) for at, word in enumerate(words, 1))
        ]
        self.sought = [word for word in self.words if _narrows(word)][-_MOST_FOR_ENGINE:]
        """The words that the engine is asked for. Only the last of them can be open."""

    @property
    def is_enough(self) -> bool:
        if self.is_finished and self.filing in ALL_ARTICLES:
            return False
        return len(self.filing) >= (_SHORTEST if self.filing.isascii() else 1)

    def missing_in(self, text: str, words: list[Word] | None = None) -> list[Word]:
        """Those of the words that the text lacks. Each of its own words serves only once."""
        own = list(_spelt(text))
        missing = []
        for word in sorted(self.words if words is None else words, key=_strictest_first):
            # An umlaut that was typed is meant, and one that was not may be.
            typed = spellings(word.text)[-1]
            for forms in own:
                if (
                    any(form.startswith(typed) for form in forms)
                    if word.is_open
                    else typed in forms
                ):
                    own.remove(forms)
                    break
            else:
                missing.append(word)
        return missing


# Each keystroke meets much the same titles and names as the one before.
@lru_cache(maxsize=4096)
def _spelt(text: str) -> tuple[tuple[str, ...], ...]:
    return tuple(map(spellings, words_of(text)))


def _narrows(word: Word) -> bool:
    common = common_spelling(word.text)
    return common not in SMALL_WORDS and not (word.is_open and len(common) < _SHORTEST_FOR_ENGINE)


def _strictest_first(word: Word) -> tuple[bool, int]:
    return word.is_open, -len(word.text)
