"""Millions of very small MARC records, and what a search among them must find.

The records are written from a few arrays, and the answers are counted in the same arrays, so no
answer comes from Werkschau.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from indexer.formats.record import SUBFIELD, Field, Record

Numbers = NDArray[np.int64]
Mask = NDArray[np.bool_]

LANGUAGES = ("ger", "eng", "fre")
CARRIERS = ("print", "online")
ENDINGS = {"harbour": 1 / 6, "winter garden": 1 / 5, "garden winter": 1 / 12, "quince": 1 / 500}
"""What follows a title's own word, and in what share of the works. The others have nothing."""

_WORKS_OF_AN_AUTHOR = 20
_SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprtv" for vowel in "aiou"]
_WORDS = len(_SYLLABLES) ** 5
_SCATTER = 157_477_987
"""It shares no factor with `_WORDS`, so no two numbers get one word, and neighbours differ much."""


def word(number: int) -> str:
    rest, syllables = number * _SCATTER % _WORDS, []
    for _ in range(5):
        rest, place = divmod(rest, len(_SYLLABLES))
        syllables.append(_SYLLABLES[place])
    return "".join(syllables)


@dataclass
class SmallRecords:
    """Each array has an entry for each record. Of every four records, two are of one work."""

    work: Numbers
    ending: Numbers
    year: Numbers
    language: Numbers
    carrier: Numbers
    present: Mask

    @classmethod
    def drawn(cls, size: int, spare: int) -> "SmallRecords":
        """The last `spare` of the `size + spare` records are left for an update to add."""
        random, numbers = np.random.default_rng(0), np.arange(size + spare)
        work = numbers - (numbers + 3) // 4
        shares = [*ENDINGS.values(), 1 - sum(ENDINGS.values())]
        return cls(
            work=work,
            ending=random.choice(len(shares), len(numbers), p=shares)[work],
            # A work's two editions have an even and an odd year, or they would be one edition.
            year=1900 + 2 * random.integers(60, size=len(numbers)) + numbers % 2,
            language=random.choice(len(LANGUAGES), len(numbers), p=[0.6, 0.3, 0.1]),
            carrier=random.choice(len(CARRIERS), len(numbers), p=[0.8, 0.2]),
            present=numbers < size,
        )

    def update(self) -> Numbers:
        """Add the spare records, delete as many and correct as many. Returns their numbers."""
        added = np.flatnonzero(~self.present)
        touched = np.random.default_rng(1).choice(added[0], 2 * len(added), replace=False)
        deleted, corrected = np.split(touched, 2)
        self.present[added], self.present[deleted] = True, False
        self.year[corrected] -= 100
        return np.append(touched, added)

    def title(self, number: int) -> str:
        ending = [*ENDINGS, ""][self.ending[number]]
        return f"{word(int(self.work[number])).capitalize()} {ending}".strip()

    def records(self, numbers: Numbers) -> Iterator[Record]:
        for number in numbers.tolist():
            form, language = " o"[self.carrier[number]], LANGUAGES[self.language[number]]
            author = word(_WORDS - 1 - int(self.work[number]) // _WORKS_OF_AN_AUTHOR)
            fields = (
                Field("001", "", f"r{number}"),
                Field("008", "", f"200101s{self.year[number]}    xx {form:>6}{language:>14} d"),
                Field("100", "1 ", f"{SUBFIELD}a{author.capitalize()}, Ida"),
                Field("245", "10", f"{SUBFIELD}a{self.title(number)}"),
            )
            status = "n" if self.present[number] else "d"
            yield Record("marc", f"00000{status}am a2200000 c 4500", fields)

    def ending_in(self, *endings: str) -> Mask:
        return np.isin(self.ending, [list(ENDINGS).index(ending) for ending in endings])

    def works_among(self, records: Mask) -> int:
        return int(np.count_nonzero(np.bincount(self.work[records & self.present])))
