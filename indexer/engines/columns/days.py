"""The day on which each edition was added."""

from functools import cached_property
from pathlib import Path

import numpy as np

from indexer.criteria.filters import Since
from indexer.generation.arrays import Array, load, save
from indexer.schema.days import NO_DAY, last_day_number

_NAME = "days_added"


class DayTable:
    def __init__(self, folder: Path, size: int) -> None:
        # The first release's index has no such table.
        is_there = (folder / f"{_NAME}.npy").exists()
        self.days = load(folder, _NAME) if is_there else np.full(size, NO_DAY, np.int32)

    @staticmethod
    def write(folder: Path, days: Array) -> None:
        save(folder, _NAME, days)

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
