"""Answers a search request from any engine."""

from collections.abc import Callable

from msgspec.structs import replace

from indexer.criteria.heading import HEADING
from indexer.criteria.request import SearchRequest
from indexer.engines.protocol import IndexReader
from indexer.query.compiling import compile_query
from indexer.query.facets import listed_counts
from indexer.query.lookup import Lookup
from indexer.query.restating import Restated
from indexer.query.result import Hit, Relaxation, SearchResult
from indexer.query.suggestion import suggest
from indexer.schema.facets import FACETS


def search(index: IndexReader, restated: Restated) -> SearchResult:
    request = restated.request
    clause = compile_query(request.q)

    def total_of(other: SearchRequest) -> int:
        return index.match(clause, replace(other, facets=(), page=1, per_page=1)).total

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
            name: listed_counts(
                FACETS[name], restated.counts(name, matches.counts[name], total_of), restated.asked
            )
            for name in request.facets
        },
    )
    if result.total:
        return result
    result = _with_ways_out(result, request, total_of)
    # Where only the filters are in the way, the words are not misspelt.
    return (
        result if result.unfiltered_total else replace(result, suggestion=suggest(index, request))
    )


def _with_ways_out(
    empty: SearchResult, request: SearchRequest, total_of: Callable[[SearchRequest], int]
) -> SearchResult:
    active = [*request.filters, *([HEADING] if request.heading else [])]
    if not active:
        return empty

    def total_without(*facets: str) -> int:
        filters = {name: chosen for name, chosen in request.filters.items() if name not in facets}
        heading = None if HEADING in facets else request.heading
        return total_of(replace(request, filters=filters, heading=heading))

    relaxations = [Relaxation(facet, total) for facet in active if (total := total_without(facet))]
    relaxations.sort(key=lambda relaxation: -relaxation.total)
    return replace(empty, relaxations=tuple(relaxations), unfiltered_total=total_without(*active))
