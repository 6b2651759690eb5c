"""Applies the filters to the editions that a query matched, and counts their works exactly."""

from functools import reduce

import numpy as np

from indexer.criteria.deadline import check_deadline
from indexer.criteria.filters import Filter, OneOf
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.facets import LARGE_SHARE
from indexer.engines.tantivy.row_bits import RowBits, as_mask, bit_count, bits_of
from indexer.engines.tantivy.row_sets import LargeSet, RowSet
from indexer.generation.arrays import Array
from indexer.schema.facets import HELD, OURS

CountsByFacet = dict[str, dict[str, int]]


class Selection:
    """What a request's filters leave of the matched editions."""

    def __init__(self, row_bits: RowBits, matched: Array | None, request: SearchRequest) -> None:
        """`matched` has rows in ascending order; None stands for all."""
        self._tables = tables = row_bits.tables
        self._row_bits = row_bits
        self._request = request
        is_large = matched is None or len(matched) > LARGE_SHARE * len(tables)
        self._few = None if is_large else matched
        self._many = [bits_of(matched, len(tables))] if is_large and matched is not None else []
        self._passes = {name: self._passing(name, each) for name, each in request.filters.items()}
        self.selected = self._narrowed(list(self._passes.values()))

    @property
    def total(self) -> int:
        return self.selected.work_count

    def counts(self) -> CountsByFacet:
        return {facet: self._count(facet) for facet in self._request.facets}

    def _count(self, facet: str) -> dict[str, int]:
        """The works that each value would give as the facet's only selection."""
        check_deadline()
        if facet == HELD:
            return {OURS: works} if (works := self._works_of_ours()) else {}
        others = [passes for name, passes in self._passes.items() if name != facet]
        rows = self._narrowed(others) if facet in self._passes else self.selected
        table, chosen = self._tables.facets[facet], self._request.filters.get(facet)
        codes, counts = rows.count(facet)
        limit = self._request.value_limit(facet)
        if limit is not None and len(codes) > limit:
            # Among values with the same count, those that sort first are shown.
            keys = codes - (counts.astype(np.int64) << 32)
            shown = np.argpartition(keys, limit)[:limit]
            selected = np.flatnonzero(np.isin(codes, table.codes(chosen) if chosen else []))
            kept = np.concatenate([shown, selected])
            codes, counts = codes[kept], counts[kept]
        return dict(zip(table.values(codes), counts.tolist(), strict=True))

    def _works_of_ours(self) -> int:
        if HELD in self._passes:
            return self.total
        ours = self._passing(HELD, OneOf(self._request.ours))
        return self._narrowed([*self._passes.values(), ours]).work_count

    def _passing(self, name: str, chosen: Filter) -> Array:
        """A mask over the matches if they are few, and else bits of all rows."""
        if self._few is None:
            return self._row_bits.passing(name, chosen)
        return self._tables.passing(name, chosen, self._few)

    def _narrowed(self, passes: list[Array]) -> RowSet:
        tables, few = self._tables, self._few
        if few is not None:
            return RowSet(tables, few.compress(reduce(np.logical_and, passes)) if passes else few)
        if not passes and not self._many:
            return LargeSet(self._row_bits, None)
        bits = reduce(np.bitwise_and, passes + self._many)
        if bit_count(bits) > LARGE_SHARE * len(tables):
            return LargeSet(self._row_bits, bits)
        return RowSet(tables, np.flatnonzero(as_mask(bits, len(tables))))
