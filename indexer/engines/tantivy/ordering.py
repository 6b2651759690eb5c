"""Puts the selected works in order and cuts out one page."""

from itertools import accumulate, islice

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
        ordered = np.array(list(dict.fromkeys(tables.row_works.take(ranked).tolist())))
    else:
        ordered = _sorted_works(tables, selected, request.sort, end)
    works = ordered[request.offset : end]
    matched = selected.rows_of(works)
    if request.sort == "added":
        best = [rows[np.argsort(-tables.added.credible(rows), kind="stable")] for rows in matched]
    else:
        best = matched if ranked is None else _in_order_of(ranked, matched)
    shown = [rows[:EDITIONS_PER_HIT] for rows in best]
    numbers = iter(tables.numbers.take(np.concatenate(shown)).tolist())
    return [
        WorkMatch(work_id(work), list(islice(numbers, len(some))), len(rows))
        for work, some, rows in zip(
            tables.work_numbers[works].tolist(), shown, matched, strict=True
        )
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


def _in_order_of(ranked: Array, groups: list[Array]) -> list[Array]:
    """In each group of rows, those that are not `ranked` stay in their order at the end."""
    sizes, rows = list(map(len, groups)), np.concatenate(groups)
    if len(rows) == len(groups) or not len(ranked):
        return groups
    by_row = ranked.argsort()
    ranks = by_row.take(ranked.searchsorted(rows, sorter=by_row), mode="clip")
    ranks[ranked.take(ranks) != rows] = len(ranked)
    rows = rows.take(np.lexsort((ranks, np.arange(len(groups)).repeat(sizes))))
    return [rows[end - size : end] for size, end in zip(sizes, accumulate(sizes), strict=True)]
