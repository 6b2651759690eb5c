"""A facet's values by work. It counts large results without looking at their editions."""

from typing import NamedTuple

import numpy as np

from indexer.engines.columns.files import Arrays
from indexer.engines.columns.splice import Splice
from indexer.generation.arrays import Array, run_starts, spread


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
    def stored(cls, base: Arrays, name: str) -> "Tally":
        return cls(*(base[f"{name}.tally.{part}"] for part in cls._fields))

    def arrays(self, name: str) -> dict[str, Array]:
        return {f"{name}.tally.{part}": array for part, array in self._asdict().items()}

    def spliced(self, works: Splice, values: Splice, recent: "Tally") -> "Tally":
        """`recent` is that of the added works, with the new places and codes."""
        dropped = works.dropped.astype(self.works.dtype)
        starts, ends = self.works.searchsorted(dropped), self.works.searchsorted(dropped, "right")
        lost = spread(starts, ends - starts)
        entries = Splice.appending(len(self.works), lost, len(recent.works))
        left = self.totals.copy()
        np.subtract.at(left, self.codes[lost], np.int32(1))
        codes = values.moved(self.codes).astype(recent.codes.dtype, copy=False)
        return Tally(
            entries.apply(works.moved(self.works), recent.works),
            entries.apply(codes, recent.codes),
            values.apply(left, np.zeros(len(values.gaps), np.int32)) + recent.totals,
        )

    def count_among(self, work_mask: Array) -> Array:
        """How many of the works in the mask have each value."""
        codes = self.codes.compress(work_mask.take(self.works))
        return np.bincount(codes, minlength=len(self.totals))
