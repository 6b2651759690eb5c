"""Puts the selected works in order and cuts out one page."""

import numpy as np

from indexer.engines.protocol import WorkMatch
from indexer.engines.tantivy.counting import Selection
from indexer.ids import work_id
from indexer.search.request import EDITIONS_PER_HIT, SearchRequest
from indexer.tables.arrays import Array
from indexer.tables.editions import EditionTables

_UNDATED = 10_000


def page_of_works(
    tables: EditionTables, selection: Selection, ranked: Array | None, request: SearchRequest
) -> list[WorkMatch]:
    """`ranked` holds the best selected rows, best first; None if there is no query."""
    end = request.offset + request.per_page
    if request.offset >= selection.total:
        return []
    if ranked is not None and request.sort == "relevance":
        works = list(dict.fromkeys(tables.row_works[ranked].tolist()))[:end]
    else:
        works = _sorted_works(tables, selection, request.sort, end).tolist()
    ranks = {} if ranked is None else {row: rank for rank, row in enumerate(ranked.tolist())}
    return [_match(tables, selection.rows, work, ranks) for work in works[request.offset :]]


def _sorted_works(tables: EditionTables, selection: Selection, sort: str, end: int) -> Array:
    works = tables.row_works[selection.rows[selection.work_starts]]
    keys = _primary_keys(tables, selection, works, sort)
    if len(works) > end:
        contenders = keys <= np.partition(keys, end - 1)[end - 1]
        works, keys = works[contenders], keys[contenders]
    titles = tables.columns["title"].first_codes(tables.work_rows[works])
    ordered: Array = works[np.lexsort((tables.work_ties[works], titles, keys))[:end]]
    return ordered


def _primary_keys(tables: EditionTables, selection: Selection, works: Array, sort: str) -> Array:
    if sort in ("title", "creator"):
        return tables.columns[sort].first_codes(tables.work_rows[works])
    if sort == "relevance":
        # With no words to go by, the works that the library has most editions of come first.
        return -tables.work_sizes[works]
    years = tables.years[selection.rows]
    signed = np.where(years < 0, _UNDATED, -years if sort == "year" else years)
    keys: Array = np.minimum.reduceat(signed, selection.work_starts)
    return keys


def _match(tables: EditionTables, selected: Array, work: int, ranks: dict[int, int]) -> WorkMatch:
    start, end = np.searchsorted(selected, tables.work_rows[work : work + 2].astype(selected.dtype))
    rows = selected[start:end].tolist()
    best = sorted(rows, key=lambda row: ranks.get(row, len(ranks)))[:EDITIONS_PER_HIT]
    return WorkMatch(
        work_id(int(tables.work_numbers[work])), tables.numbers[best].tolist(), len(rows)
    )
