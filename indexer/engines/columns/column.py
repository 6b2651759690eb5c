"""A column in which each row has any number of values from one sorted dictionary."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from indexer.criteria.deadline import check_deadline
from indexer.generation.arrays import Array, load, offsets_of


class Dictionary:
    """The distinct values of a column. A value's code is its place in their order."""

    def __init__(self, text: Array, offsets: Array) -> None:
        self.text = text
        self.offsets = offsets
        self._bytes, self._ends = text.data, offsets.data

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, code: int) -> str:
        # A memoryview gives single values several times as fast as an array.
        ends = self._ends
        return str(self._bytes[ends[code] : ends[code + 1] - 1], "utf-8")

    def values(self, codes: Array) -> list[str]:
        text = self.text.data
        spans = zip(self.offsets[codes].tolist(), self.offsets[1:][codes].tolist(), strict=True)
        return [str(text[start : end - 1], "utf-8") for start, end in spans]

    def position(self, value: str) -> int:
        """The code of the first value that does not sort before this one."""
        return bisect_left(self, value)

    def code(self, value: str) -> int | None:
        position = self.position(value)
        return position if position < len(self) and self[position] == value else None

    def starting_with(self, prefix: str) -> range:
        return range(self.position(prefix), self.position(prefix + "\U0010ffff"))


class Column:
    def __init__(self, dictionary: Dictionary, offsets: Array, codes: Array) -> None:
        self.dictionary = dictionary
        self.offsets = offsets
        self.codes = codes

    @classmethod
    def open(cls, folder: Path, name: str) -> "Column":
        dictionary = Dictionary(load(folder, f"{name}.text"), load(folder, f"{name}.ends"))
        return cls(dictionary, load(folder, f"{name}.rows"), load(folder, f"{name}.codes"))

    @cached_property
    def is_single(self) -> bool:
        """Whether every row has exactly one value."""
        return len(self.codes) == len(self.offsets) - 1 and bool(np.diff(self.offsets).all())

    @cached_property
    def sizes(self) -> Array:
        """For each code, how many rows have it."""
        return np.bincount(self.codes, minlength=len(self.dictionary)).astype(np.int32)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        """All values of these rows: for each, its row's place in `rows`, and its code."""
        if self.is_single:
            return np.arange(len(rows)), self.codes.take(rows)
        starts = self.offsets.take(rows)
        lengths = self.offsets[1:].take(rows) - starts
        places = np.arange(len(rows)).repeat(lengths)
        shifts = starts - offsets_of(lengths)[:-1]
        return places, self.codes.take(shifts.take(places) + np.arange(len(places)))

    def rows_with(self, codes: Sequence[int]) -> Array:
        """A mask over all rows of those that have any of these values."""
        is_wanted = np.zeros(len(self.codes), np.bool_)
        for code in codes:
            is_wanted |= self.codes == code
        if self.is_single:
            return is_wanted
        so_far = np.zeros(len(self.codes) + 1, np.int32)
        np.cumsum(is_wanted, out=so_far[1:])
        before = so_far.take(self.offsets)
        mask: Array = before[1:] > before[:-1]
        return mask

    def first_codes(self, rows: Array) -> Array:
        """The code of each row's first value; rows without one sort last."""
        starts = self.offsets[rows]
        filled = self.offsets[1:][rows] > starts
        codes = np.full(len(rows), len(self.dictionary), np.int32)
        codes[filled] = self.codes[starts[filled]]
        return codes

    def occurrences(self, codes: range | Array) -> tuple[Array, Array]:
        """Every row that has one of these values, in order, and the code that it has."""
        check_deadline()
        if isinstance(codes, range):
            places = np.flatnonzero((self.codes >= codes.start) & (self.codes < codes.stop))
        else:
            places = np.flatnonzero(np.isin(self.codes, codes))
        rows = np.searchsorted(self.offsets, places.astype(self.offsets.dtype), side="right") - 1
        return rows, self.codes[places]
