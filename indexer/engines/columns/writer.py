"""Gathers a run's rows, and writes a generation's tables."""

import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np

from indexer.engines.columns import base_writing
from indexer.engines.columns.column import Column
from indexer.engines.columns.column_writing import ColumnPart, column_of
from indexer.engines.columns.editions import DECLARED_FILE
from indexer.engines.columns.files import Arrays, write_bundle
from indexer.engines.columns.keeping import NO_NUMBER
from indexer.engines.columns.layered_column import Places
from indexer.engines.columns.layers import RECENT_FILE, TABLES_FOLDER, Layers
from indexer.engines.columns.rows import Rows, column_names, joined_rows
from indexer.engines.columns.updating import Update
from indexer.generation.arrays import Array
from indexer.schema.declared import Declared
from indexer.schema.filing import FILED_COLUMNS


class ColumnTask(NamedTuple):
    name: str
    folder: Path
    scratch: Path


Mapper = Callable[[Callable[[ColumnTask], None], Iterable[ColumnTask]], Iterator[None]]


class TablesWriter:
    def __init__(
        self,
        generation: Path,
        scratch: Path,
        previous: Layers | None,
        dropped_works: Array,
        declared: Declared,
    ) -> None:
        self._declared = declared
        self._columns = [*column_names(declared), *FILED_COLUMNS]
        self._folder = generation / TABLES_FOLDER
        self._scratch = scratch
        self._previous = previous
        self._dropped_works = dropped_works
        self._parts: list[Rows] = []
        self.next_number = previous.next_number if previous else 0
        self.new_rows = 0

    def add(self, rows: Rows) -> None:
        numbers = rows.numbers.copy()
        unnumbered = np.flatnonzero(numbers == NO_NUMBER)
        numbers[unnumbered] = self.next_number + np.arange(len(unnumbered))
        self.next_number += len(unnumbered)
        self.new_rows += len(numbers)
        self._parts.append(rows._replace(numbers=numbers, columns={}))
        # Text waits on disk, so that a process has only one column at a time in memory.
        for name in self._columns:
            part = rows.columns.get(name) or ColumnPart.of([()] * len(numbers))
            with (self._scratch / f"{name}.column").open("ab") as file:
                pickle.dump(part, file)

    def keep(self, works: Sequence[int]) -> None:
        """Some of those that were to be dropped stay as they are."""
        self._dropped_works = np.setdiff1d(self._dropped_works, np.array(works, np.int64))

    def write(self, mapper: Mapper = map) -> None:
        """`mapper` may spread the columns of a full build over several processes."""
        self._folder.mkdir()
        (self._folder / DECLARED_FILE).write_bytes(msgspec.json.encode(self._declared))
        recent = self._update(self._previous) if self._previous else self._build(mapper)
        next_number = np.array([self.next_number])
        write_bundle(self._folder / RECENT_FILE, {**recent, "next_number": next_number})

    def _build(self, mapper: Mapper) -> Arrays:
        """Like `_update`, it returns the recent layer."""
        base_writing.begin_base(self._folder, joined_rows(self._parts))
        tasks = (ColumnTask(name, self._folder, self._scratch) for name in self._columns)
        deque(mapper(_write_column, tasks), maxlen=0)
        base_writing.finish_base(self._folder)
        return self._empty_layer()

    def _update(self, last: Layers) -> Arrays:
        update = Update(last, self._dropped_works, joined_rows(self._parts))
        added = partial(_added_column, self._scratch)
        if update.merges:
            update.write_merged(self._folder, self._columns, added)
            return self._empty_layer()
        update.link_base(self._folder)
        return update.recent(self._columns, added)

    def _empty_layer(self) -> Arrays:
        arrays = {**joined_rows([]), "dropped": np.empty(0, np.int64)}
        for name in self._columns:
            column = column_of(name, [])
            arrays |= column.arrays(name) | Places.of([], column.dictionary).arrays(name)
        return arrays


def _write_column(task: ColumnTask) -> None:
    base_writing.write_column(task.folder, task.name, _added_column(task.scratch, task.name))


def _added_column(scratch: Path, name: str) -> Column:
    return column_of(name, _parts_in(scratch / f"{name}.column"))


def _parts_in(path: Path) -> Iterator[ColumnPart]:
    if path.exists():
        with path.open("rb") as file:
            while file.peek(1):
                yield pickle.load(file)
