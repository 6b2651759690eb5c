"""Answers a search request from any engine."""

from datetime import date

from msgspec.structs import replace

from indexer.criteria.filters import ADDED_SINCE, Since
from indexer.criteria.request import SearchRequest
from indexer.engines.protocol import IndexReader, Matches
from indexer.query import ranking
from indexer.query.compiling import compile_query
from indexer.query.facets import listed_counts
from indexer.query.identities import Headings
from indexer.query.lookup import Lookup
from indexer.query.meanings import Meaning, meaning_of
from indexer.query.recent import RecentDocuments
from indexer.query.restating import Restated
from indexer.query.result import FacetCounts, Hit, SearchResult
from indexer.query.ways_out import total_of, with_ways_out
from indexer.schema.facets import facet_named


def search(
    index: IndexReader, headings: Headings, recent: RecentDocuments, restated: Restated
) -> SearchResult:
    request, meaning = _understood(index, headings, restated)
    matches = _matches(index, meaning, request)

    def listed(name: str) -> FacetCounts:
        counts = restated.counts(name, matches.counts[name], lambda other: total_of(index, other))
        leading = restated.leading(name, counts)
        return listed_counts(facet_named(name), counts, restated.asked, leading)

    result = SearchResult(
        total=matches.total,
        hits=_hits(index, recent, request, matches),
        facets={name: listed(name) for name in request.facets},
        names=tuple(bearer.heading for bearer in meaning.bearers),
    )
    return with_ways_out(index, request, result)


def bare_search(
    index: IndexReader, headings: Headings, recent: RecentDocuments, restated: Restated
) -> SearchResult:
    """The same total and hits, for a list that has no use for facets and repairs."""
    request, meaning = _understood(index, headings, restated)
    matches = _matches(index, meaning, replace(request, facets=()))
    return SearchResult(matches.total, _hits(index, recent, request, matches), {})


def _understood(
    index: IndexReader, headings: Headings, restated: Restated
) -> tuple[SearchRequest, Meaning]:
    request = restated.request
    if not headings.tables.added.has_any:
        request = _without_days(request)
    meaning = meaning_of(index, headings, request)
    if restated.our_libraries:
        lift = ranking.for_ours(restated.our_libraries, meaning.preferences)
        meaning = meaning._replace(preferences=meaning.preferences + lift)
    return request, meaning


def _without_days(request: SearchRequest) -> SearchRequest:
    """The same for an index that has none. In Solr, the first release's lacks even the field."""
    if ADDED_SINCE in request.filters:
        request = replace(request, filters=request.filters | {ADDED_SINCE: Since(date.max)})
    return replace(request, sort="title") if request.sort == "added" else request


def _hits(
    index: IndexReader, recent: RecentDocuments, request: SearchRequest, matches: Matches
) -> tuple[Hit, ...]:
    source = Lookup(index) if request.q or request.heading else recent
    works = source.works_by_id([match.work_id for match in matches.page])
    editions = source.numbered_editions([n for match in matches.page for n in match.editions])
    return tuple(
        Hit(works[work_id], tuple(map(editions.__getitem__, numbers)), matched)
        for work_id, numbers, matched in matches.page
    )


def _matches(index: IndexReader, meaning: Meaning, request: SearchRequest) -> Matches:
    clause = compile_query(request.q, meaning.preferences, request.local_fields, request.synonyms)
    if request.offset >= meaning.reach:
        return index.match(clause, request)
    end = request.offset + request.per_page
    from_the_top = replace(request, page=1, per_page=max(end, meaning.reach))
    matches = index.match(clause, from_the_top)
    return matches._replace(page=meaning.arranged(matches.page)[request.offset : end])
