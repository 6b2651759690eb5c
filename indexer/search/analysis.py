"""From text to the tokens that are indexed for it.

A build analyses every word of every record, so a text is only cut at its blanks, and what lies
between them is looked up.
"""

from collections.abc import Iterable
from typing import NamedTuple

from indexer.search.compounds import part_stems
from indexer.search.spelling import (
    LONGEST_WORD,
    joined,
    skeleton,
    spellings,
    without_umlauts,
    word_groups,
)
from indexer.search.stemming import stem

GAP = "|"
"""Stands between two values of a field, so that no phrase runs from one into the next."""

_REMEMBERED = 60_000
_BETWEEN_VALUES = " \x00 "


class Tokens(NamedTuple):
    """Each is separated by blanks."""

    typed: str
    """The words as they are written, in lower case."""
    skeletons: str
    """One for each word, in order."""
    stems: str
    """Of each spelling of each word, and of hyphenated words written as one."""
    parts: str
    """The stems by which a word is found less well: those of a compound's parts."""


_Row = tuple[str, str, str, str]
_NOTHING = Tokens("", "", "", "")


class Analyser(dict[str, _Row]):
    """Remembers the tokens of what stands between two blanks."""

    def tokens(self, values: Iterable[str]) -> Tokens:
        chunks = _BETWEEN_VALUES.join(filter(None, dict.fromkeys(values))).split()
        if not chunks:
            return _NOTHING
        return Tokens._make(map(" ".join, zip(*map(self.__getitem__, chunks), strict=True)))

    def skeletons(self, text: str) -> list[str]:
        return " ".join([self[chunk][1] for chunk in text.split()]).split()

    def __missing__(self, chunk: str) -> _Row:
        if len(self) >= _REMEMBERED:
            self.clear()
        bare = chunk.strip('.,:;()[]"?!')
        if bare != chunk:
            row = self[bare]
        elif chunk.isascii() and chunk.isalnum():
            row = self._word(chunk.lower()[:LONGEST_WORD])
        elif chunk == _BETWEEN_VALUES.strip():
            row = ("", GAP, "", "")
        else:
            row = self._groups(chunk)
        self[chunk] = row
        return row

    def _word(self, word: str) -> _Row:
        stems, parts = [], []
        for spelling in spellings(word):
            stems.append(stem(spelling))
            parts += self._parts(spelling, stems[-1])
        return word, skeleton(word), " ".join(stems), " ".join(parts)

    def _parts(self, spelling: str, word_stem: str) -> list[str]:
        return part_stems(spelling, word_stem)

    def _groups(self, chunk: str) -> _Row:
        rows = []
        for group in word_groups(chunk):
            rows += [
                self[word] if word.isascii() and word.isalnum() else self._word(word)
                for word in group
            ]
            if whole := joined(group):
                rows.append(("", "", " ".join(map(stem, spellings(whole))), ""))
        if len(rows) < 2:
            return rows[0] if rows else _NOTHING
        typed, skeletons, stems, parts = map(" ".join, zip(*rows, strict=True))
        return typed, skeletons, stems, parts


class NameAnalyser(Analyser):
    """Bergmann is no compound, but Mueller may be catalogued elsewhere as Muller."""

    def _parts(self, spelling: str, word_stem: str) -> list[str]:
        shorter = without_umlauts(spelling)
        return [] if shorter == spelling else [stem(shorter)]


TEXT = Analyser()
NAMES = NameAnalyser()
