"""A record's headings and clues as hashes, on their way from a worker to the identities."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from xxhash import xxh3_64_intdigest

from indexer.generation.arrays import Array
from indexer.generation.blobs import Blobs
from indexer.generation.graph import Keys
from indexer.generation.identities import encode, hash_of
from indexer.identities.context import Use, clues
from indexer.identities.stated import Stated, stated_in
from indexer.model.description import Description

# A clue's lowest two bits say what it is: one of the three sets of a Use, or the year.
_SORTS = 4
_YEAR = 3


class Mentions(NamedTuple):
    """Keys name a record by its place among the members."""

    headings: Keys
    clues: Keys
    texts: Blobs


class MentionsCollector:
    def __init__(self) -> None:
        self._hashes: dict[Stated, int] = {}
        self._texts: dict[int, bytes] = {}
        self._headings: list[list[int]] = []
        self._clues: list[list[int]] = []

    def add(self, descriptions: Iterable[Description | None]) -> None:
        for description in descriptions:
            headings = dict.fromkeys(stated_in(description)) if description else {}
            self._headings.append([self._hashes.get(each) or self._new(each) for each in headings])
            self._clues.append(_hashed(description, headings) if description and headings else [])

    def finish(self) -> Mentions:
        return Mentions(_keys(self._headings), _keys(self._clues), Blobs.of(self._texts))

    def _new(self, heading: Stated) -> int:
        text = encode(heading)
        hashed = self._hashes[heading] = hash_of(text)
        self._texts[hashed] = text
        return hashed


def use_of(heading: Stated, hashed_clues: Array) -> Use:
    sorted_out: list[set[int]] = [set() for _ in range(_SORTS)]
    for clue in hashed_clues.tolist():
        sorted_out[clue % _SORTS].add(clue // _SORTS)
    works, names, series, years = sorted_out
    own = {_hash(heading.filing)}
    return Use(
        min(years, default=None), frozenset(works), frozenset(names - own), frozenset(series - own)
    )


def _hashed(description: Description, headings: Iterable[Stated]) -> list[int]:
    year = description.manifestation.year
    hashed = [] if year is None else [year * _SORTS + _YEAR]
    for sort, texts in enumerate(clues(description, headings)):
        hashed += [_hash(text) * _SORTS + sort for text in texts]
    return hashed


def _hash(text: str) -> int:
    return xxh3_64_intdigest(text.encode()) >> 3


def _keys(by_record: list[list[int]]) -> Keys:
    places = np.arange(len(by_record), dtype=np.int32).repeat(list(map(len, by_record)))
    return Keys(places, np.array([each for hashes in by_record for each in hashes], np.int64))
