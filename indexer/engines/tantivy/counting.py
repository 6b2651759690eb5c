"""Applies the filters to the editions that a query matched, and counts their works exactly."""

from functools import cached_property

import numpy as np

from indexer.criteria.deadline import check_deadline
from indexer.criteria.filters import OneOf
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.editions import EditionTables
from indexer.engines.columns.facets import LARGE_SHARE, FacetTable
from indexer.generation.arrays import Array, run_lengths, run_starts
from indexer.schema.facets import HELD, OURS


class RowSet:
    """Some editions, and the works that they belong to."""

    def __init__(self, tables: EditionTables, rows: Array | None) -> None:
        """`rows` is in ascending order; None stands for all."""
        self._tables = tables
        self.is_all = rows is None
        self.rows = tables.all_rows if rows is None else rows
        self.is_large = len(self.rows) >= LARGE_SHARE * len(tables)

    def of(self, values: Array) -> Array:
        """Their entries in an array that has one for each row."""
        return values if self.is_all else values.take(self.rows)

    def contains(self, rows: Array) -> Array:
        if not len(self.rows):
            return np.zeros(len(rows), np.bool_)
        places = np.searchsorted(self.rows, rows.astype(self.rows.dtype))
        found: Array = self.rows[np.minimum(places, len(self.rows) - 1)] == rows
        return found

    @cached_property
    def row_works(self) -> Array:
        return self.of(self._tables.row_works)

    @cached_property
    def work_starts(self) -> Array:
        """Where in `rows` each work's editions begin."""
        if self.is_all:
            return self._tables.work_rows[:-1]
        return np.flatnonzero(run_starts(self.row_works))

    @cached_property
    def works(self) -> Array:
        if self.is_all:
            return self.rows[: len(self.work_starts)]
        return self.row_works.take(self.work_starts)

    def of_works(self, values: Array) -> Array:
        """Their works' entries in an array that has one for each work."""
        return values if self.is_all else values.take(self.works)

    def count(self, facet: FacetTable) -> tuple[Array, Array]:
        """The codes of a facet's values, and in how many of the works each occurs."""
        if not len(self.rows):
            return np.empty(0, np.int64), np.empty(0, np.int64)
        if (common := facet.common_codes()) is not None:
            return common, np.full(len(common), len(self.work_starts))
        tally = facet.tally() if self.is_large else None
        if tally is None:
            return self._count_editions(facet, self.rows, self.row_works)
        counts = tally.totals
        if not self.is_all:
            whole_works, rest = self._whole_works_and_rest
            counts = tally.count_among(whole_works)
            codes, more = self._count_editions(facet, rest, self._tables.row_works.take(rest))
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

    def _count_editions(self, facet: FacetTable, rows: Array, works: Array) -> tuple[Array, Array]:
        places, codes = facet.entries(rows)
        if len(rows) and works[0] == works[-1]:
            # A reader who knows what they want finds one work, and that takes no sorting.
            distinct = np.array(sorted(set(codes.tolist())), np.int64)
            return distinct, np.ones(len(distinct), np.int64)
        pairs = np.sort(codes.astype(np.int64) << 32 | works.take(places))
        ordered = pairs.compress(run_starts(pairs)) >> 32
        starts = run_starts(ordered).nonzero()[0]
        return ordered[starts], run_lengths(starts, len(ordered))


class Selection:
    """What a request's filters leave of the matched editions."""

    def __init__(
        self, tables: EditionTables, matched: Array | None, request: SearchRequest
    ) -> None:
        self._tables = tables
        self._request = request
        self._matched = RowSet(tables, matched)
        self._passes = {
            facet: tables.passing(facet, chosen, matched)
            for facet, chosen in request.filters.items()
        }
        self.selected = self._passing()

    @property
    def total(self) -> int:
        return len(self.selected.work_starts)

    def count(self, facet: str) -> dict[str, int]:
        """The works that each value would give as the facet's only selection."""
        check_deadline()
        rows = self._passing(without=facet) if facet in self._passes else self.selected
        if facet == HELD:
            return {OURS: works} if (works := self._works_of_ours(rows)) else {}
        table, chosen = self._tables.facets[facet], self._request.filters.get(facet)
        codes, counts = rows.count(table)
        limit = self._request.value_limit(facet)
        if limit is not None and len(codes) > limit:
            # Among values with the same count, those that sort first are shown.
            keys = codes - (counts.astype(np.int64) << 32)
            shown = np.argpartition(keys, limit)[:limit]
            selected = np.flatnonzero(np.isin(codes, table.codes(chosen) if chosen else []))
            kept = np.concatenate([shown, selected])
            codes, counts = codes[kept], counts[kept]
        return dict(zip(table.values(codes), counts.tolist(), strict=True))

    def _works_of_ours(self, rows: RowSet) -> int:
        if HELD in self._passes:
            return self.total
        ours = OneOf(self._request.ours)
        mask = self._tables.facets[HELD].passing(ours, None if rows.is_all else rows.rows)
        return int(np.count_nonzero(run_starts(rows.row_works.compress(mask))))

    def _passing(self, without: str = "") -> RowSet:
        masks = [mask for facet, mask in self._passes.items() if facet != without]
        if not masks:
            return self._matched
        places = np.flatnonzero(np.logical_and.reduce(masks) if len(masks) > 1 else masks[0])
        rows = places if self._matched.is_all else self._matched.rows.take(places)
        return RowSet(self._tables, rows)
