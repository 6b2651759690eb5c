"""Searches one generation of the Tantivy index."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tantivy import DocAddress, Index, Order, Query

from indexer.beside import begun_beside
from indexer.criteria.clauses import AllOf, Clause, Scoring, Token
from indexer.criteria.deadline import check_deadline
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.editions import EditionTables
from indexer.engines.protocol import DocumentKind, Matches
from indexer.engines.tantivy.common_words import CommonWords
from indexer.engines.tantivy.counting import CountsByFacet, Selection
from indexer.engines.tantivy.listing import all_numbers, count_of, numbers_at
from indexer.engines.tantivy.neighbours import Neighbours
from indexer.engines.tantivy.ordering import page_of_works
from indexer.engines.tantivy.piecewise import Piecewise, is_costly, unpacked, without_ranking
from indexer.engines.tantivy.queries import all_of, any_of, to_query, unscored
from indexer.engines.tantivy.row_bits import RowBits
from indexer.engines.tantivy.row_sets import RowSet
from indexer.engines.tantivy.schema import TANTIVY_FOLDER, schema
from indexer.generation.arrays import Array, mask_of
from indexer.generation.folder import needs_rebuild, of_another_version
from indexer.schema.documents import CONTAINED, LOOKUP_FIELD

FIRST_LOOK = 400
"""How many hits to rank before it is known how many there are."""
_HITS_PER_WORK = 8
"""Each work on the pages before adds so many, since the best works have many editions."""
_BEST_WORKS = 200
_MOST_GROWTH = 16


class _Wanted(NamedTuple):
    """So many works, or editions."""

    number: int
    count_in: Callable[[Array], int]


class TantivyReader:
    def __init__(self, generation: Path, tables: EditionTables) -> None:
        self._generation = generation
        self._tables = tables
        self._row_bits = RowBits(tables)
        self._last_ranked: tuple[Array, list[DocAddress]] = np.empty(0, np.int64), []
        """The numbers and addresses of the last hits. Those of a page are mostly among them."""
        with self._reporting():
            index = Index.open(str(generation / TANTIVY_FOLDER))
            if index.schema != schema():
                raise of_another_version(generation)
            index.config_reader("manual")
            self._searcher = index.searcher()
            self._common = CommonWords(generation)
            self._neighbours = Neighbours.open(generation)

    def match(self, clause: Clause | None, request: SearchRequest) -> Matches:
        with self._reporting():
            if clause is None:
                selection, ranked = Selection(self._row_bits, self._listed(request), request), None
                counts = selection.counts()
            else:
                selection, ranked, counts = self._search(_within_heading(clause, request), request)
        page = page_of_works(self._tables, selection.selected, ranked, request)
        return Matches(selection.total, page, counts)

    def match_editions(
        self, clause: Clause, request: SearchRequest, start: int, limit: int
    ) -> tuple[int, list[int]]:
        clause = _within_heading(clause, request)
        own, end = AllOf((clause,), excluded=(Token(LOOKUP_FIELD, CONTAINED),)), start + limit
        with self._reporting():
            if request.filters or is_costly(own):
                query, rows, ranked = self._find(own, end + 1)
                selected = Selection(self._row_bits, rows, request).selected
                count = len(selected)
                wanted = _Wanted(min(end, count), len)
                ranked = self._rank_enough(query, ranked, end + 1, selected, wanted)
            else:
                count, ranked = self._ranked_rows(to_query(own), end + 1)
        return count, self._tables.numbers[ranked[start:end]].tolist()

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
        ranked, addresses = self._last_ranked
        known = dict(zip(ranked.tolist(), addresses, strict=True))
        with self._reporting():
            if missing := [number for number in numbers if number not in known]:
                query = any_of("number", missing)
                known.update(
                    self._searcher.search(query, len(missing), False, "number", 0, Order.Asc).hits
                )
            found = sorted(known.keys() & numbers)
            return dict(zip(found, self._payloads([known[n] for n in found]), strict=True))

    def tokens(self, field: str, prefix: str, limit: int | None = None) -> list[tuple[str, int]]:
        with self._reporting():
            return self._searcher.terms_with_prefix(field, prefix, limit=limit)

    def frequencies(self, field: str, tokens: Iterable[str]) -> dict[str, int]:
        count = self._searcher.doc_freq
        with self._reporting():
            return {token: found for token in set(tokens) if (found := count(field, token))}

    def neighbours(self, words: Collection[str]) -> set[str] | None:
        if self._neighbours is None or not all(map(str.isascii, words)):
            return None
        return self._neighbours.of(words)

    def _search(
        self, clause: Clause, request: SearchRequest
    ) -> tuple[Selection, Array, CountsByFacet]:
        """With enough of the best selected rows for the page."""
        end = request.offset + request.per_page if request.sort == "relevance" else 0
        limit = FIRST_LOOK + _HITS_PER_WORK * min(request.offset, end, _BEST_WORKS)
        if self._common.promise_many(clause) and not is_costly(clause):
            query, rows = to_query(clause), self._all_rows(clause, None)
            selection = Selection(self._row_bits, rows, request)
            # Tantivy ranks without Python's lock, and takes longer than counting does.
            counts = begun_beside(selection.counts)
            # The filters will take away as many of the best hits as of all.
            limit *= min(len(rows) // max(len(selection.selected), 1) or 1, _MOST_GROWTH)
            ranked = self._ranked_rows(query, limit)[1] if selection.total else rows[:0]
        else:
            query, rows, ranked = self._find(clause, limit)
            selection = Selection(self._row_bits, rows, request)
            counts = selection.counts
        wanted = _Wanted(min(end, selection.total), self._works_among)
        ranked = self._rank_enough(query, ranked, limit, selection.selected, wanted)
        return selection, ranked, counts()

    def _find(self, clause: Clause, limit: int) -> tuple[Query, Array, Array]:
        """A query that ranks the matches, their rows in ascending order, and its best rows."""
        if is_costly(clause):
            pieces = Piecewise(self._searcher, self._common, np.packbits(self._is_living))
            rows = self._tables.rows_numbered(unpacked(pieces.matches(clause)))
            query = pieces.ranking(clause) if len(rows) else Query.empty_query()
            return query, rows, self._ranked_rows(query, limit)[1]
        query = to_query(clause)
        count, ranked = self._ranked_rows(query, limit)
        return query, np.sort(ranked) if count <= limit else self._all_rows(clause, count), ranked

    def _ranked_rows(self, query: Query, limit: int) -> tuple[int, Array]:
        check_deadline()
        result = self._searcher.search(query, limit, weight_by_field="weight")
        addresses = [address for _, address in result.hits]
        numbers = numbers_at(self._searcher, addresses)
        self._last_ranked = numbers[:FIRST_LOOK], addresses[:FIRST_LOOK]
        return count_of(result), self._tables.rows_by_number[numbers]

    def _listed(self, request: SearchRequest) -> Array | None:
        return self._all_rows(request.heading.clause, None) if request.heading else None

    def _all_rows(self, clause: Clause, count: int | None) -> Array:
        """The rows of all `count` matches, ascending."""
        tables, size = self._tables, self._tables.next_number
        if self._common.cover(clause):
            numbers = self._common.matches(clause, self._searcher, size)
            if len(tables) < size:
                numbers = numbers.compress(self._is_living.take(numbers))
        else:
            numbers = all_numbers(self._searcher, to_query(without_ranking(clause)), size, count)
        return tables.rows_numbered(numbers)

    @cached_property
    def _is_living(self) -> Array:
        return mask_of(self._tables.numbers, self._tables.next_number)

    def _works_among(self, rows: Array) -> int:
        return len(set(self._tables.row_works.take(rows).tolist()))

    def _rank_enough(
        self, query: Query, ranked: Array, limit: int, selected: RowSet, wanted: _Wanted
    ) -> Array:
        """Enough of the best selected rows. `ranked` has the query's best `limit` rows."""
        while True:
            kept: Array = ranked[selected.contains(ranked)]
            if len(ranked) < limit or (found := wanted.count_in(kept)) >= wanted.number:
                return kept
            if len(selected) <= 4 * limit:
                numbers = self._tables.numbers[selected.rows].tolist()
                only_selected = all_of(query, unscored(any_of("number", numbers)))
                return self._ranked_rows(only_selected, len(numbers))[1]
            limit *= min(_MOST_GROWTH, max(2, 2 * wanted.number // max(found, 1)))
            ranked = self._ranked_rows(query, limit)[1]

    def _payloads(self, addresses: list[DocAddress]) -> list[bytes]:
        return [self._searcher.doc(address)["payload"][0] for address in addresses]

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        check_deadline()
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
