"""A column in which each row has any number of values from one sorted dictionary."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, compress, count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.tables.arrays import Array, joined, load, offsets_of, save


class ColumnPart(NamedTuple):
    """Some consecutive rows, with a dictionary of their own."""

    values: bytes
    """Each followed by a line break, in any order."""
    lengths: Array
    codes: Array

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]]) -> "ColumnPart":
        entries = list(chain.from_iterable(rows))
        known = dict(zip(dict.fromkeys(entries), count(), strict=False))
        values = "\n".join([*known, ""])
        if values.count("\n") != len(known):
            values = "".join(value.replace("\n", " ") + "\n" for value in known)
        codes = np.fromiter(map(known.__getitem__, entries), np.int32, len(entries))
        return cls(values.encode(), np.fromiter(map(len, rows), np.int32, len(rows)), codes)


class Dictionary:
    """The distinct values of a column. A value's code is its place in their order."""

    def __init__(self, text: Array, offsets: Array) -> None:
        self.text = text
        self.offsets = offsets

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, code: int) -> str:
        return self.text[self.offsets[code] : self.offsets[code + 1] - 1].tobytes().decode()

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
        if isinstance(codes, range):
            places = np.flatnonzero((self.codes >= codes.start) & (self.codes < codes.stop))
        else:
            places = np.flatnonzero(np.isin(self.codes, codes))
        rows = np.searchsorted(self.offsets, places.astype(self.offsets.dtype), side="right") - 1
        return rows, self.codes[places]

    def part(self, rows: Array) -> ColumnPart:
        lengths = np.diff(self.offsets)[rows]
        return ColumnPart(self.dictionary.text.tobytes(), lengths, self.entries(rows)[1])


def write_column(folder: Path, name: str, parts: Iterable[ColumnPart]) -> None:
    """Write the parts' rows one after another, with one dictionary of the values in use."""
    places: dict[bytes, int] = {}
    unused = count()
    all_lengths, all_codes = [], []
    for part in parts:
        values = part.values.split(b"\n")[:-1]
        known = np.fromiter(map(places.setdefault, values, unused), np.int32, len(values))
        all_lengths.append(part.lengths)
        all_codes.append(known[part.codes])
    codes = joined(all_codes, np.int32)
    recoded = np.zeros(next(unused), np.int32)
    is_used = np.bincount(codes, minlength=len(recoded))[list(places.values())] > 0
    distinct = sorted(compress(places, is_used.tolist()))
    recoded[list(map(places.__getitem__, distinct))] = np.arange(len(distinct))
    del places

    sizes = np.fromiter(map(len, distinct), np.int64, len(distinct)) + 1
    save(folder, f"{name}.text", np.frombuffer(b"\n".join([*distinct, b""]), np.uint8))
    save(folder, f"{name}.ends", offsets_of(sizes))
    save(folder, f"{name}.rows", offsets_of(joined(all_lengths, np.int32)).astype(np.int32))
    save(folder, f"{name}.codes", recoded[codes])
