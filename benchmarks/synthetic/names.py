"""The persons and bodies of MARC headings, who recur and share names as real ones do.

A heading has a GND id if its original has one. In the German national library's 6,316 records of
the reference corpus, 78% of the headings of persons and 93% of those of bodies have one (in K10plus
and hbz, 51% and 64% of persons). A quarter of the former and half of the latter are of a name that
recurs, and each round repeats that.

No real export at hand is large enough to show how names recur among a million records, so these
shares are estimates:

- Two in five of a round's persons come from a stock that all rounds share, by Zipf's law. Each of
  them always has the same name, id and year of birth. The others occur in one round only.
- Surnames follow Zipf's law too, and the commonest is that of 0.7% of all persons. Forenames are as
  frequent as in the sample. So there are namesakes, with another id or with none.
- A third of a round's bodies keep their real name and id.
"""

import re
from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from benchmarks.synthetic.words import Vocabulary, zipf_rank
from indexer.formats.record import SUBFIELD, Field

PERSON_TAGS = frozenset({"100", "600", "700", "800"})

_FROM_THE_STOCK = 0.4
_STOCK, _MOST_PROLIFIC = 500_000, 100
_SURNAMES, _COMMONEST_SURNAMES = 1_000_000, 12
_KEPT_BODIES = 1 / 3
_NUMBERS_PER_ROUND = 20_000
_GND_ID = re.compile(r"(\x1f0(?:\(DE-588\)|\(DE-101\)|https?://d-nb.info/gnd/))([\dX-]+)")
_NAME = re.compile("(?<=\x1fa)[^\x1f]*")
_DATES = re.compile("(?<=\x1fd)[^\x1f]*")


class Person(NamedTuple):
    surname: str
    forename: str
    born: int
    gnd_id: str


class Population:
    """Everybody, by number."""

    def __init__(self, fields: Iterable[Field]) -> None:
        names = dict.fromkeys(field.first("a") for field in fields if field.tag in PERSON_TAGS)
        parts = [name.partition(", ") for name in names]
        self._surnames = Vocabulary((surname for surname, _, _ in parts), _SURNAMES)
        self._forenames = [forename for _, _, forename in parts if forename] or ["Anna"]

    def person(self, number: int) -> Person:
        random = Random(number)
        surname = self._surnames.draw(random, _COMMONEST_SURNAMES)
        forename, born = random.choice(self._forenames), random.randrange(1900, 2000)
        return Person(surname, forename, born, _gnd_id(number))


class Cast:
    """Who stands in for each of the sample's persons and bodies in one round."""

    def __init__(self, population: Population, round_number: int, seed: int) -> None:
        self._population = population
        self._random = Random(f"{seed} {round_number} cast")
        self._last_number = _STOCK + round_number * _NUMBERS_PER_ROUND
        self._persons: dict[tuple[str, str], Person] = {}
        self._bodies: dict[tuple[str, str], str | None] = {}

    def person(self, field: Field) -> Person:
        if (key := _key(field)) not in self._persons:
            if self._random.random() < _FROM_THE_STOCK:
                number = zipf_rank(self._random, _MOST_PROLIFIC, _STOCK)
            else:
                number = self._new_number()
            self._persons[key] = self._population.person(number)
        return self._persons[key]

    def heading_of_person(self, field: Field) -> str:
        person = self.person(field)
        content = _NAME.sub(lambda _: f"{person.surname}, {person.forename}", field.content, 1)
        if SUBFIELD + "d" in content:
            content = _DATES.sub(f"{person.born}-", content, 1)
        return _with_id(content, person.gnd_id)

    def heading_of_body(self, field: Field) -> str | None:
        """With a new id, but still to be renamed. None if the body stays as it is."""
        if (key := _key(field)) not in self._bodies:
            is_kept = self._random.random() < _KEPT_BODIES
            self._bodies[key] = None if is_kept else _gnd_id(self._new_number())
        gnd_id = self._bodies[key]
        return None if gnd_id is None else _with_id(field.content, gnd_id)

    def _new_number(self) -> int:
        self._last_number += 1
        return self._last_number


def _key(field: Field) -> tuple[str, str]:
    found = _GND_ID.search(field.content)
    return field.first("a"), found[2] if found else ""


def _with_id(content: str, gnd_id: str) -> str:
    return _GND_ID.sub(lambda found: found[1] + gnd_id, content)


def _gnd_id(number: int) -> str:
    """Above the numbers that the GND has given out, with its check digit."""
    digits = str(200_000_000 + number)
    weighted = sum(int(digit) * weight for weight, digit in enumerate(reversed(digits), 2))
    return digits + "0123456789X"[-weighted % 11]
