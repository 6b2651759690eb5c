"""A seeded mix of searches, drawn from the catalogue itself."""

import re
from collections import Counter
from pathlib import Path
from random import Random

from indexer.criteria.filters import Filter, OneOf, YearRange
from indexer.criteria.request import SearchRequest
from indexer.model.works import Edition, Work
from indexer.query.catalog import Catalog
from webapp.labels import name_parts

KINDS = ("known item", "common word", "two words", "name", "empty")
CLASSES = [(kind, filtered) for kind in KINDS for filtered in (False, True)]

_WORD = re.compile(r"[^\W\d_]{4,}")
_COMMON_WORDS = 200
_SAMPLE = 3000


class Mix:
    def __init__(self, path: Path, seed: int = 1) -> None:
        self._random = Random(seed)
        with Catalog(path) as catalog, catalog.snapshot() as snapshot:
            numbers = snapshot.tables.numbers
            drawn = [int(self._random.choice(numbers)) for _ in range(_SAMPLE)]
            editions = snapshot.numbered_editions(sorted(set(drawn))).values()
            self._books = [(e, work) for e in editions if (work := snapshot.work(e.work_id))]
        self._books.sort(key=lambda book: book[0].key)
        words = Counter(word for _, work in self._books for word in dict.fromkeys(_words(work)))
        self._common = [word for word, _ in words.most_common(_COMMON_WORDS)]

    def draw(self, kind: str, filtered: bool) -> SearchRequest:
        """Filters are those of a random edition, so that they are as frequent as their values."""
        random = self._random
        edition, work = random.choice(self._books)
        while not _lends_itself(work, kind):
            edition, work = random.choice(self._books)
        words = []
        if kind == "known item":
            surname = work.creators[0].name.partition(",")[0] if work.creators else ""
            words = _WORD.findall(surname)[:1] + _words(work)[:3]
        elif kind == "common word":
            words = [random.choice(self._common)]
        elif kind == "two words":
            words = random.sample(_words(work), 2)
        elif kind == "name":
            surname, forenames = random.choice(_persons(work))
            words = random.choice([[surname], [forenames, surname], [f"{surname},", forenames]])
        is_later = kind in ("common word", "empty") and random.random() < 0.3
        page = random.randint(2, 10) if is_later else 1
        filters = self._filters(edition) if filtered else {}
        return SearchRequest(q=" ".join(words), page=page, filters=filters)

    def _filters(self, edition: Edition) -> dict[str, Filter]:
        chosen = self._random.sample(["language", "carrier", "year"], self._random.randint(1, 2))
        values = {"language": edition.languages[:1], "carrier": edition.carriers[:1]}
        filters: dict[str, Filter] = {n: OneOf(values[n]) for n in chosen if values.get(n)}
        if "year" in chosen and (year := edition.years[0]):
            filters["year"] = YearRange.of_decade(str(year - year % 10))
        return filters


def _lends_itself(work: Work, kind: str) -> bool:
    if kind == "name":
        return bool(_persons(work))
    return kind not in ("known item", "two words") or len(_words(work)) >= 2


def _persons(work: Work) -> list[tuple[str, str]]:
    """The surname and forenames of each of its creators who has both."""
    persons = (agent for agent in work.creators if agent.kind == "person")
    return [parts for person in persons if (parts := name_parts(person.name))]


def _words(work: Work) -> list[str]:
    return _WORD.findall(work.title.text)
