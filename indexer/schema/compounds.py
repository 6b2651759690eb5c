"""Splits German compounds by a fixed word list, so that no hit depends on what else is loaded."""

from collections import defaultdict

from indexer.schema.stemming import stem
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.text import fold, fold_german

_SHORTEST_PART = 3
_SHORTEST_COMPOUND = 6
_TELLING = 5
"""A listed word so long is a part whatever stands before it; "art" and "ort" end many words."""

_LISTED = frozenset(
    spell(word)
    for word in read_words(__file__, "compound_parts.txt")
    for spell in (fold, fold_german)
)


def _inflections(word: str) -> tuple[str, ...]:
    if word.endswith("e"):
        return "", "n", "s", "ns", "r"
    if word.endswith(("er", "el")):
        return "", "n", "s", "e", "en", "in", "innen"
    return "", "s", "e", "en", "er", "es", "ern", "se", "sen"


def _linked(word: str) -> tuple[str, ...]:
    """As it stands before another part: Schul-, Geschichts-, Kinder-, Lebens-, Lese-."""
    if word.endswith("e"):
        return word, word + "n", word + "ns", word[:-1], word[:-1] + "s"
    if word.endswith("en"):
        return word, word + "s", word[:-1], word[:-2]
    return word, word + "s", word + "es", word + "en", word + "er", word + "e"


# Of two words with a form in common, the longer comes last and counts.
_LAST_PARTS = {
    word + ending: len(word) for word in sorted(_LISTED, key=len) for ending in _inflections(word)
}
_FIRST_PARTS = frozenset(
    f for word in _LISTED for f in _linked(word) if len(f) > _SHORTEST_PART or f == word
)
_OPENINGS = frozenset(part[:4] for part in _FIRST_PARTS)
_SUFFIXES = tuple(read_words(__file__, "suffixes.txt"))


def _lengths_by_ending() -> dict[str, list[int]]:
    """Those that a last part may have, longest first."""
    lengths = defaultdict(set)
    for part in _LAST_PARTS:
        lengths[part[-4:]].add(len(part))
    return {
        ending: sorted({*found, _SHORTEST_PART}, reverse=True) for ending, found in lengths.items()
    }


_LENGTHS = _lengths_by_ending()


def split(word: str) -> int:
    """Where the last part begins, "geschichte" in "rechtsgeschichte"; 0 if it is no compound."""
    length = len(word)
    if length < _SHORTEST_COMPOUND or word in _LAST_PARTS:
        return 0
    for part_length in _LENGTHS.get(word[-4:], (_SHORTEST_PART,)):
        at = length - part_length
        if at >= _SHORTEST_PART and word[at:] in _LAST_PARTS and _may_end_compound(word, at):
            return at
    if length >= 2 * _TELLING and word[:4] in _OPENINGS:
        for at in range(length - _TELLING, _SHORTEST_PART, -1):
            if word[:at] in _FIRST_PARTS and _may_begin_compound(word[:at], word[at:]):
                return at
    return 0


def part_stems(word: str) -> list[str]:
    """For Strafrechtsgeschichte: Geschichte, Strafrecht, Recht, Rechtsgeschichte and Strafe."""
    at = split(word)
    if not at:
        return []
    found = [stem(word[at:])]
    while at:
        front = word[:at]
        found.append(stem(front))
        if at := 0 if front in _FIRST_PARTS else split(front):
            found += (stem(front[at:]), stem(word[at:]))
    return found


def _may_end_compound(word: str, at: int) -> bool:
    front, listed_length = word[:at], _LAST_PARTS[word[at:]]
    if listed_length == _SHORTEST_PART:
        # Short words meet by chance: Suppe and Ort in "support".
        return front in _LISTED or (at >= _TELLING and front in _FIRST_PARTS)
    if front in _FIRST_PARTS:
        return True
    # No German word is linked with an i, but "determi-nation" is.
    if listed_length >= _TELLING and at > _SHORTEST_PART and front[-1] != "i":
        return True
    if at > _TELLING and front[-1] in "sn":
        return True
    return any(front[start:] in _FIRST_PARTS for start in range(_SHORTEST_PART, at - 3))


def _may_begin_compound(front: str, rest: str) -> bool:
    """The rest is not listed. It must not be a mere suffix, as in "organization"."""
    if rest.startswith(_SUFFIXES):
        return False
    is_linked = front[-1] in "sn" or front.endswith("er")
    if front in _LISTED:
        return rest[0] not in "aeiouy" or len(front) >= 2 * _TELLING
    return is_linked and len(front) >= _TELLING and not rest.startswith("ch")
