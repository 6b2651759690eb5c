"""Byte strings that are found by a hash."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, is_among, load, offsets_of, run_starts, save


class Blobs(NamedTuple):
    hashes: Array
    offsets: Array
    data: Array

    @classmethod
    def of(cls, by_hash: Mapping[int, bytes]) -> "Blobs":
        """In the mapping's order: only what `merged` returns can be searched."""
        lengths = np.fromiter(map(len, by_hash.values()), np.int64, len(by_hash))
        data = np.frombuffer(b"".join(by_hash.values()), np.uint8)
        return cls(np.fromiter(by_hash, np.int64, len(by_hash)), offsets_of(lengths), data)

    @classmethod
    def merged(cls, parts: Iterable["Blobs"], wanted: Array) -> "Blobs":
        """One for each of the hashes `wanted`, in their order, from the last part that has it."""
        listed = list(parts)
        hashes = np.concatenate([np.empty(0, np.int64), *(part.hashes for part in listed)])
        order = np.flatnonzero(is_among(hashes, wanted))[::-1]
        order = order[np.argsort(hashes[order], kind="stable")]
        order = order[run_starts(hashes[order])]
        firsts = offsets_of(np.array([len(part.hashes) for part in listed], np.int64))
        sources = np.searchsorted(firsts, order, side="right") - 1
        starts, ends = (
            np.concatenate([np.empty(0, np.int64), *(part.offsets[side] for part in listed)])[order]
            for side in (slice(-1), slice(1, None))
        )
        views = [part.data.data for part in listed]
        data = bytearray()
        for source, start, end in zip(sources.data, starts.data, ends.data, strict=True):
            data += views[source][start:end]
        return cls(hashes[order], offsets_of(ends - starts), np.frombuffer(data, np.uint8))

    @classmethod
    def open(cls, folder: Path, name: str) -> "Blobs":
        return cls(*(load(folder, f"{name}.{part}") for part in cls._fields))

    def write(self, folder: Path, name: str) -> None:
        for part, array in zip(self._fields, self, strict=True):
            save(folder, f"{name}.{part}", array)

    def at(self, place: int) -> memoryview:
        return self.data.data[self.offsets[place] : self.offsets[place + 1]]

    def get(self, wanted: int) -> memoryview | None:
        place = int(self.hashes.searchsorted(wanted))
        return self.at(place) if place < len(self.hashes) and self.hashes[place] == wanted else None
