"""An update of the tables: it writes the recent layer anew, and now and then merges it."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from indexer.engines.columns import base_writing
from indexer.engines.columns.column import Column, Dictionary
from indexer.engines.columns.column_writing import refuse_overflow
from indexer.engines.columns.facets import YearTable
from indexer.engines.columns.files import ArrayFolder, Arrays
from indexer.engines.columns.layered_column import LayeredColumn, Places
from indexer.engines.columns.layers import Layers
from indexer.engines.columns.rows import BY_ROW, BY_WORK
from indexer.generation import layers as merging
from indexer.generation.arrays import Array
from indexer.generation.folder import link_or_copy


class Update:
    def __init__(self, last: Layers, dropped_works: Array, added: Arrays) -> None:
        """`added` has all that the new rows and works have, but for the columns."""
        self._last = last
        of_base, of_recent = last.find(dropped_works)
        # The new rows lie on the last recent layer as that lies on the base.
        self._upper = Layers(last.recent, {**added, "dropped": of_recent})
        dropped = np.union1d(last.works.dropped, of_base)
        self._whole = Layers(last.base, {**_flat(self._upper), "dropped": dropped})

    @property
    def merges(self) -> bool:
        rows = self._whole.rows
        is_due = merging.is_due(len(rows.dropped) + len(rows.gaps), rows.old_size)
        return is_due or not YearTable.has_tally(self._last.base)

    def write_merged(
        self, folder: Path, names: Sequence[str], added: Callable[[str], Column]
    ) -> None:
        base_writing.begin_base(folder, _flat(self._whole))
        for name in names:
            base_writing.write_column(folder, name, self._column(name, added(name)).flat())
        base_writing.finish_base(folder)

    def link_base(self, folder: Path) -> None:
        base = self._last.base
        assert isinstance(base, ArrayFolder)
        for name in base:
            link_or_copy(base.path / f"{name}.npy", folder / f"{name}.npy")

    def recent(self, names: Sequence[str], added: Callable[[str], Column]) -> Arrays:
        arrays = dict(self._whole.recent)
        for name in names:
            column = self._column(name, added(name))
            arrays |= column.recent.arrays(name) | column.places.arrays(name)
        return arrays

    def _column(self, name: str, added: Column) -> LayeredColumn:
        base, last = Column.of(self._last.base, name), Column.of(self._last.recent, name)
        refuse_overflow(name, len(base.codes) + len(last.codes) + len(added.codes))
        values = _encoded(added.dictionary)
        in_last = Places.of(values, last.dictionary)
        recent = LayeredColumn(last, added, in_last, self._upper.rows)
        unknown = [values[code] for code in np.flatnonzero(in_last.is_new).tolist()]
        known, sought = Places.stored(self._last.recent, name), Places.of(unknown, base.dictionary)
        places = Places(*map(recent.dictionary.splice.apply, known, sought))
        return LayeredColumn(base, recent.flat(), places, self._whole.rows)


def _flat(layers: Layers) -> dict[str, Array]:
    return {
        **{name: layers.by_row(name) for name in BY_ROW},
        **{name: layers.by_work(name) for name in BY_WORK},
        "work_rows": layers.work_rows,
    }


def _encoded(dictionary: Dictionary) -> list[bytes]:
    return dictionary.text.tobytes().split(b"\n")[:-1]
