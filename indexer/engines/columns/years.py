"""The years of each edition, for a facet of years."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, spread
from indexer.schema.decades import Span, decade_number, decade_numbers

NO_YEAR = -1


class Spans(NamedTuple):
    first: Array
    last: Array
    """The first and the last year of each row; `NO_YEAR` where it has none."""

    @classmethod
    def of(cls, spans: Sequence[Span]) -> "Spans":
        first = [NO_YEAR if year is None else year for year, _ in spans]
        last = [NO_YEAR if year is None else max(year, end or year) for year, end in spans]
        return cls(np.array(first, np.int16), np.array(last, np.int16))

    @staticmethod
    def names(facet: str) -> tuple[str, str]:
        """Those of a facet's two arrays in the tables."""
        return f"{facet}s", f"last_{facet}s"

    @classmethod
    def stored(cls, by_row: Callable[[str], Array], facet: str) -> "Spans":
        return cls(*map(by_row, cls.names(facet)))

    def take(self, rows: Array) -> "Spans":
        return Spans(self.first.take(rows), self.last.take(rows))

    def decades(self) -> tuple[Array, Array]:
        """Every decade of every span, in no order: for each, its span's place, and its number."""
        dated = (self.first != NO_YEAR).nonzero()[0]
        first_decades = decade_number(self.first.take(dated))
        # Nearly all editions appeared within one year.
        if not len(longer := (self.last > self.first).nonzero()[0]):
            return dated, first_decades
        starts, stops = decade_numbers(*self.take(longer))
        more = stops - starts - 1
        places = np.concatenate([dated, longer.repeat(more)])
        return places, np.concatenate([first_decades, spread(starts + 1, more)])
