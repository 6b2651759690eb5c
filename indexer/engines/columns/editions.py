"""The tables of one generation. A work's editions are consecutive rows, as its page lists them."""

from functools import cached_property
from pathlib import Path

import msgspec
import numpy as np

from indexer.criteria.filters import Filter, Since
from indexer.engines.columns.days import DayTable
from indexer.engines.columns.facets import FacetTable, ValueTable, YearTable
from indexer.engines.columns.filed import FiledColumn
from indexer.engines.columns.layers import TABLES_FOLDER, Layers
from indexer.engines.columns.rows import column_names
from indexer.engines.columns.years import Spans
from indexer.generation.arrays import Array
from indexer.generation.folder import of_another_version
from indexer.model.ids import work_number
from indexer.schema.declared import OF_FIRST_RELEASE, Declared
from indexer.schema.facets import YEAR_FACETS
from indexer.schema.filing import FILED_COLUMNS

DECLARED_FILE = "declared.json"


class EditionTables:
    """Both layers as one. Opening maps every file, and each array is spliced at its first use."""

    def __init__(self, generation: Path) -> None:
        self.declared = declared = _declared_in(generation / TABLES_FOLDER)
        try:
            stored = Layers.open(generation)
            self._layers = layers = Layers(dict(stored.base), stored.recent)
            self.columns = {name: layers.column(name) for name in column_names(declared)}
            self.filed = {name: FiledColumn.open(layers, name) for name in FILED_COLUMNS}
            self._years = {name: YearTable(layers, name) for name in YEAR_FACETS}
            self.facets: dict[str, FacetTable] = {
                name: ValueTable(layers, facet, self.columns[facet.column])
                for name, facet in declared.value_facets.items()
            }
        except KeyError as error:
            # The manifest has vouched for the files that were written, so this one never was.
            raise of_another_version(generation) from error
        self.facets |= self._years
        self.added = DayTable(layers)
        self.next_number = layers.next_number
        self.work_count = len(layers.works)
        self._size = len(layers.rows)

    def __len__(self) -> int:
        return self._size

    def passing(self, name: str, chosen: Filter, rows: Array | None) -> Array:
        """A mask of those of these rows, or of all, that pass a filter."""
        if isinstance(chosen, Since):
            return self.added.passing(chosen, rows)
        return self.facets[name].passing(chosen, rows)

    def rows_of_work(self, work_id: str) -> Array:
        """The tables must have the work."""
        (old, new), works = (
            self._layers.find(np.array([work_number(work_id)], np.int64)),
            self._layers.works,
        )
        (place,) = np.append(works.moved(old), works.kept + new)
        return np.arange(self.work_rows[place], self.work_rows[place + 1])

    def rows_numbered(self, numbers: Array) -> Array:
        """The rows of these documents. Both are in ascending order."""
        rows = self.rows_by_number.take(numbers)
        if not self.numbers_ascend:
            # Few are out of order, so a stable sort is quick.
            rows.sort(kind="stable")
        return rows

    @cached_property
    def numbers_ascend(self) -> bool:
        """They do unless an edition has kept its document while its work was indexed again."""
        return bool((self.numbers[1:] > self.numbers[:-1]).all())

    @cached_property
    def numbers(self) -> Array:
        """Each row's document number in the engine. After updates they may be in any order."""
        return self._layers.by_row("numbers")

    @cached_property
    def row_works(self) -> Array:
        """Each row's place among the works."""
        return self._layers.row_works

    @cached_property
    def work_rows(self) -> Array:
        """Each work's first row, and the end of the last work."""
        return self._layers.work_rows

    @cached_property
    def work_numbers(self) -> Array:
        return self._layers.by_work("work_numbers")

    @cached_property
    def work_ranks(self) -> Array:
        """Each work's place in the order of titles."""
        return self._layers.work_ranks

    @cached_property
    def spans(self) -> dict[str, Spans]:
        return {name: table.spans for name, table in self._years.items()}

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


def _declared_in(folder: Path) -> Declared:
    path = folder / DECLARED_FILE
    if not path.exists():
        return OF_FIRST_RELEASE
    return msgspec.json.decode(path.read_bytes(), type=Declared)
