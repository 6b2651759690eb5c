"""Searches one generation of the Tantivy index."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from tantivy import DocAddress, Index, Occur, Query

from indexer.engines.documents import CONTAINED
from indexer.engines.protocol import DocumentKind, Matches
from indexer.engines.tantivy.counting import Selection
from indexer.engines.tantivy.ordering import page_of_works
from indexer.engines.tantivy.queries import all_of, any_of, to_query, unscored
from indexer.engines.tantivy.schema import BLOCK, TANTIVY_FOLDER
from indexer.generations import needs_rebuild
from indexer.search.clauses import Clause
from indexer.search.request import SearchRequest
from indexer.tables.arrays import Array
from indexer.tables.editions import EditionTables

FIRST_LOOK = 400
"""How many hits to rank before it is known how many there are."""


class TantivyReader:
    def __init__(self, generation: Path, tables: EditionTables) -> None:
        self._generation = generation
        self._tables = tables
        with self._reporting():
            index = Index.open(str(generation / TANTIVY_FOLDER))
            index.config_reader("manual")
            self._searcher = index.searcher()

    def match(self, clause: Clause | None, request: SearchRequest) -> Matches:
        with self._reporting():
            if clause is None:
                selection, ranked = Selection(self._tables, None, request), None
            else:
                query = to_query(clause)
                count, ranked = self._ranked_rows(query, FIRST_LOOK)
                rows = np.sort(ranked) if count <= FIRST_LOOK else self._all_rows(query, count)
                selection = Selection(self._tables, rows, request)
                ranked = self._rank_enough(query, ranked, selection, request)
        page = page_of_works(self._tables, selection.selected, ranked, request)
        return Matches(selection.total, page, {f: selection.count(f) for f in request.facets})

    def match_editions(
        self, clause: Clause, request: SearchRequest, start: int, limit: int
    ) -> tuple[int, list[int]]:
        with self._reporting():
            contained = any_of("handles", [CONTAINED])
            query = Query.boolean_query(
                [(Occur.Must, to_query(clause)), (Occur.MustNot, contained)]
            )
            wanted = start + limit
            count, ranked = self._ranked_rows(query, wanted + 1)
            if count and (request.filters or request.has_years):
                selected = Selection(self._tables, self._all_rows(query, count), request).selected
                while (
                    len(kept := ranked[selected.contains(ranked)]) < wanted and len(ranked) < count
                ):
                    ranked = self._ranked_rows(query, 4 * len(ranked))[1]
                count, ranked = len(selected.rows), kept
        return count, self._tables.numbers[ranked[start:wanted]].tolist()

    def fetch(
        self,
        kind: DocumentKind,
        *,
        works: Sequence[str] | None = None,
        handles: Sequence[str] | None = None,
        limit: int | None = None,
    ) -> list[bytes]:
        wanted = {"kind": [kind], "work": works, "handles": handles}
        conditions = [any_of(name, values) for name, values in wanted.items() if values is not None]
        query = unscored(all_of(*conditions))
        with self._reporting():
            result = self._searcher.search(query, limit or FIRST_LOOK)
            if limit is None and _count(result) > FIRST_LOOK:
                result = self._searcher.search(query, _count(result))
            return self._payloads([address for _, address in result.hits])

    def fetch_numbered(self, numbers: Sequence[int]) -> dict[int, bytes]:
        if not numbers:
            return {}
        with self._reporting():
            hits = self._searcher.search(unscored(any_of("number", numbers)), len(numbers)).hits
            addresses = [address for _, address in hits]
            found = self._numbers(addresses).tolist()
            return dict(zip(found, self._payloads(addresses), strict=True))

    def tokens(self, field: str, prefix: str, limit: int | None = None) -> list[tuple[str, int]]:
        with self._reporting():
            return self._searcher.terms_with_prefix(field, prefix, limit=limit)

    def frequencies(self, field: str, tokens: Iterable[str]) -> dict[str, int]:
        count = self._searcher.doc_freq
        with self._reporting():
            return {token: found for token in set(tokens) if (found := count(field, token))}

    def _ranked_rows(self, query: Query, limit: int) -> tuple[int, Array]:
        result = self._searcher.search(query, limit, weight_by_field="weight")
        numbers = self._numbers([address for _, address in result.hits])
        return _count(result), self._tables.rows_by_number[numbers]

    def _all_rows(self, query: Query, count: int) -> Array:
        """The rows of all `count` matches, ascending."""
        # A hit costs Python about a fifth of what a block does.
        if count < 5 * self._tables.next_number // BLOCK:
            hits = self._searcher.search(unscored(query), count, count=False).hits
            numbers = np.sort(self._numbers([address for _, address in hits]))
        else:
            numbers = self._numbers_by_block(query)
        rows: Array = self._tables.rows_by_number[numbers]
        return rows

    def _numbers_by_block(self, query: Query) -> Array:
        """Have Tantivy add up a bitmap of the matches, as it offers no collector for one."""
        blocks = {"field": "number", "interval": BLOCK, "min_doc_count": 1}
        request = {"blocks": {"histogram": blocks, "aggs": {"bits": {"sum": {"field": "bit"}}}}}
        buckets = self._searcher.aggregate(query, request)["blocks"]["buckets"]
        starts = np.array([bucket["key"] for bucket in buckets], np.int64)
        words = np.array([bucket["bits"]["value"] for bucket in buckets]).astype("<u8")
        places = np.flatnonzero(np.unpackbits(words.view(np.uint8), bitorder="little"))
        numbers: Array = starts[places >> 6] + (places & 63)
        return numbers

    def _rank_enough(
        self, query: Query, ranked: Array, selection: Selection, request: SearchRequest
    ) -> Array:
        """The best selected rows: enough of them to fill the page, if it goes by relevance."""
        wanted = min(request.offset + request.per_page, selection.total)
        limit = FIRST_LOOK
        while True:
            kept: Array = ranked[selection.selected.contains(ranked)]
            works = len(np.unique(self._tables.row_works[kept]))
            if request.sort != "relevance" or works >= wanted or len(ranked) < limit:
                return kept
            if len(selection.selected.rows) <= 4 * limit:
                numbers = self._tables.numbers[selection.selected.rows].tolist()
                only_selected = all_of(query, unscored(any_of("number", numbers)))
                return self._ranked_rows(only_selected, len(numbers))[1]
            limit *= min(16, max(2, 2 * wanted // max(works, 1)))
            ranked = self._ranked_rows(query, limit)[1]

    def _numbers(self, addresses: list[DocAddress]) -> Array:
        return np.array(self._searcher.fast_field_values("number", addresses), np.int64)

    def _payloads(self, addresses: list[DocAddress]) -> list[bytes]:
        return [self._searcher.doc(address)["payload"][0] for address in addresses]

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            # A panic in Rust arrives as a BaseException of a class that cannot be imported.
            if isinstance(error, ValueError) or type(error).__name__ == "PanicException":
                raise needs_rebuild(self._generation, f"is damaged ({error})") from error
            raise


def _count(result: object) -> int:
    return int(result.count)  # type: ignore[attr-defined]  # missing from Tantivy's stubs
