"""Answers a search request from any engine."""

from msgspec.structs import replace

from indexer.criteria.clauses import Clause
from indexer.criteria.request import SearchRequest
from indexer.engines.protocol import IndexReader
from indexer.query.compiling import compile_query
from indexer.query.facets import listed_counts
from indexer.query.lookup import Lookup
from indexer.query.result import Hit, Relaxation, SearchResult
from indexer.query.suggestion import suggest
from indexer.schema.facets import FACETS


def search(index: IndexReader, request: SearchRequest) -> SearchResult:
    clause = compile_query(request.q)
    matches = index.match(clause, request)
    lookup = Lookup(index)
    works = lookup.works([match.work_id for match in matches.page])
    editions = lookup.numbered_editions([n for match in matches.page for n in match.editions])
    result = SearchResult(
        total=matches.total,
        hits=tuple(
            Hit(work, tuple(editions[number] for number in match.editions), match.editions_matched)
            for work, match in zip(works, matches.page, strict=True)
        ),
        facets={
            name: listed_counts(FACETS[name], matches.counts[name], request)
            for name in request.facets
        },
    )
    if result.total:
        return result
    result = _with_ways_out(result, index, clause, request)
    # Where only the filters are in the way, the words are not misspelt.
    return (
        result if result.unfiltered_total else replace(result, suggestion=suggest(index, request))
    )


def _with_ways_out(
    empty: SearchResult, index: IndexReader, clause: Clause | None, request: SearchRequest
) -> SearchResult:
    active = list(request.filters)
    if not active:
        return empty

    def total_without(*facets: str) -> int:
        filters = {name: chosen for name, chosen in request.filters.items() if name not in facets}
        relaxed = replace(request, filters=filters, facets=(), page=1, per_page=1)
        return index.match(clause, relaxed).total

    relaxations = [Relaxation(facet, total) for facet in active if (total := total_without(facet))]
    relaxations.sort(key=lambda relaxation: -relaxation.total)
    return replace(empty, relaxations=tuple(relaxations), unfiltered_total=total_without(*active))
