"""Sets of editions, which count their works exactly. Small ones are rows, and large ones bits."""

from functools import cached_property

import numpy as np

from indexer.engines.columns.editions import EditionTables
from indexer.engines.columns.facets import FacetTable
from indexer.engines.tantivy.row_bits import RowBits, as_mask, bit_count
from indexer.generation.arrays import Array, run_lengths, run_starts

Counts = tuple[Array, Array]
"""The codes of a facet's values, and in how many works each occurs."""


class RowSet:
    """Some editions, and the works that they belong to."""

    def __init__(self, tables: EditionTables, rows: Array) -> None:
        """`rows` is in ascending order."""
        self._tables = tables
        self._rows = rows

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def rows(self) -> Array:
        return self._rows

    @property
    def work_count(self) -> int:
        return len(self.work_starts)

    def of(self, values: Array) -> Array:
        """Their entries in an array that has one for each row."""
        return values.take(self.rows)

    def of_works(self, values: Array) -> Array:
        """Their works' entries in an array that has one for each work."""
        return values.take(self.works)

    def contains(self, rows: Array) -> Array:
        if not len(self.rows):
            return np.zeros(len(rows), np.bool_)
        places = self.rows.searchsorted(rows.astype(self.rows.dtype))
        found: Array = self.rows.take(places, mode="clip") == rows
        return found

    def rows_of(self, works: Array) -> list[Array]:
        rows, work_rows = self.rows, self._tables.work_rows
        starts, ends = (
            rows.searchsorted(work_rows.take(each).astype(rows.dtype)).tolist()
            for each in (works, works + 1)
        )
        return [rows[start:end] for start, end in zip(starts, ends, strict=True)]

    def largest_works(self, number: int) -> Array:
        """At least so many of its works, or all. Those that are left out have fewer editions."""
        return self.works

    @cached_property
    def row_works(self) -> Array:
        return self.of(self._tables.row_works)

    @cached_property
    def work_starts(self) -> Array:
        """Where in `rows` each work's editions begin."""
        return run_starts(self.row_works).nonzero()[0]

    @cached_property
    def works(self) -> Array:
        return self.row_works.take(self.work_starts)

    def count(self, name: str) -> Counts:
        facet = self._tables.facets[name]
        if not len(self):
            return np.empty(0, np.int64), np.empty(0, np.int64)
        if (common := facet.common_codes()) is not None:
            return common, np.full(len(common), self.work_count)
        return self._count(name, facet)

    def _count(self, name: str, facet: FacetTable) -> Counts:
        return _count_editions(facet, self.rows, self.row_works)


class LargeSet(RowSet):
    """Its rows are listed only for a long facet, or an order other than the usual one."""

    def __init__(self, row_bits: RowBits, bits: Array | None) -> None:
        """None stands for all rows."""
        self._tables = row_bits.tables
        self._row_bits = row_bits
        self._bits = bits

    def __len__(self) -> int:
        return len(self._tables) if self._bits is None else bit_count(self._bits)

    @cached_property
    def rows(self) -> Array:
        return self._tables.all_rows if self._bits is None else np.flatnonzero(self._mask)

    @cached_property
    def work_count(self) -> int:
        if self._bits is None:
            return self._tables.work_count
        return bit_count(self._row_bits.ends.reached_by(self._bits))

    def of(self, values: Array) -> Array:
        return values if self._bits is None else super().of(values)

    def of_works(self, values: Array) -> Array:
        return values if self._bits is None else super().of_works(values)

    def contains(self, rows: Array) -> Array:
        return self._mask.take(rows)

    def rows_of(self, works: Array) -> list[Array]:
        starts, ends = (self._tables.work_rows.take(each).tolist() for each in (works, works + 1))
        spans = zip(starts, ends, strict=True)
        return [self._mask[start:end].nonzero()[0] + start for start, end in spans]

    def largest_works(self, number: int) -> Array:
        works = self._row_bits.largest_works
        if self._bits is not None:
            reached = as_mask(self._row_bits.ends.reached_by(self._bits), len(self._tables))
            works = works.compress(reached.take(self._tables.work_rows.take(works + 1) - 1))
        return works if len(works) >= number else self.works

    @cached_property
    def work_starts(self) -> Array:
        if self._bits is None:
            return self._tables.work_rows[:-1]
        return np.flatnonzero(run_starts(self.row_works))

    @cached_property
    def works(self) -> Array:
        if self._bits is None:
            return self.rows[: self.work_count]
        return self.row_works.take(self.work_starts)

    @cached_property
    def _mask(self) -> Array:
        size = len(self._tables)
        return np.ones(size, np.bool_) if self._bits is None else as_mask(self._bits, size)

    def _count(self, name: str, facet: FacetTable) -> Counts:
        if self._bits is not None and (bits := self._row_bits.facet(name)):
            counts = bits.count(self._bits, self._mask, self._row_bits.ends)
        elif (tally := facet.tally()) is None:
            return super()._count(name, facet)
        elif self._bits is None:
            counts = tally.totals
        else:
            whole_works, rest = self._whole_works_and_rest
            counts = tally.count_among(whole_works)
            codes, more = _count_editions(facet, rest, self._tables.row_works.take(rest))
            counts[codes] += more
        codes = np.flatnonzero(counts)
        return codes, counts[codes]

    @cached_property
    def _whole_works_and_rest(self) -> tuple[Array, Array]:
        """A mask of the works that have all their editions here, and the rows of the others."""
        sizes = run_lengths(self.work_starts, len(self.rows))
        is_whole = sizes == self.of_works(self._tables.work_sizes)
        mask = np.zeros(len(self._tables.work_sizes), np.bool_)
        mask[self.works] = is_whole
        return mask, self.rows.compress(~mask.take(self.row_works))


def _count_editions(facet: FacetTable, rows: Array, works: Array) -> Counts:
    places, codes = facet.entries(rows)
    if len(rows) and works[0] == works[-1]:
        # A reader who knows what they want finds one work, and that takes no sorting.
        distinct = np.array(sorted(set(codes.tolist())), np.int64)
        return distinct, np.ones(len(distinct), np.int64)
    pairs = np.sort(codes.astype(np.int64) << 32 | works.take(places))
    ordered = pairs.compress(run_starts(pairs)) >> 32
    starts = run_starts(ordered).nonzero()[0]
    return ordered[starts], run_lengths(starts, len(ordered))
