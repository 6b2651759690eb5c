"""A column of the base and one of the recent layer, read as one. Each part is made when needed."""

from bisect import bisect_left, bisect_right
from functools import cached_property
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.column import Column, Dictionary
from indexer.engines.columns.files import Arrays
from indexer.engines.columns.splice import Splice
from indexer.generation.arrays import Array, offsets_of, run_lengths, run_starts


class Places(NamedTuple):
    """Where the values of one dictionary stand in another, or would have to go."""

    codes: Array
    is_new: Array

    @classmethod
    def of(cls, values: list[bytes], dictionary: Dictionary) -> "Places":
        text, ends, codes = dictionary.text.data, dictionary.offsets.data, range(len(dictionary))

        def value_of(code: int) -> bytes:
            return text[ends[code] : ends[code + 1] - 1].tobytes()

        # The first steps of each search are taken in a list of every few values, and so within C.
        step = 1 + len(codes) // (1 + len(values))
        marks = list(map(value_of, codes[::step]))
        places, is_new = [], []
        for value in values:
            end = min(bisect_left(marks, value) * step, len(codes))
            place = bisect_left(codes, value, max(end - step, 0), end, key=value_of)
            places.append(place)
            is_new.append(place == len(codes) or value_of(place) != value)
        return cls(np.array(places, np.int32), np.array(is_new, np.bool_))

    @classmethod
    def stored(cls, recent: Arrays, name: str) -> "Places":
        """Those of a column's recent values in the base."""
        return cls(recent[f"{name}.places"], recent[f"{name}.is_new"])

    def arrays(self, name: str) -> dict[str, Array]:
        return {f"{name}.places": self.codes, f"{name}.is_new": self.is_new}


class LayeredDictionary(Dictionary):
    """The values in use in either layer. Their text stays where it is."""

    def __init__(self, base: Dictionary, recent: Dictionary, places: Places, unused: Array) -> None:
        self._base, self._recent = base, recent
        gaps = places.codes[places.is_new].astype(np.int64)
        self.splice = splice = Splice(len(base), unused, gaps)
        self.recent_codes = np.empty(len(recent), np.int32)
        """The code that each value of the recent layer has here."""
        self.recent_codes[places.is_new] = splice.inserted
        self.recent_codes[~places.is_new] = splice.moved(places.codes[~places.is_new])
        self._first_recent = len(base) + 1
        self._sources = splice.apply(
            np.arange(len(base), dtype=np.int32),
            np.flatnonzero(places.is_new) + self._first_recent,
        )
        """Each value's code in the base, or else in the recent layer plus `_first_recent`."""
        self._source_of, self._unused, self._gaps = self._sources.data, unused.data, gaps.data

    def __len__(self) -> int:
        return len(self._sources)

    def __getitem__(self, code: int) -> str:
        source = self._source_of[code]
        if source < self._first_recent:
            return self._base[source]
        return self._recent[source - self._first_recent]

    def values(self, codes: Array) -> list[str]:
        sources = self._sources[codes]
        is_recent = sources >= self._first_recent
        if not np.count_nonzero(is_recent):
            return self._base.values(sources)
        old = iter(self._base.values(sources[~is_recent]))
        new = iter(self._recent.values(sources[is_recent] - self._first_recent))
        return [next(new if each else old) for each in is_recent.tolist()]

    def position(self, value: str) -> int:
        gap = self._base.position(value)
        kept = gap - bisect_left(self._unused, gap)
        first, end = bisect_left(self._gaps, gap), bisect_right(self._gaps, gap)
        return bisect_left(self, value, kept + first, kept + end)

    def in_base(self, codes: Array) -> Array:
        """The codes in the base of those of these values that it has."""
        sources = self._sources[codes]
        found: Array = sources[sources < self._first_recent]
        return found

    def flat(self) -> Dictionary:
        sources = self._sources
        firsts = np.flatnonzero(run_starts(sources - np.arange(len(sources))))
        pieces = []
        for source, length in zip(
            sources[firsts].tolist(), run_lengths(firsts, len(sources)).tolist(), strict=True
        ):
            layer, code = self._base, source
            if source >= self._first_recent:
                layer, code = self._recent, source - self._first_recent
            pieces.append(layer.text.data[layer.offsets[code] : layer.offsets[code + length]])
        sizes = np.concatenate([np.diff(self._base.offsets), [0], np.diff(self._recent.offsets)])
        return Dictionary(np.frombuffer(b"".join(pieces), np.uint8), offsets_of(sizes[sources]))


class LayeredColumn(Column):
    def __init__(self, base: Column, recent: Column, places: Places, rows: Splice) -> None:
        self.base, self.recent, self.places, self.rows = base, recent, places, rows

    @property
    def row_count(self) -> int:
        return len(self.rows)

    @cached_property
    def dictionary(self) -> LayeredDictionary:  # type: ignore[override]  # nobody assigns it
        base, places = self.base, self.places
        codes, losses = self._losses
        is_doubtful = ~np.isin(codes, places.codes[~places.is_new])
        unused = codes[is_doubtful].astype(np.int64)
        if len(unused):
            unused = unused[base.sizes[unused] == losses[is_doubtful]]
        return LayeredDictionary(base.dictionary, self.recent.dictionary, places, unused)

    @cached_property
    def offsets(self) -> Array:  # type: ignore[override]
        lengths = self.rows.apply(np.diff(self.base.offsets), np.diff(self.recent.offsets))
        return offsets_of(lengths, np.int32)

    @cached_property
    def codes(self) -> Array:  # type: ignore[override]
        entries = self.rows.of_runs(self.base.offsets, len(self.recent.codes))
        return entries.apply(self.dictionary.splice.moved(self.base.codes), self.recent_codes)

    @property
    def recent_codes(self) -> Array:
        """The end of `codes`, which the recent rows make."""
        return self.dictionary.recent_codes.take(self.recent.codes)

    @cached_property
    def sizes(self) -> Array:
        values, (codes, losses) = self.dictionary.splice, self._losses
        left = self.base.sizes.copy()
        left[codes] -= losses
        sizes = values.apply(left, np.zeros(len(values.gaps), np.int32))
        sizes[self.dictionary.recent_codes] += self.recent.sizes
        return sizes

    def occurrences(self, codes: range | Array) -> tuple[Array, Array]:
        dictionary, wanted = self.dictionary, np.asarray(codes, np.int64)
        old_rows, old_codes = self.base.occurrences(dictionary.in_base(wanted))
        is_kept = self.rows.is_kept[old_rows]
        new_rows, new_codes = self.recent.occurrences(
            np.flatnonzero(np.isin(dictionary.recent_codes, wanted))
        )
        rows = self.rows.moved(old_rows[is_kept]), new_rows + self.rows.kept
        found = dictionary.splice.moved(old_codes[is_kept]), dictionary.recent_codes[new_codes]
        return np.concatenate(rows), np.concatenate(found)

    def flat(self) -> Column:
        return Column(self.dictionary.flat(), self.offsets, self.codes)

    @cached_property
    def _losses(self) -> tuple[Array, Array]:
        """The base's codes of the values of its dropped rows, and how many of these have each."""
        dropped = self.rows.of_runs(self.base.offsets, 0).dropped
        return np.unique(self.base.codes[dropped], return_counts=True)
