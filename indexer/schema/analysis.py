"""From text to the tokens that are indexed for it.

A build analyses every word of every record, so a text is only cut at its blanks, and what lies
between them is looked up.
"""

import re
from collections.abc import Callable, Iterable

from indexer.schema.compounds import part_stems
from indexer.schema.spelling import (
    LONGEST_WORD,
    joined,
    lower_case,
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

_END_OF_VALUE = " \x00 "
_END_OF_TEXT = " \x01 "
_ENDS = {"\x00": f"{GAP} \t\t\t\t", "\x01": "\n\t\n\t\n\t\n\t"}
_IS_LATIN_WORD = re.compile("[a-zß-öø-ž]+").fullmatch


def as_text(values: list[str]) -> str:
    """The values of a field as one text, each once and with a `GAP` between them."""
    return _END_OF_VALUE.join(dict.fromkeys(values))


def variant_mark(common: str) -> str:
    """Says that an edition spells the word in some other way than its common spelling does."""
    return "^" + common


class Analyser(dict[str, str]):
    """Remembers the tokens of what stands between two blanks.

    They are packed into one string, with a tab after each of the four kinds. That takes half the
    memory of a tuple, and such strings can be joined as they are.
    """

    def __init__(self, lesser_stems: Callable[[str], list[str]], capacity: int) -> None:
        self._lesser_stems = lesser_stems
        self._capacity = capacity
        self._older: dict[str, str] = {}

    def of_word(self, word: str) -> Tokens:
        """For one with whatever signs cling to it, but without blanks."""
        return _unpacked(self[word])

    def tokens(self, texts: Iterable[str]) -> dict[str, Tokens]:
        """The tokens of each text. Many at once take much less time than one by one."""
        distinct = dict.fromkeys(texts)
        text = _END_OF_TEXT.join(distinct)
        if text.count("\x01") >= len(distinct):
            text = _END_OF_TEXT.join(each.replace("\x01", " ") for each in distinct)
        chunks = text.replace(", ", " ").split()
        kinds = [kind.split("\n") for kind in _unpacked("".join(map(self.__getitem__, chunks)))]
        return dict(zip(distinct, zip(*kinds, strict=True), strict=False))

    def __missing__(self, chunk: str) -> str:
        if len(self) >= self._capacity:
            # What is still in use will move back; the rest is forgotten the next time.
            self._older = self.copy()
            self.clear()
        packed = self[chunk] = self._older.get(chunk) or self._analyse(chunk)
        return packed

    def _analyse(self, chunk: str) -> str:
        if chunk.isascii() and chunk.isalnum():
            return self._word(chunk.lower()[:LONGEST_WORD])
        if (bare := chunk.strip('.,:;()[]"?!-')) != chunk:
            return "" if bare in _ENDS else self[bare]
        if chunk.isalpha() and _IS_LATIN_WORD(word := lower_case(chunk)):
            return self._word(word[:LONGEST_WORD])
        return _ENDS.get(chunk) or self._words(chunk)

    def _word(self, word: str) -> str:
        first, *others = spellings(word)
        common, stems, lesser = without_added_e(first), f"{stem(first)} ", self._lesser_stems(first)
        for other in others:
            stems += f"{stem(other)} "
            lesser += [each for each in self._lesser_stems(other) if each not in lesser]
        variant = "" if common == word else f"{word} {variant_mark(common)} "
        return f"{common} \t{stems}\t{_spaced(lesser) if lesser else ''}\t{variant}\t"

    def _words(self, chunk: str) -> str:
        packed = ""
        for group in word_groups(chunk):
            for word in group:
                packed += self[word] if word.isascii() and word.isalnum() else self._word(word)
            if whole := joined(group):
                packed += f"\t{_spaced(map(stem, spellings(whole)))}\t\t\t"
        return packed


def _spaced(tokens: Iterable[str]) -> str:
    return " ".join([*tokens, ""])


def _unpacked(packed: str) -> Tokens:
    flat = packed.split("\t")
    return "".join(flat[::4]), "".join(flat[1::4]), "".join(flat[2::4]), "".join(flat[3::4])


def _stem_without_umlauts(name: str) -> list[str]:
    shorter = without_umlauts(name)
    return [] if shorter == name else [stem(shorter)]


# A dictionary doubles its table just above these capacities.
TEXT = Analyser(part_stems, 170_000)
NAMES = Analyser(_stem_without_umlauts, 85_000)
"""Bergmann is no compound, but Mueller may be catalogued elsewhere as Muller."""
