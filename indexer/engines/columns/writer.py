"""Writes a generation's tables: what stays of the last ones, and then the new rows."""

import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np

from indexer.engines.columns.column import Column
from indexer.engines.columns.column_writing import ColumnPart, write_column, write_updated_column
from indexer.engines.columns.days import DayTable
from indexer.engines.columns.editions import DECLARED_FILE, TABLES_FOLDER, EditionTables
from indexer.engines.columns.facets import ValueTable, YearTable
from indexer.engines.columns.filed import FiledColumn
from indexer.engines.columns.rows import Rows, column_names
from indexer.engines.columns.years import Spans
from indexer.generation.arrays import Array, is_among, joined, load, offsets_of, save
from indexer.schema.declared import Declared
from indexer.schema.facets import YEAR_FACETS
from indexer.schema.filing import FILED_COLUMNS
from indexer.schema.headings import HEADING_COLUMNS


class ColumnTask(NamedTuple):
    name: str
    folder: Path
    scratch: Path
    previous: Path | None
    """The folder of the last tables, of which the scratch folder says which rows stay."""


Mapper = Callable[[Callable[[ColumnTask], None], Iterable[ColumnTask]], Iterator[None]]


class TablesWriter:
    def __init__(
        self,
        generation: Path,
        scratch: Path,
        previous: EditionTables | None,
        dropped_works: Array,
        declared: Declared,
    ) -> None:
        self._declared = declared
        self._columns = [*column_names(declared), *FILED_COLUMNS]
        self._folder = generation / TABLES_FOLDER
        self._scratch = scratch
        self._previous = previous.folder if previous is not None else None
        self._parts: list[Rows] = []
        self._numbers: list[Array] = []
        self.next_number = self.new_rows = 0
        if previous is not None:
            kept = ~is_among(previous.work_numbers, dropped_works)
            rows = np.flatnonzero(kept[previous.row_works])
            save(scratch, "kept_rows", rows)
            self._numbers.append(previous.numbers[rows])
            self.next_number = previous.next_number
            self._parts.append(
                Rows(
                    previous.work_numbers[kept],
                    previous.work_sizes[kept],
                    previous.work_ties[kept],
                    previous.added.days[rows],
                    {name: spans.take(rows) for name, spans in previous.spans.items()},
                    {},
                )
            )

    def add(self, rows: Rows) -> None:
        count = int(rows.work_sizes.sum())
        self._numbers.append(np.arange(self.next_number, self.next_number + count))
        self.next_number += count
        self.new_rows += count
        self._parts.append(rows._replace(columns={}))
        # Text waits on disk, so that a process has only one column at a time in memory.
        for name in self._columns:
            part = rows.columns.get(name) or ColumnPart.of([()] * count)
            with (self._scratch / f"{name}.column").open("ab") as file:
                pickle.dump(part, file)

    def write(self, mapper: Mapper = map) -> None:
        """`mapper` may spread the columns over several processes."""
        folder, parts = self._folder, self._parts
        folder.mkdir()
        sizes = joined([part.work_sizes for part in parts], np.int32)
        row_works = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
        work_rows = offsets_of(sizes).astype(np.int32)
        ties = joined([part.work_ties for part in parts], np.uint32)
        (folder / DECLARED_FILE).write_bytes(msgspec.json.encode(self._declared))
        save(folder, "numbers", joined(self._numbers, np.int64))
        save(folder, "row_works", row_works)
        save(folder, "work_rows", work_rows)
        save(folder, "work_numbers", joined([part.work_numbers for part in parts], np.int64))
        save(folder, "work_ties", ties)
        DayTable.write(folder, joined([part.days_added for part in parts], np.int32))
        tasks = (ColumnTask(name, folder, self._scratch, self._previous) for name in self._columns)
        deque(mapper(_write_column, tasks), maxlen=0)

        titles = Column.open(folder, "title").first_codes(work_rows[:-1])
        ranks = np.empty(len(sizes), np.int32)
        ranks[np.lexsort((ties, titles))] = np.arange(len(sizes))
        save(folder, "work_ranks", ranks)
        for name in FILED_COLUMNS:
            FiledColumn.write(folder, name, row_works, ranks)
        for name in YEAR_FACETS:
            Spans.join([part.spans[name] for part in parts]).write(folder, name)
            YearTable.write_tally(folder, name, row_works)


def _write_column(task: ColumnTask) -> None:
    if task.previous is None:
        write_column(task.folder, task.name, _column_parts(task))
    else:
        last, kept_rows = Column.open(task.previous, task.name), load(task.scratch, "kept_rows")
        write_updated_column(task.folder, task.name, last, kept_rows, _column_parts(task))
    if task.name not in HEADING_COLUMNS | FILED_COLUMNS:
        ValueTable.write_tally(task.folder, task.name, load(task.folder, "row_works"))


def _column_parts(task: ColumnTask) -> Iterator[ColumnPart]:
    path = task.scratch / f"{task.name}.column"
    if path.exists():
        with path.open("rb") as file:
            while file.peek(1):
                yield pickle.load(file)
