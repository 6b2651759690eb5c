"""How a sequence comes of an older one, without sorting either."""

from functools import cached_property

import numpy as np

from indexer.generation.arrays import Array, spread


class Splice:
    def __init__(self, old_size: int, dropped: Array, gaps: Array) -> None:
        """Each new item goes before the old one whose place is its gap. Both arrays ascend."""
        self.old_size = old_size
        self.dropped = dropped
        self.gaps = gaps
        self.kept = old_size - len(dropped)

    @classmethod
    def appending(cls, old_size: int, dropped: Array, added: int) -> "Splice":
        return cls(old_size, dropped, np.full(added, old_size))

    @classmethod
    def unchanged(cls, size: int) -> "Splice":
        return cls.appending(size, np.empty(0, np.int64), 0)

    def __len__(self) -> int:
        return self.kept + len(self.gaps)

    def of_runs(self, offsets: Array, added: int) -> "Splice":
        """For a sequence that has a run for each item of this one, which only appends."""
        starts = offsets[self.dropped]
        dropped = spread(starts, offsets[self.dropped + 1] - starts)
        return Splice.appending(int(offsets[-1]), dropped, added)

    def apply(self, old: Array, new: Array) -> Array:
        kept = old[self.is_kept] if len(self.dropped) else old
        if not len(self.gaps) or self.gaps[0] == self.old_size:
            return np.concatenate([kept, new], dtype=old.dtype, casting="unsafe")
        return np.insert(kept, self._kept_before(self.gaps), new)

    @cached_property
    def is_kept(self) -> Array:
        mask = np.ones(self.old_size, np.bool_)
        mask[self.dropped] = False
        return mask

    @cached_property
    def inserted(self) -> Array:
        """The places of the new items."""
        return self._kept_before(self.gaps) + np.arange(len(self.gaps))

    def moved(self, places: Array) -> Array:
        """Where the old items at these places are now. For a dropped one it means nothing."""
        if not len(self.dropped) and not len(self.gaps):
            return places
        # Looking a place up costs about as much as working out so many in one pass.
        if 16 * len(places) < self.old_size:
            found = self._kept_before(places) + self.gaps.searchsorted(places, side="right")
            return found.astype(np.int32)
        return self._all_moved.take(places)

    @cached_property
    def _all_moved(self) -> Array:
        steps = np.ones(self.old_size + 1, np.int32)
        steps[0] = steps[self.dropped + 1] = 0
        np.add.at(steps, self.gaps, np.int32(1))
        return steps.cumsum(out=steps)

    def _kept_before(self, places: Array) -> Array:
        kept: Array = places - self.dropped.searchsorted(places)
        return kept
