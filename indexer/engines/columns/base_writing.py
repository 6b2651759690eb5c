"""Writes a base of the tables, with all that is worked out from its rows and columns."""

from pathlib import Path

import numpy as np

from indexer.engines.columns.column import Column, Postings
from indexer.engines.columns.facets import ValueTable, YearTable
from indexer.engines.columns.filed import FiledColumn
from indexer.engines.columns.files import ArrayFolder, Arrays, save_all
from indexer.engines.columns.layers import title_keys
from indexer.generation.arrays import inverse, load, save
from indexer.schema.facets import YEAR_FACETS
from indexer.schema.filing import FILED_COLUMNS
from indexer.schema.headings import HEADING_COLUMNS


def begin_base(folder: Path, arrays: Arrays) -> None:
    """`arrays` has all that the rows and works have, but for the columns."""
    sizes = np.diff(arrays["work_rows"])
    save_all(folder, arrays)
    save(folder, "row_works", np.arange(len(sizes), dtype=np.int32).repeat(sizes))
    save(folder, "work_order", arrays["work_numbers"].argsort())


def write_column(folder: Path, name: str, column: Column) -> None:
    save_all(folder, column.arrays(name))
    if name in HEADING_COLUMNS:
        save_all(folder, Postings.of(column).arrays(name))
    elif name not in FILED_COLUMNS:
        save_all(folder, ValueTable.arrays(column, name, load(folder, "row_works")))


def finish_base(folder: Path) -> None:
    base = ArrayFolder(folder)
    ranks = inverse(np.argsort(title_keys(base), kind="stable"))
    save(folder, "work_ranks", ranks)
    row_ranks = ranks.take(base["row_works"])
    for name in FILED_COLUMNS:
        save_all(folder, FiledColumn.arrays(Column.of(base, name), name, row_ranks))
    for name in YEAR_FACETS:
        save_all(folder, YearTable.arrays(base, name))
