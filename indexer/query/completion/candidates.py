"""The two ways to the values of a column that may complete what was typed."""

import re
from collections.abc import Iterator

import numpy as np

from indexer.criteria.clauses import Clause, Scoring
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.column import Column
from indexer.generation.arrays import Array
from indexer.query.snapshot import Snapshot

_VALUES_READ = 40
_BEST_WORKS = SearchRequest(facets=(), per_page=40)
_MAYBE_UMLAUT = re.compile("[aou](?!e)")


def filed_from(column: Column, start: str, is_finished: bool) -> Iterator[int]:
    """The commonest codes that begin so, also where one umlaut was typed without its dots."""
    if not start:
        return
    vowels = [found.end() for found in _MAYBE_UMLAUT.finditer(start[:-1])][:6]
    for variant in (start, *(f"{start[:at]}e{start[at:]}" for at in vowels)):
        # After a finished word comes a blank, or the separator, which sorts before it.
        first = column.dictionary.position(variant)
        end = column.dictionary.position(variant + ("!" if is_finished else "\U0010ffff"))
        sizes = column.sizes[first:end]
        places = np.arange(len(sizes))
        if len(sizes) > _VALUES_READ:
            order = places - (sizes.astype(np.int64) << 32)
            places = np.sort(np.argpartition(order, _VALUES_READ)[:_VALUES_READ])
        yield from (first + places).tolist()


def rows_found(snapshot: Snapshot, clause: Clause) -> Array:
    """Some matching editions of each of the most published works. Only the weight ranks them."""
    page = snapshot.index.match(Scoring(clause, 1), _BEST_WORKS).page
    numbers = [number for match in page for number in match.editions]
    rows: Array = snapshot.tables.rows_by_number[np.array(numbers, np.int64)]
    return rows
