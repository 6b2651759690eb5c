"""What a search offers when it finds nothing, or next to nothing."""

from collections.abc import Collection

from msgspec.structs import replace

from indexer.criteria.heading import HEADING
from indexer.criteria.request import SearchRequest
from indexer.engines.protocol import IndexReader
from indexer.errors import RequestError
from indexer.query.compiling import compile_query
from indexer.query.repair import MOST_STRAY_HITS, better_query, repairs
from indexer.query.result import Relaxation, Repair, SearchResult
from indexer.query.typed import Typed
from indexer.schema.facets import HELD


def with_ways_out(index: IndexReader, request: SearchRequest, result: SearchResult) -> SearchResult:
    try:
        if not result.total:
            return _for_no_hit(index, request, result)
        if result.total > MOST_STRAY_HITS or request.page > 1 or {*_active(request)} - {HELD}:
            return result
        if (better := _better_query(index, request, result.total)) is None:
            return result
        return replace(result, suggestion=better.q, repair=None if better.needs_consent else better)
    except RequestError:
        # Solr may limit the clauses of a query, and a forgiving one has many more.
        return result


def _better_query(index: IndexReader, request: SearchRequest, total: int) -> Repair | None:
    """A site may search its own holdings by default. Few hits there say nothing about a word."""
    everywhere = _without(request, [HELD])
    if request.filters and (total := total_of(index, everywhere)) > MOST_STRAY_HITS:
        return None
    typed = Typed(request.q, request.local_fields)
    return better_query(index, typed, total, lambda q: total_of(index, replace(everywhere, q=q)))


def total_of(index: IndexReader, request: SearchRequest) -> int:
    count = replace(request, facets=(), page=1, per_page=1, sort="title")
    clause = compile_query(request.q, (), request.local_fields, request.synonyms)
    return index.match(clause, count).total


def repaired(request: SearchRequest, repair: Repair) -> SearchRequest:
    return replace(_without(request, repair.lifted), q=repair.q, page=1)


def _for_no_hit(index: IndexReader, request: SearchRequest, empty: SearchResult) -> SearchResult:
    if active := _active(request):
        unfiltered = total_of(index, _without(request, active))
        empty = replace(empty, unfiltered_total=unfiltered)
        # Where only the filters are in the way, the words are not misspelt.
        if unfiltered:
            relaxations = _relaxations(index, request)
            repair = Repair(request.q, lifted=_lifted(request, relaxations))
            return replace(empty, relaxations=relaxations, repair=repair)
    found = _repair(index, request)
    return replace(empty, suggestion=found.q, repair=found) if found else empty


def _repair(index: IndexReader, request: SearchRequest) -> Repair | None:
    active = _active(request)
    for equally_likely in repairs(index, Typed(request.q, request.local_fields)):
        for repair in equally_likely:
            if total_of(index, repaired(request, repair)):
                return repair
        for repair in equally_likely if active else ():
            if total_of(index, repaired(request, replace(repair, lifted=active))):
                relaxations = _relaxations(index, repaired(request, repair))
                return replace(repair, lifted=_lifted(request, relaxations))
    return None


def _relaxations(index: IndexReader, request: SearchRequest) -> tuple[Relaxation, ...]:
    totals = {facet: total_of(index, _without(request, [facet])) for facet in _active(request)}
    found = (Relaxation(facet, total) for facet, total in totals.items() if total)
    return tuple(sorted(found, key=lambda relaxation: -relaxation.total))


def _lifted(request: SearchRequest, relaxations: tuple[Relaxation, ...]) -> tuple[str, ...]:
    return (relaxations[0].facet,) if relaxations else _active(request)


def _active(request: SearchRequest) -> tuple[str, ...]:
    return (*request.filters, *([HEADING] if request.heading else []))


def _without(request: SearchRequest, facets: Collection[str]) -> SearchRequest:
    filters = {name: chosen for name, chosen in request.filters.items() if name not in facets}
    return replace(request, filters=filters, heading=None if HEADING in facets else request.heading)
