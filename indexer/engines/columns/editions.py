"""The tables of one generation. A work's editions are consecutive rows, as its page lists them."""

from functools import cached_property
from pathlib import Path

import msgspec
import numpy as np

from indexer.criteria.filters import Filter, Since
from indexer.engines.columns.column import Column
from indexer.engines.columns.days import DayTable
from indexer.engines.columns.facets import FacetTable, ValueTable, YearTable
from indexer.engines.columns.filed import FiledColumn
from indexer.engines.columns.rows import column_names
from indexer.engines.columns.years import Spans
from indexer.generation.arrays import Array, load
from indexer.generation.folder import of_another_version
from indexer.schema.declared import OF_FIRST_RELEASE, Declared
from indexer.schema.facets import YEAR_FACETS
from indexer.schema.filing import FILED_COLUMNS

TABLES_FOLDER = "tables"
DECLARED_FILE = "declared.json"
UNUSED_NUMBERS = 1_000_000
"""So many cost too little to matter, however small the catalogue is."""


class EditionTables:
    def __init__(self, generation: Path) -> None:
        self.folder = folder = generation / TABLES_FOLDER
        self.numbers = load(folder, "numbers")
        """Each row's document number in the engine, ascending. Updates leave gaps."""
        self.row_works = load(folder, "row_works")
        """Each row's place among the works."""
        self.work_rows = load(folder, "work_rows")
        """Each work's first row, and the end of the last work."""
        self.work_numbers = load(folder, "work_numbers")
        self.work_ties = load(folder, "work_ties")
        """An arbitrary order of the works that depends on their records, not on their ids."""
        self.work_ranks = load(folder, "work_ranks")
        """Each work's place in the order of titles and then `work_ties`."""
        self.added = DayTable(folder, len(self.numbers))
        self.declared = declared = _declared_in(folder)
        try:
            self.columns = {name: Column.open(folder, name) for name in column_names(declared)}
            self.filed = {name: FiledColumn.open(folder, name) for name in FILED_COLUMNS}
            self.spans = {name: Spans.open(folder, name) for name in YEAR_FACETS}
        except FileNotFoundError as error:
            # The manifest has vouched for the files that were written, so this one never was.
            raise of_another_version(generation) from error
        self.facets: dict[str, FacetTable] = {
            name: ValueTable(folder, facet, self.columns[facet.column])
            for name, facet in declared.value_facets.items()
        }
        self.facets |= {name: YearTable(folder, name, self.spans[name]) for name in YEAR_FACETS}

    def __len__(self) -> int:
        return len(self.numbers)

    def passing(self, name: str, chosen: Filter, rows: Array | None) -> Array:
        """A mask of those of these rows, or of all, that pass a filter."""
        if isinstance(chosen, Since):
            return self.added.passing(chosen, rows)
        return self.facets[name].passing(chosen, rows)

    @cached_property
    def all_rows(self) -> Array:
        return np.arange(len(self), dtype=np.int32)

    @cached_property
    def rows_by_number(self) -> Array:
        rows = np.zeros(self.next_number, np.int32)
        rows[self.numbers] = self.all_rows
        return rows

    @cached_property
    def work_sizes(self) -> Array:
        return np.diff(self.work_rows)

    @property
    def next_number(self) -> int:
        return int(self.numbers[-1]) + 1 if len(self) else 0

    @property
    def is_worn(self) -> bool:
        """Whether updates have left so many numbers unused that a fresh index is worth its time.

        Tantivy's bitmaps and `rows_by_number` have room for every number ever given out.
        """
        return self.next_number - len(self) > max(UNUSED_NUMBERS, 3 * len(self))


def _declared_in(folder: Path) -> Declared:
    path = folder / DECLARED_FILE
    if not path.exists():
        return OF_FIRST_RELEASE
    return msgspec.json.decode(path.read_bytes(), type=Declared)
