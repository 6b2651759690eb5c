"""The mapped records of a run, in a scratch file that all processes can read."""

import os
from array import array
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple, get_args

import numpy as np

from indexer.generation.arrays import Array, joined
from indexer.generation.blobs import BlobSpool
from indexer.generation.graph import Keys
from indexer.linking import Member
from indexer.pipeline.preparation import Prepared, decode_member

KeyName = Literal["names", "wants", "candidates", "headings", "clues"]


class Places(NamedTuple):
    """Where some members lie in the scratch file."""

    path: Path
    numbers: Array
    starts: Array
    lengths: Array

    def load(self) -> list[Member]:
        with self.path.open("rb", buffering=0) as file:
            spans = zip(self.starts.tolist(), self.lengths.tolist(), strict=True)
            return [
                decode_member(os.pread(file.fileno(), length, start)) for start, length in spans
            ]


class Spool:
    """Holds the latest version of each record that was added; slots count all versions."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._path.touch()
        self._slot_of = np.empty(0, np.int32)
        self._slot_count = 0
        self._numbers: list[Array] = []
        self._is_title: list[Array] = []
        self._keys: dict[str, list[Keys]] = {name: [] for name in get_args(KeyName)}
        self.heading_texts = BlobSpool(path.with_suffix(".headings"))
        self._starts = array("q", [0])
        """Where each slot starts in the file, and where the last one ends."""

    def add(self, numbers: Sequence[int] | Array, prepared: Prepared) -> None:
        """`numbers` has the record number of each member, or 0 for one that is not wanted."""
        with self._path.open("ab") as file:
            file.write(prepared.data)
        self.heading_texts.add(prepared.heading_texts)
        records = np.asarray(numbers, np.int32)
        self._grow(int(records.max(initial=0)) + 1)
        np.maximum.at(
            self._slot_of, records, self._slot_count + np.arange(len(records), dtype=np.int32)
        )
        self._slot_of[0] = -1
        for name, parts in self._keys.items():
            keys: Keys = getattr(prepared, name)
            parts.append(Keys(keys.records + self._slot_count, keys.hashes))
        self._slot_count += len(records)
        self._numbers.append(records)
        self._starts.extend((self._starts[-1] + prepared.lengths.cumsum()).tolist())
        self._is_title.append(prepared.is_title)

    def discard(self, numbers: Sequence[int]) -> None:
        self._grow(max(numbers, default=0) + 1)
        self._slot_of[list(numbers)] = -1

    def holds(self, size: int) -> Array:
        """A mask over the first `size` record numbers."""
        self._grow(size)
        held: Array = self._slot_of[:size] >= 0
        return held

    def titles(self, size: int) -> Array:
        mask = self.holds(size)
        mask[mask] = joined(self._is_title, np.bool_)[self._slot_of[:size][mask]]
        return mask

    def take_keys(self, name: KeyName, wanted: Array) -> Keys:
        """The keys of the records in the mask `wanted`. The spool then forgets them."""
        keys = Keys.join(*self._keys[name])
        self._keys[name] = []
        numbers = joined(self._numbers, np.int32)
        is_wanted = (self._slot_of[numbers] == np.arange(len(numbers))) & wanted[numbers]
        keys = keys.where(is_wanted[keys.records])
        return Keys(numbers[keys.records], keys.hashes)

    def places(self, numbers: Array) -> Places:
        slots, starts = self._slot_of[numbers], np.frombuffer(self._starts, np.int64)
        return Places(self._path, numbers, starts[slots], starts[slots + 1] - starts[slots])

    def member(self, number: int) -> Member | None:
        if not (number < len(self._slot_of) and self._slot_of[number] >= 0):
            return None
        return self.places(np.array([number])).load()[0]

    def _grow(self, size: int) -> None:
        if size > len(self._slot_of):
            more = np.full(size + size // 8 - len(self._slot_of), -1, np.int32)
            self._slot_of = np.concatenate([self._slot_of, more])
