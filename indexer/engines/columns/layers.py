"""The tables as they are stored: a base that generations share, and a recent layer.

The recent layer has the rows that updates have added since the base was written, with dictionaries
of its own, and says which works of the base they have dropped. Read together, the base's remaining
rows come first.
"""

from functools import cached_property
from pathlib import Path

import numpy as np

from indexer.engines.columns.column import Column
from indexer.engines.columns.files import ArrayFolder, Arrays, read_bundle
from indexer.engines.columns.layered_column import LayeredColumn, Places
from indexer.engines.columns.splice import Splice
from indexer.generation.arrays import Array, inverse, offsets_of

TABLES_FOLDER = "tables"
RECENT_FILE = "recent.msgpack"
UNUSED_NUMBERS = 1_000_000
"""So many cost too little to matter, however small the catalogue is."""


class Layers:
    """Opening, counting and finding works cost the same in a catalogue of any size."""

    def __init__(self, base: Arrays, recent: Arrays) -> None:
        """`recent` is empty for the first release's tables."""
        self.base, self.recent = base, recent
        dropped, added = (recent.get(n, np.empty(0, np.int64)) for n in ("dropped", "work_numbers"))
        self.is_flat = not len(dropped) and not len(added)
        self.works = Splice.appending(len(base["work_numbers"]), dropped, len(added))
        self.rows = self.works.of_runs(base["work_rows"], len(recent.get("numbers", ())))
        self._columns: dict[str, Column] = {}

    @classmethod
    def open(cls, generation: Path) -> "Layers":
        """The base's files are mapped only when they are asked for."""
        base = ArrayFolder(generation / TABLES_FOLDER)
        return cls(base, read_bundle(base.path / RECENT_FILE) if "work_order" in base else {})

    def by_row(self, name: str) -> Array:
        old = self.base[name]
        return old if self.is_flat else self.rows.apply(old, self.recent[name])

    def by_work(self, name: str) -> Array:
        old = self.base[name]
        return old if self.is_flat else self.works.apply(old, self.recent[name])

    @cached_property
    def work_rows(self) -> Array:
        old = self.base["work_rows"]
        if self.is_flat:
            return old
        sizes = self.works.apply(np.diff(old), np.diff(self.recent["work_rows"]))
        return offsets_of(sizes, np.int32)

    @cached_property
    def row_works(self) -> Array:
        old = self.base["row_works"]
        if self.is_flat:
            return old
        return self.rows.apply(self.works.moved(old), self.recent_row_works)

    @cached_property
    def recent_row_works(self) -> Array:
        """For each recent row, its work's place among all works."""
        return self.works.inserted.repeat(np.diff(self.recent["work_rows"]))

    @cached_property
    def work_ranks(self) -> Array:
        titles = self.column("title")
        if not isinstance(titles, LayeredColumn):
            return self.base["work_ranks"]
        dictionary = titles.dictionary
        old = title_keys(self.base, dictionary.splice.moved(np.arange(dictionary.splice.old_size)))
        new = title_keys(self.recent, dictionary.recent_codes)
        order = inverse(self.base["work_ranks"])
        kept = self.works.moved(order[self.works.is_kept.take(order)])
        order = np.concatenate([kept, self.works.inserted], dtype=np.int32)
        # A stable sort only passes over the base's works, which are in order already.
        keys = self.works.apply(old, new).take(order)
        return inverse(order.take(np.argsort(keys, kind="stable")))

    def column(self, name: str) -> Column:
        if name not in self._columns:
            column = Column.of(self.base, name)
            if not self.is_flat:
                recent, places = Column.of(self.recent, name), Places.stored(self.recent, name)
                column = LayeredColumn(column, recent, places, self.rows)
            self._columns[name] = column
        return self._columns[name]

    def find(self, work_numbers: Array) -> tuple[Array, Array]:
        """The places of these works in the base and in the recent layer, each ascending."""
        numbers, order = self.base["work_numbers"], self._work_order
        after = numbers.searchsorted(work_numbers, sorter=order)
        places = order[after[after < len(order)]]
        old = places[numbers[places] == work_numbers[after < len(order)]]
        is_new = np.isin(self.recent.get("work_numbers", ()), work_numbers)
        return np.setdiff1d(old, self.works.dropped), np.flatnonzero(is_new)

    def present(self, work_numbers: Array) -> Array:
        """Those of these works that the tables have."""
        old, new = self.find(work_numbers)
        return np.append(self.base["work_numbers"][old], self.recent["work_numbers"][new])

    @cached_property
    def _work_order(self) -> Array:
        order = self.base.get("work_order")
        return self.base["work_numbers"].argsort() if order is None else order

    @property
    def next_number(self) -> int:
        """Every document has a lower number."""
        if self.recent:
            return int(self.recent["next_number"][0])
        return int(self.base["numbers"][-1]) + 1 if len(self.rows) else 0

    @property
    def is_worn(self) -> bool:
        """Whether updates have left so many numbers unused that a fresh index is worth its time.

        `rows_by_number` has room for every number ever given out.
        """
        return self.next_number - len(self.rows) > max(UNUSED_NUMBERS, 3 * len(self.rows))


def title_keys(layer: Arrays, recoded: Array | None = None) -> Array:
    """What a layer's works are ranked by. `recoded` has another code for each of its titles.

    Every row has a title. Among equal titles, `work_ties` is an arbitrary order that depends on the
    works' records and not on their ids.
    """
    codes = layer["title.codes"].take(layer["title.rows"].take(layer["work_rows"][:-1]))
    if recoded is not None:
        codes = recoded.take(codes)
    keys: Array = codes.astype(np.int64) << 32 | layer["work_ties"]
    return keys
