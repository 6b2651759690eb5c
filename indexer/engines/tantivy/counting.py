"""Applies the filters to the editions that a query matched, and counts their works exactly."""

from datetime import date
from functools import cached_property

import numpy as np

from indexer.search.facets import stored_value, value_limit
from indexer.search.request import SearchRequest
from indexer.tables.arrays import Array, run_starts, spread
from indexer.tables.editions import EditionTables


class Selection:
    def __init__(
        self, tables: EditionTables, matched: Array | None, request: SearchRequest
    ) -> None:
        """`matched` holds rows in ascending order; None stands for all."""
        self._tables = tables
        self._request = request
        self._matched = np.arange(len(tables)) if matched is None else matched
        self._passes = {
            facet: self._has_value(facet) for facet, values in request.filters.items() if values
        }
        if request.has_years:
            self._passes["year"] = self._is_in_years()
        self.rows = self._rows_passing()

    @cached_property
    def work_starts(self) -> Array:
        """Where in `rows` each work's editions begin."""
        return np.flatnonzero(run_starts(self._tables.row_works[self.rows]))

    @property
    def total(self) -> int:
        return len(self.work_starts)

    def contains(self, rows: Array) -> Array:
        if not len(self.rows):
            return np.zeros(len(rows), np.bool_)
        places = np.searchsorted(self.rows, rows.astype(self.rows.dtype))
        found: Array = self.rows[np.minimum(places, len(self.rows) - 1)] == rows
        return found

    def count(self, facet: str) -> dict[str, int]:
        """The works that each value would give as the facet's only selection."""
        rows = self._rows_passing(without=facet) if facet in self._passes else self.rows
        works = self._tables.row_works[rows]
        if facet == "year":
            places, decades = self._decades(rows)
            codes, counts = _count_works(works[places], decades)
            return {str(10 * c): n for c, n in zip(codes.tolist(), counts.tolist(), strict=True)}
        column = self._tables.columns[facet]
        places, codes = column.entries(rows)
        codes, counts = _count_works(works[places], codes)
        shown = np.argsort(-counts, kind="stable")[: value_limit(facet, self._request)]
        selected = np.flatnonzero(np.isin(codes, self._selected_codes(facet)))
        return {column.dictionary[codes[i]]: int(counts[i]) for i in (*shown, *selected)}

    def _rows_passing(self, without: str = "") -> Array:
        masks = [mask for facet, mask in self._passes.items() if facet != without]
        return self._matched[np.logical_and.reduce(masks)] if masks else self._matched

    def _selected_codes(self, facet: str) -> list[int]:
        dictionary = self._tables.columns[facet].dictionary
        values = self._request.filters.get(facet, ())
        codes = (dictionary.code(stored_value(facet, value)) for value in values)
        return [code for code in codes if code is not None]

    def _has_value(self, facet: str) -> Array:
        places, codes = self._tables.columns[facet].entries(self._matched)
        mask = np.zeros(len(self._matched), np.bool_)
        mask[places[np.isin(codes, self._selected_codes(facet))]] = True
        return mask

    def _is_in_years(self) -> Array:
        first, last = self._spans(self._matched)
        year_from, year_to = self._request.years
        inside: Array = (last >= year_from) & (first <= year_to)
        return inside

    def _spans(self, rows: Array) -> tuple[Array, Array]:
        """A span that goes on, such as a current journal's, reaches to the present."""
        first = self._tables.years[rows]
        return first, np.maximum(
            first, np.minimum(self._tables.last_years[rows], date.today().year)
        )

    def _decades(self, rows: Array) -> tuple[Array, Array]:
        first, last = self._spans(rows)
        lengths = np.where(first < 0, 0, last // 10 - first // 10 + 1)
        return np.repeat(np.arange(len(rows)), lengths), spread(first // 10, lengths)


def _count_works(works: Array, codes: Array) -> tuple[Array, Array]:
    """The distinct codes, and in how many distinct works each occurs."""
    pairs = np.sort(codes.astype(np.int64) << 32 | works)
    ordered = pairs[run_starts(pairs)] >> 32
    starts = np.flatnonzero(run_starts(ordered))
    return ordered[starts], np.diff(starts, append=len(ordered))
