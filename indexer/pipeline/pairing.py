"""Pairs records that have left with those that are plainly the same books."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, spread
from indexer.pipeline.likeness import Likeness, likeness
from indexer.pipeline.marks import keys_of, unpack

_MOST_PAIRS = 400
"""For one key. A commoner key tells no books apart, and its pairs would take quadratic time."""


class Pair(NamedTuple):
    old: int
    new: int
    likeness: Likeness


class Candidates(NamedTuple):
    """Some records with their packed marks, and each pair of a record and one of its keys."""

    marks: Mapping[int, bytes]
    records: Array
    keys: Array

    @classmethod
    def of(cls, marks: Mapping[int, bytes]) -> "Candidates":
        pairs = ((n, key) for n, packed in marks.items() for key in keys_of(unpack(packed)))
        table = np.fromiter(pairs, np.dtype((np.int64, 2)))
        return cls(marks, table[:, 0], table[:, 1])


def alike_pairs(olds: Candidates, news: Candidates) -> list[Pair]:
    return [
        Pair(old, new, found)
        for old, new in _sharing_a_key(olds, news)
        if (found := likeness(unpack(olds.marks[old]), unpack(news.marks[new])))
    ]


def likest(pairs: list[Pair], old_works: Mapping[int, int]) -> list[Pair]:
    """The pairs in which neither record is more like a third, nor the new one like two works."""
    best_of_old: dict[int, Likeness] = {}
    best_of_new: dict[int, Likeness] = {}
    for old, new, found in pairs:
        best_of_old[old] = max(found, best_of_old.get(old, found))
        best_of_new[new] = max(found, best_of_new.get(new, found))
    best = [pair for pair in pairs if pair.likeness == best_of_new[pair.new]]
    work_of_new = {pair.new: old_works[pair.old] for pair in best}
    torn = {pair.new for pair in best if old_works[pair.old] != work_of_new[pair.new]}
    mutual = [pair for pair in best if pair.likeness == best_of_old[pair.old]]
    contested = {pair.old for pair in mutual if pair.new in torn}
    return [pair for pair in mutual if pair.old not in contested]


def by_old(pairs: list[Pair]) -> dict[int, list[int]]:
    found = defaultdict(list)
    for pair in pairs:
        found[pair.old].append(pair.new)
    return found


def _sharing_a_key(olds: Candidates, news: Candidates) -> Iterator[list[int]]:
    order = np.argsort(olds.keys)
    old_keys = olds.keys[order]
    starts = np.searchsorted(old_keys, news.keys)
    lengths = np.searchsorted(old_keys, news.keys, side="right") - starts
    _, places, counts = np.unique(news.keys, return_inverse=True, return_counts=True)
    lengths[lengths * counts[places] > _MOST_PAIRS] = 0
    pairs = np.stack(
        [olds.records[order][spread(starts, lengths)], news.records.repeat(lengths)], 1
    )
    yield from np.unique(pairs, axis=0).tolist()
