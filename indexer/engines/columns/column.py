"""A column in which each row has any number of values from one sorted dictionary."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from indexer.criteria.deadline import check_deadline
from indexer.engines.columns.files import Arrays
from indexer.generation.arrays import Array, offsets_of, spread

_MARKED_EVERY = 64
_FEW = 3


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
        end = min(bisect_left(self._marks, value) * _MARKED_EVERY, len(self))
        return bisect_left(self, value, max(end - _MARKED_EVERY + 1, 0), end)

    @cached_property
    def _marks(self) -> list[str]:
        """Every few values, so that most steps of a search are taken within C."""
        return self.values(np.arange(0, len(self), _MARKED_EVERY))

    def code(self, value: str) -> int | None:
        position = self.position(value)
        return position if position < len(self) and self[position] == value else None

    def starting_with(self, prefix: str) -> range:
        start = self.position(prefix)
        # Mostly there are so few that it is quicker to look at each.
        for end in range(start, start + _FEW):
            if end == len(self) or not self[end].startswith(prefix):
                return range(start, end)
        return range(start, self.position(prefix + "\U0010ffff"))


class Postings(NamedTuple):
    """From each value to its places in a column's codes."""

    places: Array
    starts: Array

    @classmethod
    def of(cls, column: "Column") -> "Postings":
        pairs = column.codes.astype(np.int64) << 32 | np.arange(len(column.codes))
        pairs.sort()
        return cls(pairs.astype(np.int32), offsets_of(column.sizes, np.int32))

    def arrays(self, name: str) -> dict[str, Array]:
        return {f"{name}.postings.places": self.places, f"{name}.postings.starts": self.starts}


class Column:
    def __init__(
        self, dictionary: Dictionary, offsets: Array, codes: Array, postings: Postings | None = None
    ) -> None:
        self.dictionary = dictionary
        self.offsets = offsets
        self.codes = codes
        self._postings = postings

    @classmethod
    def of(cls, arrays: Arrays, name: str) -> "Column":
        dictionary = Dictionary(arrays[f"{name}.text"], arrays[f"{name}.ends"])
        postings = None
        if f"{name}.postings.places" in arrays:
            postings = Postings(*(arrays[f"{name}.postings.{part}"] for part in Postings._fields))
        return cls(dictionary, arrays[f"{name}.rows"], arrays[f"{name}.codes"], postings)

    def arrays(self, name: str) -> dict[str, Array]:
        return {
            f"{name}.text": self.dictionary.text,
            f"{name}.ends": self.dictionary.offsets,
            f"{name}.rows": self.offsets,
            f"{name}.codes": self.codes,
        }

    @property
    def row_count(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def is_single(self) -> bool:
        """Whether every row has exactly one value."""
        return len(self.codes) == len(self.offsets) - 1 and bool(np.diff(self.offsets).all())

    @cached_property
    def sizes(self) -> Array:
        """For each code, how many rows have it."""
        if self._postings:
            return np.diff(self._postings.starts)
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
        # Only the headings of a base have stored postings.
        self._postings = postings = self._postings or Postings.of(self)
        wanted = np.unique(np.asarray(codes, np.int64))
        starts = postings.starts[wanted]
        places = np.sort(postings.places[spread(starts, postings.starts[wanted + 1] - starts)])
        rows = np.searchsorted(self.offsets, places, side="right") - 1
        return rows, self.codes[places]
