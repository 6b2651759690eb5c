"""Lists all documents that a query matches, for which Tantivy's bindings have no collector."""

from operator import itemgetter

import numpy as np
from tantivy import DocAddress, FieldType, Order, Query, Searcher

from indexer.criteria.deadline import check_deadline
from indexer.engines.tantivy.queries import all_of, unscored
from indexer.engines.tantivy.schema import BLOCK, schema
from indexer.generation.arrays import Array

_HITS_PER_BLOCK = 7
"""Python pays as much for one block of the aggregation as for so many hits."""

BLOCKS_AT_ONCE = 32_768
"""Tantivy refuses an aggregation of more than 65,000 buckets, and its bindings allow no more."""


def count_of(result: object) -> int:
    return int(result.count)  # type: ignore[attr-defined]  # missing from Tantivy's stubs


def numbers_at(searcher: Searcher, addresses: list[DocAddress]) -> Array:
    # Tantivy would open the field in each segment even for no document.
    return np.array(addresses and searcher.fast_field_values("number", addresses), np.int64)


def all_numbers(searcher: Searcher, query: Query, size: int, count: int | None = None) -> Array:
    """The numbers of the matches, ascending, which all lie below `size`."""
    query = unscored(query)
    check_deadline()
    if count is None:
        count = count_of(searcher.search(query, 1))
    if count == 0:
        return np.empty(0, np.int64)
    if count < _HITS_PER_BLOCK * size // BLOCK:
        hits = searcher.search(query, count, False, "number", order=Order.Asc).hits
        return np.fromiter(map(itemgetter(0), hits), np.int64, len(hits))
    return numbers_by_blocks(searcher, query, size)


def numbers_by_blocks(searcher: Searcher, query: Query, size: int) -> Array:
    """As `all_numbers`. It is the quicker way for many matches, and needs no count first."""
    step = BLOCKS_AT_ONCE * BLOCK
    if size <= step:
        return _summed_numbers(searcher, query)
    slices = (all_of(query, _numbered(start, start + step)) for start in range(0, size, step))
    return np.concatenate([_summed_numbers(searcher, part) for part in slices])


def _numbered(start: int, stop: int) -> Query:
    return Query.range_query(
        schema(), "number", FieldType.Unsigned, start, stop, include_upper=False
    )


def _summed_numbers(searcher: Searcher, query: Query) -> Array:
    """Each document has one bit of its block, so their sums make a bitmap."""
    check_deadline()
    blocks = {"field": "number", "interval": BLOCK, "min_doc_count": 1}
    request = {"blocks": {"histogram": blocks, "aggs": {"bits": {"sum": {"field": "bit"}}}}}
    buckets = searcher.aggregate(query, request)["blocks"]["buckets"]
    starts = np.array([bucket["key"] for bucket in buckets], np.int64)
    words = np.array([bucket["bits"]["value"] for bucket in buckets]).astype("<u8")
    places = np.flatnonzero(np.unpackbits(words.view(np.uint8), bitorder="little"))
    numbers: Array = starts[places >> 6] + (places & 63)
    return numbers
