"""A record's headings and clues as hashes, on their way from a worker to the identities."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from xxhash import xxh3_64_intdigest

from indexer.generation.blobs import Blobs
from indexer.generation.graph import Keys
from indexer.generation.identities import encode, hash_of
from indexer.identities.context import Use, clues
from indexer.identities.stated import Stated, stated_in
from indexer.model.description import Description

# A clue's remainder says what it is: one of the four sets of a Use, or the year.
_SORTS = 5
_WORK, _YEAR = 0, 4


class Mentions(NamedTuple):
    """Keys name a record by its place among the members."""

    headings: Keys
    clues: Keys
    texts: Blobs


class MentionsCollector:
    def __init__(self) -> None:
        self._texts: dict[int, bytes] = {}
        self._headings: list[list[int]] = []
        self._clues: list[list[int]] = []

    def add(self, descriptions: Iterable[Description | None]) -> None:
        for description in descriptions:
            headings = stated_in(description) if description else []
            texts = {hash_of(text): text for text in map(encode, headings)}
            self._texts |= texts
            self._headings.append(list(texts))
            self._clues.append(
                hashed_clues(description, headings) if description and headings else []
            )

    def finish(self) -> Mentions:
        return Mentions(_keys(self._headings), _keys(self._clues), Blobs.of(self._texts))


def uses_of(heading: Stated, clues_by_record: Iterable[Iterable[int]]) -> list[Use]:
    own = _hash(heading.filing)
    return [_use(own, of_record) for of_record in clues_by_record]


def _use(own: int, of_record: Iterable[int]) -> Use:
    sorted_out: tuple[list[int], ...] = ([], [], [], [], [])
    for clue in of_record:
        value, sort = divmod(clue, _SORTS)
        if value != own or sort == _WORK:
            sorted_out[sort].append(value)
    works, persons, series, issuers = map(frozenset, sorted_out[:_YEAR])
    return Use(min(sorted_out[_YEAR], default=None), works, persons, series, issuers, own)


def hashed_clues(description: Description, headings: Iterable[Stated]) -> list[int]:
    year = description.manifestation.year
    hashed = [] if year is None else [year * _SORTS + _YEAR]
    for sort, texts in enumerate(clues(description, headings)):
        for text in texts:
            hashed.append(_hash(text) * _SORTS + sort)
    return hashed


def _hash(text: str) -> int:
    return xxh3_64_intdigest(text.encode()) >> 4


def _keys(by_record: list[list[int]]) -> Keys:
    places = np.arange(len(by_record), dtype=np.int32).repeat(list(map(len, by_record)))
    return Keys(places, np.array([each for hashes in by_record for each in hashes], np.int64))
