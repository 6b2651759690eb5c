"""The day on which each edition was added."""

from functools import cached_property

import numpy as np

from indexer.criteria.filters import Since
from indexer.engines.columns.layers import Layers
from indexer.generation.arrays import Array
from indexer.schema.days import NO_DAY, last_day_number

_NAME = "days_added"


class DayTable:
    def __init__(self, layers: Layers) -> None:
        self._layers = layers

    @cached_property
    def days(self) -> Array:
        # The first release's index has no such table.
        if _NAME not in self._layers.base:
            return np.full(len(self._layers.rows), NO_DAY, np.int32)
        return self._layers.by_row(_NAME)

    @cached_property
    def has_any(self) -> bool:
        return bool(self.days.any())

    def credible(self, rows: Array) -> Array:
        """The days of these rows, where one that is still to come counts as none."""
        days = self.days.take(rows)
        return np.where(days > last_day_number(), NO_DAY, days)

    def passing(self, chosen: Since, rows: Array | None) -> Array:
        days, (first, last) = self.days if rows is None else self.days.take(rows), chosen.bounds
        inside: Array = (days >= first) & (days <= last)
        return inside
