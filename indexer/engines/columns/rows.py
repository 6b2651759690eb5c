"""What the tables hold of some works."""

import zlib
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.column_writing import ColumnPart
from indexer.engines.columns.keeping import Documents
from indexer.engines.columns.years import Spans
from indexer.generation.arrays import Array, joined, offsets_of
from indexer.model.ids import work_number
from indexer.model.works import Edition, WholeWork, Work
from indexer.schema.days import day_number
from indexer.schema.declared import Declared
from indexer.schema.facets import VALUE_FACETS, YEAR_FACETS, local_facets_of
from indexer.schema.filing import FILED_COLUMNS
from indexer.schema.headings import HEADING_COLUMNS

COLUMNS: dict[str, Callable[[Edition, Work], Sequence[str]]] = {
    **{name: facet.stored_values for name, facet in VALUE_FACETS.items()},
    **HEADING_COLUMNS,
    **FILED_COLUMNS,
}

_YEARS = [name for facet in YEAR_FACETS for name in Spans.names(facet)]
BY_ROW = {
    "numbers": np.int64,
    "digests": np.uint64,
    "days_added": np.int32,
    **dict.fromkeys(_YEARS, np.int16),
}
BY_WORK = {"work_numbers": np.int64, "work_ties": np.uint32, "work_digests": np.uint64}
"""The arrays of a layer that have one number for each row or work, with their types."""


def column_names(declared: Declared) -> list[str]:
    return [*(facet.column for facet in declared.value_facets.values()), *HEADING_COLUMNS]


class Rows(NamedTuple):
    work_numbers: Array
    work_sizes: Array
    work_ties: Array
    work_digests: Array
    numbers: Array
    """That of the document which an edition keeps; `NO_NUMBER` if it gets a new one."""
    digests: Array
    days_added: Array
    spans: dict[str, Spans]
    columns: dict[str, ColumnPart]
    """Without the local facets for which none of the rows has a value."""


def rows_of(works: Sequence[WholeWork], digests: Sequence[int], documents: Documents) -> Rows:
    editions = [edition for whole in works for edition in whole.editions]
    their_works = [whole.work for whole in works for _ in whole.editions]
    columns = COLUMNS | {facet.column: facet.stored_values for facet in local_facets_of(editions)}
    return Rows(
        work_numbers=np.array([work_number(whole.work.id) for whole in works], np.int64),
        work_sizes=np.array([len(whole.editions) for whole in works], np.int32),
        work_ties=np.array([work_tie(whole) for whole in works], np.uint32),
        work_digests=np.array(digests, np.uint64),
        numbers=documents.numbers,
        digests=documents.digests,
        days_added=np.array([day_number(edition.added) for edition in editions], np.int32),
        spans={
            name: Spans.of(list(map(facet.of_edition, editions, their_works)))
            for name, facet in YEAR_FACETS.items()
        },
        columns={
            name: ColumnPart.of(list(map(values, editions, their_works)))
            for name, values in columns.items()
        },
    )


def joined_rows(parts: Sequence[Rows]) -> dict[str, Array]:
    """As a layer has them, without the columns."""
    named = [part._asdict() for part in parts]
    for arrays in named:
        for facet, spans in arrays["spans"].items():
            arrays.update(zip(Spans.names(facet), spans, strict=True))
    sizes = joined([part.work_sizes for part in parts], np.int32)
    return {"work_rows": offsets_of(sizes, np.int32)} | {
        name: joined([arrays[name] for arrays in named], dtype)
        for name, dtype in (BY_ROW | BY_WORK).items()
    }


def work_tie(whole: WholeWork) -> int:
    own = next(edition for edition in whole.editions if not edition.own_work_id)
    return zlib.crc32(str(own.key).encode())
