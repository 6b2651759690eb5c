"""Each kind of facet in the tables. To those who filter and count, both kinds look alike."""

from pathlib import Path
from typing import Protocol

import numpy as np

from indexer.criteria.filters import Filter, YearRange
from indexer.engines.columns.column import Column
from indexer.engines.columns.tally import Tally
from indexer.engines.columns.years import Spans
from indexer.generation.arrays import Array, load, save
from indexer.schema.decades import decade_number, decade_value, present_decade, span_end
from indexer.schema.facets import ValueFacet

LARGE_SHARE = 1 / 16
"""From this share of all rows on, one pass over a whole table beats looking up each row."""
_DECADES = 1000


class FacetTable(Protocol):
    def entries(self, rows: Array) -> tuple[Array, Array]:
        """All values of these rows: for each, its row's place in `rows`, and its code."""

    def values(self, codes: Array) -> list[str]:
        """As they are stored."""

    def codes(self, chosen: Filter) -> list[int]:
        """Those of the values that a filter selects."""

    def passing(self, chosen: Filter, rows: Array | None) -> Array:
        """A mask over these rows, or over all."""

    def common_codes(self) -> Array | None:
        """The codes that every row has, if the rows do not differ."""

    def tally(self) -> Tally | None: ...


class ValueTable:
    def __init__(self, folder: Path, facet: ValueFacet, column: Column) -> None:
        self._facet = facet
        self._column = column
        self._tally = Tally.open(folder, facet.column)

    @staticmethod
    def write_tally(folder: Path, name: str, row_works: Array) -> None:
        column = Column.open(folder, name)
        works = row_works.repeat(np.diff(column.offsets))
        Tally.of(works, column.codes, len(column.dictionary)).write(folder, name)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        return self._column.entries(rows)

    def values(self, codes: Array) -> list[str]:
        return self._column.dictionary.values(codes)

    def codes(self, chosen: Filter) -> list[int]:
        codes = map(self._column.dictionary.code, map(self._facet.stored, chosen.values))
        return [code for code in codes if code is not None]

    def passing(self, chosen: Filter, rows: Array | None) -> Array:
        column, selected = self._column, self.codes(chosen)
        if rows is None:
            return column.rows_with(selected)
        if len(rows) >= LARGE_SHARE * (len(column.offsets) - 1):
            return column.rows_with(selected).take(rows)
        places, codes = column.entries(rows)
        mask = np.zeros(len(rows), np.bool_)
        mask[places[np.isin(codes, selected)]] = True
        return mask

    def common_codes(self) -> Array | None:
        column = self._column
        if not len(column.codes):
            return np.empty(0, np.int64)
        return np.zeros(1, np.int64) if len(column.dictionary) == 1 and column.is_single else None

    def tally(self) -> Tally:
        return self._tally


class YearTable:
    """A decade's code is its number."""

    def __init__(self, folder: Path, name: str, spans: Spans) -> None:
        self._spans = spans
        self._tally = Tally.open(folder, name)
        self._tallied_decade = int(load(folder, "tallied_decade")[0])

    @staticmethod
    def write_tally(folder: Path, name: str, row_works: Array) -> None:
        save(folder, "tallied_decade", np.array([present_decade()]))
        rows, decades = Spans.open(folder, name).decades()
        Tally.of(row_works[rows], decades, _DECADES).write(folder, name)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        return self._spans.take(rows).decades()

    def values(self, codes: Array) -> list[str]:
        return list(map(decade_value, codes.tolist()))

    def codes(self, chosen: Filter) -> list[int]:
        return [decade_number(int(value)) for value in chosen.values]

    def passing(self, chosen: Filter, rows: Array | None) -> Array:
        assert isinstance(chosen, YearRange)
        first, last = self._spans if rows is None else self._spans.take(rows)
        inside: Array = (span_end(first, last) >= chosen.bounds[0]) & (first <= chosen.bounds[1])
        return inside

    def common_codes(self) -> None:
        return None

    def tally(self) -> Tally | None:
        return self._tally if self._tallied_decade == present_decade() else None
