"""Searches one generation of the Tantivy index."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import numpy as np
from msgspec.structs import replace
from tantivy import DocAddress, Index, Query

from indexer.criteria.clauses import AllOf, Clause, Scoring, Token
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.editions import EditionTables
from indexer.engines.protocol import DocumentKind, Matches
from indexer.engines.tantivy.bitmaps import Bitmaps, packed
from indexer.engines.tantivy.counting import Selection
from indexer.engines.tantivy.listing import all_numbers, count_of, numbers_at
from indexer.engines.tantivy.ordering import page_of_works
from indexer.engines.tantivy.queries import all_of, any_of, to_query, unscored
from indexer.engines.tantivy.schema import TANTIVY_FOLDER, schema
from indexer.generation.arrays import Array
from indexer.generation.folder import needs_rebuild, of_another_version
from indexer.schema.documents import CONTAINED, LOOKUP_FIELD

FIRST_LOOK = 400
"""How many hits to rank before it is known how many there are."""


class TantivyReader:
    def __init__(self, generation: Path, tables: EditionTables) -> None:
        self._generation = generation
        self._tables = tables
        with self._reporting():
            index = Index.open(str(generation / TANTIVY_FOLDER))
            if index.schema != schema():
                raise of_another_version(generation)
            index.config_reader("manual")
            self._searcher = index.searcher()
            self._bitmaps = Bitmaps(generation)

    def match(self, clause: Clause | None, request: SearchRequest) -> Matches:
        with self._reporting():
            if clause is None:
                selection, ranked = Selection(self._tables, self._listed(request), request), None
            else:
                clause = _within_heading(clause, request)
                query = to_query(clause)
                count, ranked = self._ranked_rows(query, FIRST_LOOK)
                rows = np.sort(ranked) if count <= FIRST_LOOK else self._all_rows(clause, count)
                selection = Selection(self._tables, rows, request)
                ranked = self._rank_enough(query, ranked, selection, request)
        page = page_of_works(self._tables, selection.selected, ranked, request)
        return Matches(selection.total, page, {f: selection.count(f) for f in request.facets})

    def match_editions(
        self, clause: Clause, request: SearchRequest, start: int, limit: int
    ) -> tuple[int, list[int]]:
        with self._reporting():
            own = AllOf(
                (_within_heading(clause, request),), excluded=(Token(LOOKUP_FIELD, CONTAINED),)
            )
            query = to_query(own)
            wanted = start + limit
            count, ranked = self._ranked_rows(query, wanted + 1)
            if count and request.filters:
                selected = Selection(self._tables, self._all_rows(own, count), request).selected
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
        lookup_keys: Sequence[str] | None = None,
        limit: int | None = None,
    ) -> list[bytes]:
        wanted = {"kind": [kind], "work": works, LOOKUP_FIELD: lookup_keys}
        conditions = [any_of(name, values) for name, values in wanted.items() if values is not None]
        query = unscored(all_of(*conditions))
        with self._reporting():
            result = self._searcher.search(query, limit or FIRST_LOOK)
            if limit is None and count_of(result) > FIRST_LOOK:
                result = self._searcher.search(query, count_of(result))
            return self._payloads([address for _, address in result.hits])

    def fetch_numbered(self, numbers: Sequence[int]) -> dict[int, bytes]:
        if not numbers:
            return {}
        with self._reporting():
            hits = self._searcher.search(unscored(any_of("number", numbers)), len(numbers)).hits
            addresses = [address for _, address in hits]
            found = numbers_at(self._searcher, addresses).tolist()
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
        numbers = numbers_at(self._searcher, [address for _, address in result.hits])
        return count_of(result), self._tables.rows_by_number[numbers]

    def _listed(self, request: SearchRequest) -> Array | None:
        return self._all_rows(request.heading.clause, None) if request.heading else None

    def _all_rows(self, clause: Clause, count: int | None) -> Array:
        """The rows of all `count` matches, ascending."""
        tables, bitmaps = self._tables, self._bitmaps
        if bitmaps.cover(clause):
            bits: Array = bitmaps.matches(clause, self._searcher) & self._living
            numbers = np.flatnonzero(np.unpackbits(bits).view(np.bool_))
        else:
            query = to_query(_without_ranking(clause))
            numbers = all_numbers(self._searcher, query, tables.next_number, count)
        return tables.rows_by_number.take(numbers)

    @cached_property
    def _living(self) -> Array:
        return packed(self._tables.numbers, 8 * self._bitmaps.bits.shape[1])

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

    def _payloads(self, addresses: list[DocAddress]) -> list[bytes]:
        return [self._searcher.doc(address)["payload"][0] for address in addresses]

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            # A panic in Rust arrives as a BaseException of a class that cannot be imported.
            is_panic = type(error).__name__ == "PanicException"
            if is_panic or isinstance(error, ValueError | FileNotFoundError):
                raise needs_rebuild(self._generation, f"is damaged ({error})") from error
            raise


def _within_heading(clause: Clause, request: SearchRequest) -> Clause:
    return AllOf((clause, Scoring(request.heading.clause, 0))) if request.heading else clause


def _without_ranking(clause: Clause) -> Clause:
    return replace(clause, preferred=()) if isinstance(clause, AllOf) else clause
