"""Large sets of editions as one bit for each row, so that 64 are filtered and counted at once."""

from functools import cached_property

import numpy as np

from indexer.criteria.filters import Filter, OneOf
from indexer.engines.columns.editions import EditionTables
from indexer.engines.columns.facets import FacetTable
from indexer.generation.arrays import Array, mask_of, run_starts
from indexer.schema.decades import present_decade
from indexer.schema.facets import facet_named

COMMON_SHARE = 1 / 64
"""A value that so many of the rows have is counted sooner by its bits than by its rows."""
LARGEST_WORKS = 20_000


def as_bits(mask: Array) -> Array:
    packed = np.packbits(mask, bitorder="little")
    return np.concatenate([packed, np.zeros(-len(packed) % 8, np.uint8)]).view("<u8")


def as_mask(bits: Array, size: int) -> Array:
    return np.unpackbits(bits.view(np.uint8), count=size, bitorder="little").view(np.bool_)


def bits_of(rows: Array, size: int) -> Array:
    return as_bits(mask_of(rows, size))


def bit_count(bits: Array) -> int:
    return int(np.bitwise_count(bits).sum(dtype=np.uint32))


class WorkEnds:
    """The last row of each work."""

    def __init__(self, work_rows: Array) -> None:
        self._ends = ends = bits_of(work_rows[1:] - 1, int(work_rows[-1]))
        self._others = ~ends
        self._first_ends = ends & -ends
        with_an_end = np.flatnonzero(ends)
        following = with_an_end.searchsorted(np.arange(len(ends)), "right")
        self._next_with_an_end = with_an_end.take(following, mode="clip")

    def reached_by(self, bits: Array) -> Array:
        """Those of the works that have any of these rows.

        With all of a work's other rows set, adding any of them carries a one into its last row.
        """
        sums = (bits & self._others) + self._others
        reached: Array = (sums | bits) & self._ends
        carried_to = self._next_with_an_end.compress(sums < self._others)
        reached[carried_to] |= self._first_ends.take(carried_to)
        return reached


class FacetBits:
    """The bits of a facet's common values, and the rows of its rare ones."""

    def __init__(self, tables: EditionTables, facet: FacetTable) -> None:
        self._size = size = len(tables)
        rows, codes = facet.entries(tables.all_rows)
        is_common = np.bincount(codes) > COMMON_SHARE * size
        self._values = len(is_common)
        self._common = {
            code: bits_of(rows.compress(codes == code), size)
            for code in np.flatnonzero(is_common).tolist()
        }
        rare = np.flatnonzero(~is_common.take(codes))
        entries = np.sort(codes.take(rare).astype(np.int64) << 32 | rows.take(rare))
        self._rare_rows = entries.astype(np.int32)
        self._rare_pairs = entries >> 32 << 32 | tables.row_works.take(self._rare_rows)
        """The code and the work of each, ascending."""

    def having(self, codes: list[int]) -> Array:
        """The bits of the rows with any of these values."""
        rare = [self._rare_rows[:0]]
        for code in codes:
            start, stop = self._rare_pairs.searchsorted([code << 32, (code + 1) << 32])
            rare.append(self._rare_rows[start:stop])
        bits = bits_of(np.concatenate(rare), self._size)
        for code in self._common.keys() & codes:
            bits |= self._common[code]
        return bits

    def count(self, bits: Array, mask: Array, ends: WorkEnds) -> Array:
        """For each code, the works that have it in one of these rows, which come in both forms."""
        pairs = self._rare_pairs.compress(mask.take(self._rare_rows))
        counts = np.bincount(pairs.compress(run_starts(pairs)) >> 32, minlength=self._values)
        for code, having in self._common.items():
            counts[code] = bit_count(ends.reached_by(bits & having))
        return counts


class RowBits:
    """Those of one generation. Each part is made when a search first needs it."""

    def __init__(self, tables: EditionTables) -> None:
        self.tables = tables
        self._facets: dict[tuple[str, int], FacetBits] = {}

    @cached_property
    def ends(self) -> WorkEnds:
        return WorkEnds(self.tables.work_rows)

    @cached_property
    def largest_works(self) -> Array:
        """With which the empty search begins. All others have fewer editions."""
        sizes = self.tables.work_sizes
        if len(sizes) <= LARGEST_WORKS:
            return np.arange(len(sizes))
        return np.flatnonzero(sizes > np.partition(sizes, -LARGEST_WORKS)[-LARGEST_WORKS])

    def facet(self, name: str) -> FacetBits | None:
        """A long facet has none, since nearly all its values are rare."""
        if facet_named(name).is_long:
            return None
        key = name, present_decade()
        if key not in self._facets:
            self._facets[key] = FacetBits(self.tables, self.tables.facets[name])
        return self._facets[key]

    def passing(self, name: str, chosen: Filter) -> Array:
        if isinstance(chosen, OneOf) and (facet := self.facet(name)):
            return facet.having(self.tables.facets[name].codes(chosen))
        return as_bits(self.tables.passing(name, chosen, None))
