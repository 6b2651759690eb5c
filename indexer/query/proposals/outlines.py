"""The little of a work that is needed to hold it against the others of its creator."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from statistics import median
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array
from indexer.grouping.compare import lexicon
from indexer.grouping.compare.corroboration import pages
from indexer.grouping.compare.profile import Profile, dependent_part
from indexer.grouping.compare.spelling import words
from indexer.grouping.compare.traits import Traits
from indexer.model.description import Description
from indexer.model.works import Edition
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import BY, COLUMN_OF, Listing
from indexer.vocabulary.translator_phrases import credit_in

_WORKS_AT_ONCE = 1000
_MOST_TITLES = 40
_MOST_PROFILES = 30
_FEWEST_PAGES = 8
"""A smaller number is mostly that of the volumes, or of a preface."""
_ASIDE = re.compile(r" \([^\d()]*\)$")
_SAYING_NOTHING = lexicon.STOP.union(lexicon.ARTICLES, lexicon.FORMS)


class Wording(NamedTuple):
    """One of a work's titles."""

    text: str
    words: tuple[str, ...]
    """Those that say something, as they are compared."""
    languages: frozenset[str]
    record: Description


class Outline:
    def __init__(self, editions: list[Edition]) -> None:
        self.id = editions[0].work_id
        wholes = [edition for edition in editions if not dependent_part(edition.description)]
        self.editions = wholes or editions
        self.size = len(self.editions)
        self.records = [record for edition in self.editions for record in edition.records]
        self.languages = frozenset(code for e in self.editions for code in e.languages)

    @cached_property
    def original_languages(self) -> frozenset[str]:
        """As stated, or else those of the editions that name no translator."""
        stated = frozenset(code for r in self.records for code in r.work.original_languages)
        untranslated = (e for e in self.editions if not _is_translation(e))
        return stated or frozenset(code for e in untranslated for code in e.languages)

    @cached_property
    def is_translation(self) -> bool:
        return all(map(_is_translation, self.editions))

    @cached_property
    def names_its_original(self) -> bool:
        return any(r.work.uniform_title or r.work.original_titles for r in self.records)

    @cached_property
    def pages(self) -> int:
        counts = [count for count in map(pages, self.records) if count >= _FEWEST_PAGES]
        return round(median(counts)) if counts else 0

    @cached_property
    def year(self) -> int:
        return min(filter(None, (edition.years[0] for edition in self.editions)), default=0)

    @cached_property
    def wordings(self) -> list[Wording]:
        creators = self.records[0].work.creators
        silent = frozenset(words(creators[0].name) if creators else ())
        found: dict[tuple[str, ...], Wording] = {}
        for text, languages, record in self._titles():
            telling = tuple(
                w
                for w in _without_translators(_ASIDE.sub("", text), record)
                if w not in _SAYING_NOTHING and w not in silent
            )
            if telling not in found and not lexicon.GENERIC.issuperset(telling):
                found[telling] = Wording(text, telling, frozenset(languages), record)
                if len(found) == _MOST_TITLES:
                    break
        return list(found.values())

    @cached_property
    def profiles(self) -> list[Profile]:
        return list(map(Profile, self.records[:_MOST_PROFILES]))

    @cached_property
    def traits(self) -> Traits:
        traits, *others = map(Traits, self.profiles)
        for other in others:
            traits.absorb(other)
        return traits

    def _titles(self) -> Iterator[tuple[str, Iterable[str], Description]]:
        for edition in self.editions:
            record = edition.description
            yield record.title, edition.languages, record
            for title in filter(None, (record.work.uniform_title, *record.work.original_titles)):
                yield title.with_parts, self.original_languages, record


def _without_translators(title: str, record: Description) -> list[str]:
    """Its words. Older records run on: "Dog years. Translated by Ralph Manheim"."""
    if (credit := credit_in(title)) and credit.start:
        before = title[: credit.start].rstrip()
        if credit.names or before.endswith(tuple(".,;:/([")):
            title = before
    translators = (agent for agent in record.expression.contributors if "trl" in agent.roles)
    names = {word for agent in translators for word in words(agent.name)}
    return [word for word in words(title) if word not in names]


def _is_translation(edition: Edition) -> bool:
    originals = edition.description.work.original_languages
    if originals and edition.languages and set(originals).isdisjoint(edition.languages):
        return True
    return any("trl" in agent.roles for agent in edition.version.contributors)


def editions_by_work(snapshot: Snapshot, places: Array) -> Iterator[list[Edition]]:
    """The own editions of the works at these places in the tables."""
    tables = snapshot.tables
    for start in range(0, len(places), _WORKS_AT_ONCE):
        some = places[start : start + _WORKS_AT_ONCE]
        spans = zip(
            tables.work_rows[some].tolist(), tables.work_rows[some + 1].tolist(), strict=True
        )
        numbers = [tables.numbers[first:end].tolist() for first, end in spans]
        editions = snapshot.numbered_editions([number for each in numbers for number in each])
        for each in numbers:
            yield [editions[number] for number in each if not editions[number].own_work_id]


def oeuvres(snapshot: Snapshot) -> Iterator[list[Outline]]:
    """The works of each person who is the first creator of several."""
    creators = _first_creators(snapshot)
    places = np.flatnonzero((creators > 0) & (np.bincount(creators, minlength=1)[creators] > 1))
    places = places[np.argsort(creators[places], kind="stable")]
    loaded = zip(creators[places].tolist(), editions_by_work(snapshot, places), strict=True)
    for _, works in groupby(loaded, lambda pair: pair[0]):
        found = [Outline(editions) for _, editions in works if _is_by_a_person(editions)]
        if len(found) > 1:
            yield found


def _is_by_a_person(editions: list[Edition]) -> bool:
    return any(a.kind == "person" for e in editions for a in e.description.work.creators[:1])


def _first_creators(snapshot: Snapshot) -> Array:
    """For each work a number that stands for its first creator, or 0."""
    tables = snapshot.tables
    column = tables.columns[COLUMN_OF["name"]]
    codes, places = np.unique(column.first_codes(tables.all_rows), return_inverse=True)
    numbers: dict[str, int] = {}
    of_code = np.zeros(len(codes), np.int64)
    for place, stored in enumerate(column.dictionary.values(codes[codes < len(column.dictionary)])):
        listing = Listing.parse("name", stored)
        if listing.role == BY:
            of_code[place] = numbers.setdefault(listing.heading.key, len(numbers) + 1)
    creators = np.zeros(len(tables.work_numbers), np.int64)
    np.maximum.at(creators, tables.row_works, of_code[places])
    return creators
