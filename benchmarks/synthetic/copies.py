"""Library copies for MARC records, in field 852.

The shares lie between those of real exports in the reference corpus. Of 719 titles of Tübingen's
university library, 4% have no copy, 86% one and 7% two; of 169 of the AK Wien, 8%, 69% and 14%; and
of 1,190 of the union catalogue swissbib, 9%, 49% and 17%. Here a title has 1.4 copies on average.
The libraries, locations and shelfmarks are invented.
"""

from itertools import accumulate, count
from random import Random

from msgspec.structs import replace

from indexer.formats.record import SUBFIELD, Field, Record

_PERCENT_BY_COPIES = {0: 6, 1: 72, 2: 14, 3: 4, 4: 2, 6: 1, 15: 1}
_PERCENT_BY_PLACE = {
    ("Zentralbibliothek", "Magazin"): 45,
    ("Zentralbibliothek", "Freihand"): 17,
    ("Zentralbibliothek", "Lesesaal"): 5,
    ("Zentralbibliothek", "Lehrbuchsammlung"): 3,
    ("Bibliothek Geisteswissenschaften", "Freihand"): 11,
    ("Bibliothek Geisteswissenschaften", "Magazin"): 4,
    ("Bibliothek Recht und Wirtschaft", "Freihand"): 7,
    ("Bibliothek Recht und Wirtschaft", "Handapparat"): 1,
    ("Bibliothek Naturwissenschaften", "Freihand"): 5,
    ("Bibliothek Medizin", "Freihand"): 2,
}
_AT_ANOTHER_PLACE = 0.5
"""The chance that a further copy does not stand beside the one before it."""


class Copies:
    def __init__(self, seed: int) -> None:
        self._random = Random(f"{seed} copies")
        self._numbers = count(seed * 10**8)
        self._sizes = list(_PERCENT_BY_COPIES), list(accumulate(_PERCENT_BY_COPIES.values()))
        self._places = list(_PERCENT_BY_PLACE), list(accumulate(_PERCENT_BY_PLACE.values()))

    def added_to(self, record: Record) -> Record:
        if record.format != "marc":
            return record
        random, copies, shelf = self._random, [], ""
        (size,) = random.choices(self._sizes[0], cum_weights=self._sizes[1])
        for place in range(size):
            number = next(self._numbers)
            if not shelf or random.random() < _AT_ANOTHER_PLACE:
                shelf, suffix = self._shelf(number), ""
            else:
                suffix = f"+{place + 1}"
            copies.append(Field("852", "  ", f"{shelf}{suffix}{SUBFIELD}p{number:011}"))
        return replace(record, fields=(*record.fields, *copies))

    def _shelf(self, number: int) -> str:
        """Closed stacks have running numbers, and open shelves a class with an author's mark."""
        random = self._random
        ((library, location),) = random.choices(self._places[0], cum_weights=self._places[1])
        if location == "Magazin":
            shelfmark = f"{number // 20_000 % 100} A {number % 20_000 + 1}"
        else:
            first, second, author = random.choices("ABCDEFGHKLMNPQRSTUVWZ", k=3)
            group, mark = random.randrange(10, 100), random.randrange(100, 1000)
            shelfmark = f"{first}{second} {group}00 {author}{mark}"
        return f"{SUBFIELD}a{library}{SUBFIELD}b{location}{SUBFIELD}h{shelfmark}"
