"""A column that is also read the other way round: from its values, in order, to their rows.

So a page of it costs the same however large the catalogue is.
"""

from functools import cached_property
from pathlib import Path

import numpy as np

from indexer.engines.columns.column import Column
from indexer.generation.arrays import Array, load, offsets_of, run_starts, save
from indexer.schema.headings import SEPARATOR


class FiledColumn:
    def __init__(self, folder: Path, name: str) -> None:
        self.dictionary = Column.open(folder, name).dictionary
        self.rows = load(folder, f"{name}.filed.rows")
        """An entry for each value of each row: by value, and then in the order of titles."""
        self.starts = load(folder, f"{name}.filed.starts")
        """Each value's first entry, and the end of the last value."""
        self.works = load(folder, f"{name}.filed.works")
        """How many works have each value."""

    @classmethod
    def open(cls, folder: Path, name: str) -> "FiledColumn | None":
        """None in an index that is too old for it."""
        return cls(folder, name) if (folder / f"{name}.filed.rows.npy").exists() else None

    @staticmethod
    def write(folder: Path, name: str, row_works: Array, work_ranks: Array) -> None:
        column = Column.open(folder, name)
        size = len(column.dictionary)
        rows = np.arange(len(row_works), dtype=np.int32).repeat(np.diff(column.offsets))
        pairs = column.codes.astype(np.int64) << 32 | work_ranks[row_works[rows]]
        order = np.argsort(pairs, kind="stable")
        pairs = pairs[order]
        works = np.bincount(pairs[run_starts(pairs)] >> 32, minlength=size)
        save(folder, f"{name}.filed.rows", rows[order])
        save(folder, f"{name}.filed.starts", offsets_of(column.sizes).astype(np.int32))
        save(folder, f"{name}.filed.works", works.astype(np.int32))

    @cached_property
    def sections(self) -> dict[str, range]:
        """The codes of each library or scheme."""
        sections, end = {}, 0
        while end < len(self.dictionary):
            name = self.dictionary[end].partition(SEPARATOR)[0]
            sections[name] = self.dictionary.starting_with(name + SEPARATOR)
            end = sections[name].stop
        return sections

    def value_at(self, entry: int) -> str:
        # With a number of another type, NumPy would convert the whole array first.
        after = self.starts.searchsorted(self.starts.dtype.type(entry), side="right")
        return self.dictionary[int(after) - 1]
