"""A column that is also read the other way round: from its values, in order, to their rows.

So a page of it costs the same however large the catalogue is.
"""

from functools import cached_property

import numpy as np

from indexer.engines.columns.column import Column, Dictionary
from indexer.engines.columns.files import Arrays
from indexer.engines.columns.layered_column import LayeredColumn
from indexer.engines.columns.layers import Layers
from indexer.generation.arrays import Array, offsets_of, run_starts
from indexer.schema.headings import SEPARATOR


class FiledColumn:
    def __init__(self, layers: Layers, name: str) -> None:
        self._layers, self._name = layers, name
        self._column = layers.column(name)

    @classmethod
    def open(cls, layers: Layers, name: str) -> "FiledColumn | None":
        """None in an index that is too old for it."""
        return cls(layers, name) if f"{name}.filed.rows" in layers.base else None

    @staticmethod
    def arrays(column: Column, name: str, row_ranks: Array) -> Arrays:
        """`row_ranks` has the rank of each row's work."""
        rows = np.arange(column.row_count, dtype=np.int32).repeat(np.diff(column.offsets))
        rows, works = _filed(rows, column.codes, row_ranks, len(column.dictionary))
        starts = offsets_of(column.sizes, np.int32)
        return {
            f"{name}.filed.rows": rows,
            f"{name}.filed.starts": starts,
            f"{name}.filed.works": works,
        }

    @property
    def dictionary(self) -> Dictionary:
        return self._column.dictionary

    @property
    def rows(self) -> Array:
        """An entry for each value of each row: by value, and then in the order of titles."""
        return self._rows_and_works[0]

    @property
    def works(self) -> Array:
        """How many works have each value."""
        return self._rows_and_works[1]

    @cached_property
    def starts(self) -> Array:
        """Each value's first entry, and the end of the last value."""
        if self._layers.is_flat:
            return self._stored("starts")
        return offsets_of(self._column.sizes, np.int32)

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

    @cached_property
    def _rows_and_works(self) -> tuple[Array, Array]:
        column, layers, old = self._column, self._layers, self._stored("rows")
        if not isinstance(column, LayeredColumn):
            return old, self._stored("works")
        values = column.dictionary.splice
        old_codes = values.moved(np.arange(values.old_size)).repeat(column.base.sizes)
        is_kept = layers.rows.is_kept.take(old)
        new = layers.rows.inserted.repeat(np.diff(column.recent.offsets))
        return _filed(
            np.concatenate([layers.rows.moved(old[is_kept]), new], dtype=np.int32),
            np.concatenate([old_codes[is_kept], column.recent_codes]),
            layers.work_ranks.take(layers.row_works),
            len(values),
        )

    def _stored(self, part: str) -> Array:
        return self._layers.base[f"{self._name}.filed.{part}"]


def _filed(rows: Array, codes: Array, row_ranks: Array, size: int) -> tuple[Array, Array]:
    pairs = codes.astype(np.int64) << 32 | row_ranks.take(rows)
    # A stable sort only passes over the base's entries, which are in order already.
    order = np.argsort(pairs, kind="stable")
    pairs = pairs.take(order)
    works = np.bincount(pairs[run_starts(pairs)] >> 32, minlength=size)
    return rows.take(order), works.astype(np.int32)
