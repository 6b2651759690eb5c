"""Which records hang together, so that a run need only redo those that a change can reach."""

from array import array
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from xxhash import xxh3_64_intdigest

from indexer.generation.arrays import Array, distinct, is_among, joined, load, without
from indexer.generation.layers import Layered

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

    def of_records(self, record_mask: Array) -> "Keys":
        return self.where(record_mask[self.records])

    def mates(self, records: Array) -> Array:
        """Those that share a key with any of these records."""
        theirs = self.hashes[is_among(self.records, records)]
        found: Array = self.records[is_among(self.hashes, theirs)]
        return found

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
    """A label is the lowest number in its component. A record that stands alone has none."""

    names: Layered[Keys]
    wants: Layered[Keys]
    """The names of the set, title or survivor that a record links to."""
    candidates: Layered[Keys]
    """The keys that grouping proposes."""
    families: Layered[Keys]
    """Labels of the records joined by links."""
    components: Layered[Keys]
    """Labels of the records that had to be grouped together."""

    @classmethod
    def open(cls, generation: Path | None) -> "Graph":
        """Without a generation it is empty."""
        folder = generation / GRAPH_FOLDER if generation else None
        return cls(*(cls.table(folder, name) for name in cls._fields))

    @staticmethod
    def table(folder: Path | None, name: str) -> Layered[Keys]:
        return Layered(folder, name, Keys.join())


class Components:
    """All that readers need of the graph. The first release kept a label for every record."""

    def __init__(self, generation: Path) -> None:
        folder = generation / GRAPH_FOLDER
        is_first = (folder / "components.npy").exists()
        self._labels = load(folder, "components") if is_first else None
        self._table = Graph.table(None if is_first else folder, "components")

    def in_company(self) -> Keys:
        if self._labels is None:
            return self._table.all()
        return in_company(np.arange(len(self._labels)), self._labels)

    def around(self, records: Array) -> Array:
        """These records and the others of their components, ascending."""
        if self._labels is None:
            return mates(self._table, records)
        return distinct(records, self.in_company().mates(records))


def mates(table: Layered[Keys], records: Array) -> Array:
    """These records and all that share a key with one of them, ascending."""
    return distinct(records, table.with_keys(table.of_owners(records).hashes).records)


def closure(start: Array, steps: Sequence[Callable[[Array], Array]]) -> Array:
    """All values to which any number of the steps lead from `start`, ascending."""
    reached = latest = distinct(start)
    while len(latest):
        latest = without(distinct(*(step(latest) for step in steps)), reached)
        reached = distinct(reached, latest)
    return reached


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


def label_among(records: Array, size: int, *edge_lists: Edges) -> Array:
    """As `label_components`, but only for these ascending records, which no edge leaves."""
    places, labels = np.zeros(size, np.int32), np.zeros(size, np.int32)
    places[records] = np.arange(len(records))
    edges = ((places[left], places[right]) for left, right in edge_lists)
    labels[records] = records[label_components(len(records), *edges)]
    return labels


def in_company(records: Array, labels: Array) -> Keys:
    """Those of the records that share their label, with that."""
    joining = records[labels[records] != records]
    found = distinct(joining, labels[joining])
    return Keys(found, labels[found])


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
