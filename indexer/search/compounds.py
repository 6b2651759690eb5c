"""Splits German compounds by a fixed word list, so that no hit depends on what else is loaded."""

from indexer.search.stemming import stem
from indexer.vocabulary.tables import read_words
from indexer.vocabulary.text import fold, fold_german

SHORTEST_COMPOUND = 6

_TELLING_LENGTH = 5
"""A listed stem so long is a part whatever stands beside it; "art" and "ort" end many words."""

_STEMS = frozenset(
    stem(spell(word))
    for word in read_words(__file__, "compound_parts.txt")
    for spell in (fold, fold_german)
)
_OPENINGS = frozenset(known[:_TELLING_LENGTH] for known in _STEMS)


def split(word: str, word_stem: str) -> int:
    """Where the last part begins, "geschichte" in "rechtsgeschichte"; 0 if it is no compound."""
    if len(word) < SHORTEST_COMPOUND or word_stem in _STEMS:
        return 0
    length = len(word_stem)
    for at in range(3, length - 2):
        if word_stem[at:] in _STEMS and (
            (at > 3 and length - at >= _TELLING_LENGTH) or _ends_in_part(word[:at])
        ):
            return at
    if length >= 2 * _TELLING_LENGTH and word[:_TELLING_LENGTH] in _OPENINGS:
        return _after_first_part(word, length - _TELLING_LENGTH)
    return 0


def part_stems(word: str, word_stem: str) -> list[str]:
    """For Strafrechtsgeschichte: Geschichte, Strafrecht, Rechtsgeschichte, Recht and Strafe."""
    at = split(word, word_stem)
    if not at:
        return []
    found = [stem(word[at:])]
    while at:
        front = word[:at]
        found.append(stem(front))
        if at := split(front, found[-1]):
            found += (stem(front[at:]), stem(word[at:]))
    return found


def _ends_in_part(front: str) -> bool:
    front_stem = stem(front)
    return front_stem in _STEMS or any(
        front_stem[at:] in _STEMS for at in range(3, len(front_stem) - 3)
    )


def _after_first_part(word: str, latest: int) -> int:
    """The end of a listed first part with its linking letters, if an unlisted word follows."""
    for end in range(latest, _TELLING_LENGTH - 1, -1):
        if word[:end] in _STEMS:
            link = next(
                link for link in ("es", "en", "er", "s", "e", "") if word.startswith(link, end)
            )
            return end + len(link) if end + len(link) <= latest else 0
    return 0
