"""The years of each edition, for a facet of years."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, joined, load, save, spread
from indexer.schema.decades import Span, decade_numbers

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

    @classmethod
    def join(cls, parts: Sequence["Spans"]) -> "Spans":
        return cls(
            joined([part.first for part in parts], np.int16),
            joined([part.last for part in parts], np.int16),
        )

    @classmethod
    def open(cls, folder: Path, name: str) -> "Spans":
        return cls(load(folder, f"{name}s"), load(folder, f"last_{name}s"))

    def write(self, folder: Path, name: str) -> None:
        save(folder, f"{name}s", self.first)
        save(folder, f"last_{name}s", self.last)

    def take(self, rows: Array) -> "Spans":
        return Spans(self.first.take(rows), self.last.take(rows))

    def decades(self) -> tuple[Array, Array]:
        """Every decade of every span: for each, its span's place, and its number."""
        starts, stops = decade_numbers(self.first, self.last)
        lengths = np.where(self.first == NO_YEAR, 0, stops - starts)
        return np.repeat(np.arange(len(starts)), lengths), spread(starts, lengths)
