"""Which records hang together, so that a run need only redo those that a change can reach."""

from array import array
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from xxhash import xxh3_64_intdigest

from indexer.generation.arrays import Array, is_among, joined, load, save

GRAPH_FOLDER = "graph"

Edges = tuple[Array, Array]


class Keys(NamedTuple):
    """Pairs of a record and the hash of one of its keys."""

    records: Array
    hashes: Array

    @classmethod
    def of(cls, key_lists: Sequence[Collection[str]]) -> "Keys":
        """Here a record is its place in `key_lists`."""
        keys = map(str.encode, chain.from_iterable(key_lists))
        hashes = np.fromiter(map(xxh3_64_intdigest, keys), np.uint64).view(np.int64)
        places = np.arange(len(key_lists), dtype=np.int32)
        return cls(places.repeat(list(map(len, key_lists))), hashes)

    @staticmethod
    def hash_of(key: str) -> int:
        """As `of` has it."""
        unsigned = xxh3_64_intdigest(key.encode())
        return unsigned - (unsigned >> 63 << 64)

    @staticmethod
    def packed(keys: Iterable[str]) -> bytes:
        """Their hashes, as the bytes of an array. For a few keys it is quicker than `of`."""
        return array("Q", map(xxh3_64_intdigest, map(str.encode, keys))).tobytes()

    @classmethod
    def join(cls, *parts: "Keys") -> "Keys":
        records = joined([part.records for part in parts], np.int32)
        return cls(records, joined([part.hashes for part in parts], np.int64))

    def where(self, mask: Array) -> "Keys":
        return Keys(self.records[mask], self.hashes[mask])

    def without(self, record_mask: Array) -> "Keys":
        return self.where(~record_mask[self.records])

    def shared_with(self, other: "Keys") -> "Keys":
        return self.where(is_among(self.hashes, other.hashes))

    def edges(self) -> Edges:
        """Enough pairs of records to connect all that share a key."""
        # Most keys are one record's alone, and sorting values is much quicker than ordering them.
        hashes = np.sort(self.hashes)
        repeated = self.where(is_among(self.hashes, hashes[1:][hashes[1:] == hashes[:-1]]))
        order = np.argsort(repeated.hashes)
        hashes, records = repeated.hashes[order], repeated.records[order]
        shared = np.flatnonzero(hashes[1:] == hashes[:-1])
        return records[shared], records[shared + 1]


class Graph(NamedTuple):
    """Labels are indexed by record number; a label is the lowest number in its component."""

    names: Keys
    wants: Keys
    """The names of the set, title or survivor that a record links to."""
    candidates: Keys
    """The keys that grouping proposes."""
    families: Array
    """Labels of the records joined by links."""
    components: Array
    """Labels of the records that had to be grouped together."""

    @classmethod
    def empty(cls) -> "Graph":
        no_labels = np.empty(0, np.int32)
        return cls(Keys.join(), Keys.join(), Keys.join(), no_labels, no_labels)

    @classmethod
    def open(cls, generation: Path) -> "Graph":
        folder = generation / GRAPH_FOLDER
        names, wants, candidates = (
            Keys(load(folder, f"{name}.records"), load(folder, f"{name}.hashes"))
            for name in cls._fields[:3]
        )
        return cls(names, wants, candidates, load(folder, "families"), load(folder, "components"))

    def write(self, generation: Path) -> None:
        folder = generation / GRAPH_FOLDER
        folder.mkdir()
        for name, keys in zip(
            self._fields, (self.names, self.wants, self.candidates), strict=False
        ):
            save(folder, f"{name}.records", keys.records)
            save(folder, f"{name}.hashes", keys.hashes)
        save(folder, "families", self.families)
        save(folder, "components", self.components)


def label_components(size: int, *edge_lists: Edges) -> Array:
    """For each of `size` records, the lowest record that edges connect it to."""
    labels = np.arange(size, dtype=np.int32)
    left = joined([edges[0] for edges in edge_lists], np.int32)
    right = joined([edges[1] for edges in edge_lists], np.int32)
    while len(left):
        np.minimum.at(labels, np.maximum(left, right), np.minimum(left, right))
        while not np.array_equal(further := labels[labels], labels):
            labels = further
        left, right = labels[left], labels[right]
        apart = left != right
        left, right = left[apart], right[apart]
    return labels


def edges_of(labels: Array) -> Edges:
    records = np.flatnonzero(labels != np.arange(len(labels)))
    return records, labels[records]


def reach(start: Array, *labellings: Array) -> Array:
    """A mask of all that any mix of the labellings connects to the records in the mask `start`."""
    if start.all():
        return start
    labels = label_components(len(start), *map(edges_of, labellings))
    touched = np.zeros(len(start), np.bool_)
    touched[labels[start]] = True
    reached: Array = touched[labels]
    return reached


def in_batches(records: Array, labels: Array, size: int) -> Iterable[Array]:
    """The records in runs of about `size` that cut no component in two."""
    ordered = records[np.argsort(labels[records], kind="stable")]
    ordered_labels = labels[ordered]
    start = 0
    while start < len(ordered):
        last = ordered_labels[min(start + size, len(ordered)) - 1]
        end = int(np.searchsorted(ordered_labels, last, side="right"))
        yield ordered[start:end]
        start = end
