"""Each kind of facet in the tables. To those who filter and count, both kinds look alike."""

from functools import cached_property
from typing import Protocol

import numpy as np

from indexer.criteria.filters import Filter, YearRange
from indexer.engines.columns.column import Column
from indexer.engines.columns.files import Arrays
from indexer.engines.columns.layered_column import LayeredColumn
from indexer.engines.columns.layers import Layers
from indexer.engines.columns.splice import Splice
from indexer.engines.columns.tally import Tally
from indexer.engines.columns.years import Spans
from indexer.generation.arrays import Array
from indexer.schema.decades import decade_number, decade_value, present_decade, span_end
from indexer.schema.facets import ValueFacet

LARGE_SHARE = 1 / 16
"""From this share of all rows on, one pass over a whole table beats looking up each row."""
_DECADES = 1000
_MANY_ROWS = 300


class FacetTable(Protocol):
    def entries(self, rows: Array) -> tuple[Array, Array]:
        """For each value of these rows, in no order: its row's place in `rows`, and its code."""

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
    def __init__(self, layers: Layers, facet: ValueFacet, column: Column) -> None:
        self._layers = layers
        self._facet = facet
        self._column = column
        self._base_tally = Tally.stored(layers.base, facet.column)

    @staticmethod
    def arrays(column: Column, name: str, row_works: Array) -> Arrays:
        works = row_works.repeat(np.diff(column.offsets))
        return Tally.of(works, column.codes, len(column.dictionary)).arrays(name)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        if self._facet.is_long or len(rows) < _MANY_ROWS:
            return self._column.entries(rows)
        sole = self._sole_codes.take(rows)
        has_one = sole < len(self._column.dictionary)
        plain, others = has_one.nonzero()[0], (~has_one).nonzero()[0]
        places, codes = self._column.entries(rows.take(others))
        places = np.concatenate([plain, others.take(places)])
        return places, np.concatenate([sole.take(plain), codes], dtype=codes.dtype)

    @cached_property
    def _sole_codes(self) -> Array:
        """For a row with none or several, one past the last. A byte each is read much sooner."""
        column, past_the_last = self._column, len(self._column.dictionary)
        sole = np.full(column.row_count, past_the_last, np.min_scalar_type(past_the_last))
        has_one = np.diff(column.offsets) == 1
        sole[has_one] = column.codes.take(column.offsets[:-1].compress(has_one))
        return sole

    def values(self, codes: Array) -> list[str]:
        return self._column.dictionary.values(codes)

    def codes(self, chosen: Filter) -> list[int]:
        codes = map(self._column.dictionary.code, map(self._facet.stored, chosen.values))
        return [code for code in codes if code is not None]

    def passing(self, chosen: Filter, rows: Array | None) -> Array:
        column, selected = self._column, self.codes(chosen)
        if rows is None:
            return column.rows_with(selected)
        if len(rows) >= LARGE_SHARE * column.row_count:
            return column.rows_with(selected).take(rows)
        places, codes = self.entries(rows)
        mask = np.zeros(len(rows), np.bool_)
        for code in selected:
            mask[places[codes == code]] = True
        return mask

    def common_codes(self) -> Array | None:
        column = self._column
        if not len(column.dictionary):
            return np.empty(0, np.int64)
        return np.zeros(1, np.int64) if len(column.dictionary) == 1 and column.is_single else None

    def tally(self) -> Tally:
        return self._tally

    @cached_property
    def _tally(self) -> Tally:
        column, layers = self._column, self._layers
        if not isinstance(column, LayeredColumn):
            return self._base_tally
        works = layers.recent_row_works.repeat(np.diff(column.recent.offsets))
        recent = Tally.of(works, column.recent_codes, len(column.dictionary))
        return self._base_tally.spliced(layers.works, column.dictionary.splice, recent)


class YearTable:
    """A decade's code is its number."""

    def __init__(self, layers: Layers, name: str) -> None:
        self._layers = layers
        self._name = name
        self._base_tally = Tally.stored(layers.base, name)

    @staticmethod
    def arrays(base: Arrays, name: str) -> Arrays:
        decade = np.array([present_decade()])
        return {"tallied_decade": decade, **_tally_of(base, name, base["row_works"]).arrays(name)}

    @staticmethod
    def has_tally(base: Arrays) -> bool:
        """An open span reaches to the present, so a tally holds only for one decade."""
        return int(base["tallied_decade"][0]) == present_decade()

    @cached_property
    def spans(self) -> Spans:
        return Spans.stored(self._layers.by_row, self._name)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        return self.spans.take(rows).decades()

    def values(self, codes: Array) -> list[str]:
        return list(map(decade_value, codes.tolist()))

    def codes(self, chosen: Filter) -> list[int]:
        return [decade_number(int(value)) for value in chosen.values]

    def passing(self, chosen: Filter, rows: Array | None) -> Array:
        assert isinstance(chosen, YearRange)
        first, last = self.spans if rows is None else self.spans.take(rows)
        inside: Array = (span_end(first, last) >= chosen.bounds[0]) & (first <= chosen.bounds[1])
        return inside

    def common_codes(self) -> None:
        return None

    def tally(self) -> Tally | None:
        return self._tally if self.has_tally(self._layers.base) else None

    @cached_property
    def _tally(self) -> Tally:
        layers = self._layers
        if layers.is_flat:
            return self._base_tally
        recent = _tally_of(layers.recent, self._name, layers.recent_row_works)
        return self._base_tally.spliced(layers.works, Splice.unchanged(_DECADES), recent)


def _tally_of(layer: Arrays, name: str, row_works: Array) -> Tally:
    rows, decades = Spans.stored(layer.__getitem__, name).decades()
    return Tally.of(row_works[rows], decades, _DECADES)
