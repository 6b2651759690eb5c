"""Puts the selected works in order and cuts out one page."""

import numpy as np

from indexer.criteria.request import EDITIONS_PER_HIT, SearchRequest
from indexer.engines.columns.editions import EditionTables
from indexer.engines.protocol import WorkMatch
from indexer.engines.tantivy.row_sets import RowSet
from indexer.generation.arrays import Array
from indexer.model.ids import work_id

_UNDATED = 10_000


def page_of_works(
    tables: EditionTables, selected: RowSet, ranked: Array | None, request: SearchRequest
) -> list[WorkMatch]:
    """`ranked` holds the best selected rows, best first; None if there is no query."""
    end = request.offset + request.per_page
    if request.offset >= selected.work_count:
        return []
    if ranked is not None and request.sort == "relevance":
        ordered = np.array(list(dict.fromkeys(tables.row_works[ranked].tolist())))
    else:
        ordered = _sorted_works(tables, selected, request.sort, end)
    works = ordered[request.offset : end]
    ranks = {} if ranked is None else {row: rank for rank, row in enumerate(ranked.tolist())}
    numbers = tables.work_numbers[works].tolist()
    return [
        WorkMatch(work_id(number), _best(tables, rows, ranks, request.sort), len(rows))
        for number, rows in zip(numbers, selected.rows_of(works), strict=True)
    ]


def _sorted_works(tables: EditionTables, selected: RowSet, sort: str, end: int) -> Array:
    if sort == "relevance":
        # With no words to go by, the works that the library has most editions of come first.
        works = selected.largest_works(end)
        keys = tables.work_ranks.take(works) - (tables.work_sizes[works].astype(np.int64) << 32)
    else:
        works, keys = selected.works, selected.of_works(tables.work_ranks).astype(np.int64)
        if sort != "title":
            keys += _primary_keys(tables, selected, sort).astype(np.int64) << 32
    first = np.argpartition(keys, end)[:end] if len(keys) > end else np.arange(len(keys))
    ordered: Array = works[first[np.argsort(keys[first])]]
    return ordered


def _primary_keys(tables: EditionTables, selected: RowSet, sort: str) -> Array:
    if sort == "creator":
        return tables.columns[sort].first_codes(selected.of_works(tables.work_rows[:-1]))
    if sort == "added":
        days = tables.added.credible(selected.rows)
        latest: Array = np.maximum.reduceat(days, selected.work_starts)
        return -latest
    years = selected.of(tables.spans["year"].first)
    signed = np.where(years < 0, _UNDATED, -years if sort == "year" else years)
    keys: Array = np.minimum.reduceat(signed, selected.work_starts)
    return keys


def _best(tables: EditionTables, rows: Array, ranks: dict[int, int], sort: str) -> list[int]:
    if sort == "added":
        rows = rows[np.argsort(-tables.added.credible(rows), kind="stable")]
    elif ranks and len(rows) > 1:
        unranked = len(ranks)
        rows = np.array(sorted(rows.tolist(), key=lambda row: ranks.get(row, unranked)))
    numbers: list[int] = tables.numbers[rows[:EDITIONS_PER_HIT]].tolist()
    return numbers
