"""A facet's values by work. It counts large results without looking at their editions."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, load, run_starts, save


class Tally(NamedTuple):
    works: Array
    codes: Array
    """With `works`: each value that any edition of a work has, once."""
    totals: Array
    """How many works have each value."""

    @classmethod
    def of(cls, works: Array, codes: Array, size: int) -> "Tally":
        """From the work and the code of each edition's values; codes are below `size`."""
        pairs = np.sort(works.astype(np.int64) << 32 | codes)
        pairs = pairs[run_starts(pairs)]
        distinct = (pairs & 0xFFFFFFFF).astype(np.min_scalar_type(size))
        totals = np.bincount(distinct, minlength=size).astype(np.int32)
        return cls((pairs >> 32).astype(np.int32), distinct, totals)

    @classmethod
    def open(cls, folder: Path, name: str) -> "Tally":
        return cls(*(load(folder, f"{name}.tally.{part}") for part in cls._fields))

    def write(self, folder: Path, name: str) -> None:
        for part, array in zip(self._fields, self, strict=True):
            save(folder, f"{name}.tally.{part}", array)

    def count_among(self, work_mask: Array) -> Array:
        """How many of the works in the mask have each value."""
        codes = self.codes.compress(work_mask.take(self.works))
        return np.bincount(codes, minlength=len(self.totals))
