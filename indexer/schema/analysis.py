"""From text to the tokens that are indexed for it.

A build analyses every word of every record, so a text is only cut at its blanks, and what lies
between them is looked up.
"""

from collections.abc import Callable, Iterable
from functools import reduce
from operator import iadd

from indexer.schema.compounds import part_stems
from indexer.schema.spelling import (
    LONGEST_WORD,
    joined,
    spellings,
    without_added_e,
    without_umlauts,
    word_groups,
)
from indexer.schema.stemming import stem

GAP = "|"
"""Stands between two values of a field, so that no phrase runs from one into the next."""

Tokens = tuple[str, str, str, str]
"""In each, a blank follows every token:

1. the common spellings, one for each word, in order;
2. the stems of each spelling of each word, and of hyphenated words written as one;
3. the stems by which a word is found less well, such as those of a compound's parts;
4. for a word that differs from its common spelling: itself in lower case, and its `variant_mark`.
"""

_NOTHING = ("", "", "", "")
_END_OF_VALUE = " \x00 "
_END_OF_TEXT = " \x01 "
_ENDS = {"\x00": (f"{GAP} ", "", "", ""), "\x01": ("\n", "\n", "\n", "\n")}


def as_text(values: list[str]) -> str:
    """The values of a field as one text, each once and with a `GAP` between them."""
    return _END_OF_VALUE.join(dict.fromkeys(values))


def variant_mark(common: str) -> str:
    """Says that an edition spells the word in some other way than its common spelling does."""
    return "^" + common


class Analyser(dict[str, Tokens]):
    """Remembers the tokens of what stands between two blanks."""

    def __init__(self, lesser_stems: Callable[[str], list[str]], capacity: int) -> None:
        self._lesser_stems = lesser_stems
        self._capacity = capacity
        self._older: dict[str, Tokens] = {}

    def tokens(self, texts: Iterable[str]) -> dict[str, Tokens]:
        """The tokens of each text. Many at once take much less time than one by one."""
        distinct = dict.fromkeys(texts)
        text = _END_OF_TEXT.join(distinct)
        if text.count("\x01") >= len(distinct):
            text = _END_OF_TEXT.join(each.replace("\x01", " ") for each in distinct)
        chunks = text.replace(", ", " ").split()
        kinds = [kind.split("\n") for kind in _joined(map(self.__getitem__, chunks))]
        return dict(zip(distinct, zip(*kinds, strict=True), strict=False))

    def __missing__(self, chunk: str) -> Tokens:
        if len(self) >= self._capacity:
            # What is still in use will move back; the rest is forgotten the next time.
            self._older = self.copy()
            self.clear()
        tokens = self[chunk] = self._older.get(chunk) or self._analyse(chunk)
        return tokens

    def _analyse(self, chunk: str) -> Tokens:
        if chunk.isascii() and chunk.isalnum():
            return self._word(chunk.lower()[:LONGEST_WORD])
        if (bare := chunk.strip('.,:;()[]"?!-')) != chunk:
            return _NOTHING if bare in _ENDS else self[bare]
        return _ENDS.get(chunk) or self._words(chunk)

    def _word(self, word: str) -> Tokens:
        first, *others = spellings(word)
        common, stems, lesser = without_added_e(first), f"{stem(first)} ", self._lesser_stems(first)
        for other in others:
            stems += f"{stem(other)} "
            lesser += [each for each in self._lesser_stems(other) if each not in lesser]
        variant = "" if common == word else f"{word} {variant_mark(common)} "
        return f"{common} ", stems, _spaced(lesser) if lesser else "", variant

    def _words(self, chunk: str) -> Tokens:
        found = []
        for group in word_groups(chunk):
            found += [self[w] if w.isascii() and w.isalnum() else self._word(w) for w in group]
            if whole := joined(group):
                found.append(("", _spaced(map(stem, spellings(whole))), "", ""))
        return _joined(found)


def _spaced(tokens: Iterable[str]) -> str:
    return " ".join([*tokens, ""])


def _joined(tokens: Iterable[Tokens]) -> Tokens:
    flat: list[str] = reduce(iadd, tokens, [])
    return "".join(flat[::4]), "".join(flat[1::4]), "".join(flat[2::4]), "".join(flat[3::4])


def _stem_without_umlauts(name: str) -> list[str]:
    shorter = without_umlauts(name)
    return [] if shorter == name else [stem(shorter)]


TEXT = Analyser(part_stems, 100_000)
NAMES = Analyser(_stem_without_umlauts, 60_000)
"""Bergmann is no compound, but Mueller may be catalogued elsewhere as Muller."""
