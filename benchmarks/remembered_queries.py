"""Draws names, and titles as a reader might remember them, without regard to how they rank."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

from benchmarks.relevance_queries import Known, with_typo
from indexer.model.works import Work
from indexer.schema.headings import name_heading
from indexer.vocabulary.articles import ALL_ARTICLES
from indexer.vocabulary.text import filing_key

_MUCH_PUBLISHED = 5
_LONGEST_REMEMBERED = 8
_SHORT = 3
_COMMONEST_SHORT_WORDS = 20
_ARTICLES = {"ger": ("Der", "Die", "Das", "Ein"), "eng": ("The", "A"), "fre": ("Le", "La", "Les")}


class Sought(NamedTuple):
    query: str
    work_ids: frozenset[str]
    """Any of them will do."""


def editions_of(work: Work) -> int:
    return work.editions_total - work.volumes_total


class Authors:
    """Those who have a work of five or more editions."""

    def __init__(self, works: Iterable[Work]) -> None:
        self._works: dict[str, list[Work]] = defaultdict(list)
        self._names: dict[str, tuple[str, str]] = {}
        for work in works:
            for agent in work.creators:
                heading = name_heading(agent)
                family, _, given = heading.label.partition(", ")
                if agent.kind == "person":
                    self._works[heading.key].append(work)
                    self._names[heading.key] = family, given
        self._keys = sorted(
            key
            for key, own in self._works.items()
            if max(map(editions_of, own)) >= _MUCH_PUBLISHED and self._names[key][1]
        )

    def named(self, pattern: str) -> list[Sought]:
        """`pattern` may have {family}, {given} and {initials}."""
        found = []
        for key in self._keys:
            family, given = self._names[key]
            initials = "".join(f"{word[0]}." for word in given.split() if word[0].isupper())
            query = pattern.format(family=family, given=given, initials=initials)
            found.append(Sought(query, self._most_published(key)))
        return found

    def by_surname(self) -> list[Sought]:
        """The best-known bearer is the one whose works have most editions."""
        bearers = defaultdict(list)
        for key, (family, _) in self._names.items():
            bearers[filing_key(family)].append(key)
        found = []
        for family in sorted({self._names[key][0] for key in self._keys}):
            best = max(bearers[filing_key(family)], key=lambda key: (self._editions(key), key))
            found.append(Sought(family, self._most_published(best)))
        return found

    def _editions(self, key: str) -> int:
        return sum(map(editions_of, self._works[key]))

    def _most_published(self, key: str) -> frozenset[str]:
        most = max(map(editions_of, self._works[key]))
        return frozenset(work.id for work in self._works[key] if editions_of(work) == most)


class Remembered:
    """Changes titles proper, which a reader remembers without their subtitles."""

    def __init__(self, titles: list[Known], works: dict[str, Work], random: Random) -> None:
        self._titles = [t for t in titles if len(t.query.split()) <= _LONGEST_REMEMBERED]
        self._works = works
        self._random = random
        short: dict[str, Counter[str]] = defaultdict(Counter)
        for known in titles:
            short[self._language(known)].update(filter(_is_short, known.query.split()))
        self._short_words = {
            language: [word for word, _ in words.most_common(_COMMONEST_SHORT_WORDS)]
            for language, words in short.items()
        }

    def with_an_article(self) -> Iterator[Known]:
        for known in self._titles:
            articles = _ARTICLES.get(self._language(known))
            if articles and known.query.split()[0].lower() not in ALL_ARTICLES:
                yield known._replace(query=f"{self._random.choice(articles)} {known.query}")

    def with_another_short_word(self) -> Iterator[Known]:
        for known in self._titles:
            words = known.query.split()
            places = [place for place, word in enumerate(words) if _is_short(word)]
            others = [w for w in self._short_words[self._language(known)] if w not in words]
            if places and others:
                words[self._random.choice(places)] = self._random.choice(others)
                yield known._replace(query=" ".join(words))

    def with_a_wrong_year(self) -> Iterator[Known]:
        for known in self._titles:
            work = self._works[known.work_id]
            if work.year and work.year > 1500:
                year = work.year - self._random.randint(1, 5)
                yield known._replace(query=f"{known.query} {year}")

    def with_a_stray_word(self) -> Iterator[Known]:
        """A word of another title, put in anywhere."""
        for known in self._titles:
            words = known.query.split()
            strays = self._random.choice(self._titles).query.split()
            if strays := [w for w in strays if w.isalpha() and len(w) > _SHORT and w not in words]:
                words.insert(self._random.randint(0, len(words)), self._random.choice(strays))
                yield known._replace(query=" ".join(words))

    def with_two_slips(self) -> Iterator[Known]:
        """They may fall into one word."""
        for known in self._titles:
            once = with_typo(known.query, self._random)
            twice = with_typo(once, self._random)
            if len({known.query, once, twice}) == 3:
                yield known._replace(query=twice)

    def _language(self, known: Known) -> str:
        return "".join(self._works[known.work_id].languages[:1])


def _is_short(word: str) -> bool:
    return 1 < len(word) <= _SHORT and word.isalpha() and word.islower()
