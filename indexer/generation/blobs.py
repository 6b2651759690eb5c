"""Byte strings that are found by a hash."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.lib.format import write_array_header_1_0

from indexer.generation.arrays import Array, is_among, joined, load, offsets_of, run_starts, save

_COPIED_AT_ONCE = 4000
"""So many blobs, which take about a megabyte."""


class Blobs(NamedTuple):
    hashes: Array
    offsets: Array
    data: Array

    @classmethod
    def of(cls, by_hash: Mapping[int, bytes]) -> "Blobs":
        """In the mapping's order: only what `write_merged` wrote can be searched."""
        lengths = np.fromiter(map(len, by_hash.values()), np.int64, len(by_hash))
        data = np.frombuffer(b"".join(by_hash.values()), np.uint8)
        return cls(np.fromiter(by_hash, np.int64, len(by_hash)), offsets_of(lengths), data)

    @classmethod
    def open(cls, folder: Path, name: str) -> "Blobs":
        return cls(*(load(folder, f"{name}.{part}") for part in cls._fields))

    def at(self, place: int) -> memoryview:
        return self.data.data[self.offsets[place] : self.offsets[place + 1]]

    def each(self, places: Array) -> list[memoryview]:
        """As `at`, but quicker for many."""
        data, starts, ends = self.data.data, self.offsets[places], self.offsets[places + 1]
        return [data[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]

    def get(self, wanted: int) -> memoryview | None:
        place = int(self.hashes.searchsorted(wanted))
        return self.at(place) if place < len(self.hashes) and self.hashes[place] == wanted else None


class BlobFile(NamedTuple):
    """Blobs that are read and not mapped, since a mapping would count towards a run's memory."""

    hashes: Array
    offsets: Array
    path: Path
    """The data are the end of this file."""

    @classmethod
    def open(cls, folder: Path, name: str) -> "BlobFile":
        hashes, offsets = load(folder, f"{name}.hashes"), load(folder, f"{name}.offsets")
        return cls(hashes, offsets, folder / f"{name}.data.npy")

    def spans(self, places: Array) -> tuple[Array, Array]:
        """Where in the file the blobs at these places start, and their lengths."""
        starts = self.offsets[places]
        header = self.path.stat().st_size - self.offsets[-1]
        return header + starts, self.offsets[places + 1] - starts


class BlobSpool:
    """Gathers blobs in a scratch file."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._path.touch()
        self._hashes: list[Array] = []
        self._lengths: list[Array] = []

    def add(self, blobs: Blobs) -> None:
        with self._path.open("ab") as file:
            file.write(blobs.data.data)
        self._hashes.append(blobs.hashes)
        self._lengths.append(np.diff(blobs.offsets).astype(np.int32))

    def take(self) -> BlobFile:
        """All that were added. The spool then forgets them."""
        hashes, lengths = joined(self._hashes, np.int64), joined(self._lengths, np.int32)
        self._hashes, self._lengths = [], []
        return BlobFile(hashes, offsets_of(lengths), self._path)


def write_merged(folder: Path, name: str, parts: Sequence[BlobFile], wanted: Array) -> Array:
    """One blob for each of the hashes `wanted`, from the last part that has it.

    Returns their hashes, in the order in which they are written, which is ascending.
    """
    hashes, sources, starts, lengths = _chosen(parts, wanted)
    offsets = offsets_of(lengths)
    save(folder, f"{name}.hashes", hashes)
    save(folder, f"{name}.offsets", offsets)
    with ExitStack() as files:
        descriptors = [files.enter_context(part.path.open("rb")).fileno() for part in parts]
        target = files.enter_context((folder / f"{name}.data.npy").open("wb"))
        header = {"descr": "|u1", "fortran_order": False, "shape": (int(offsets[-1]),)}
        write_array_header_1_0(target, header)
        for at in range(0, len(hashes), _COPIED_AT_ONCE):
            some = slice(at, at + _COPIED_AT_ONCE)
            pieces = _pieces(np.take(descriptors, sources[some]), starts[some], lengths[some])
            target.write(b"".join(pieces))
    return hashes


def _chosen(parts: Sequence[BlobFile], wanted: Array) -> tuple[Array, Array, Array, Array]:
    """The hash of each blob to be written, its part, and its span in that part's file."""
    hashes = joined([part.hashes for part in parts], np.int64)
    order = np.argsort(hashes, kind="stable")
    hashes = hashes[order]
    is_chosen = run_starts(hashes[::-1])[::-1] & is_among(hashes, wanted)
    hashes, order = hashes[is_chosen], order[is_chosen]
    firsts = offsets_of(np.array([len(part.hashes) for part in parts], np.int64))
    sources = np.searchsorted(firsts, order, side="right") - 1
    starts, lengths = np.empty_like(order), np.empty_like(order)
    for source, part in enumerate(parts):
        its = sources == source
        starts[its], lengths[its] = part.spans(order[its] - firsts[source])
    return hashes, sources, starts, lengths


def _pieces(descriptors: Array, starts: Array, lengths: Array) -> Iterator[bytes]:
    # In an update, most blobs follow one another as they did before, and are read together.
    firsts = np.flatnonzero(
        run_starts(descriptors) | run_starts(starts - lengths.cumsum() + lengths)
    )
    sizes = np.add.reduceat(lengths, firsts)
    return map(os.pread, descriptors[firsts].tolist(), sizes.tolist(), starts[firsts].tolist())
