"""Answers a search request from any engine."""

from msgspec.structs import replace

from indexer.criteria.request import SearchRequest
from indexer.engines.protocol import IndexReader, Matches
from indexer.query.compiling import compile_query
from indexer.query.facets import listed_counts
from indexer.query.identities import Headings
from indexer.query.lookup import Lookup
from indexer.query.meanings import Meaning, meaning_of
from indexer.query.restating import Restated
from indexer.query.result import Hit, SearchResult
from indexer.query.ways_out import total_of, with_ways_out
from indexer.schema.facets import FACETS


def search(index: IndexReader, headings: Headings, restated: Restated) -> SearchResult:
    request = restated.request
    meaning = meaning_of(index, headings, request)
    matches = _matches(index, meaning, request)
    lookup = Lookup(index)
    works = lookup.works([match.work_id for match in matches.page])
    editions = lookup.numbered_editions([n for match in matches.page for n in match.editions])

    def counts(facet: str) -> dict[str, int]:
        return restated.counts(facet, matches.counts[facet], lambda other: total_of(index, other))

    result = SearchResult(
        total=matches.total,
        hits=tuple(
            Hit(work, tuple(editions[number] for number in match.editions), match.editions_matched)
            for work, match in zip(works, matches.page, strict=True)
        ),
        facets={
            name: listed_counts(FACETS[name], counts(name), restated.asked)
            for name in request.facets
        },
        names=tuple(bearer.heading for bearer in meaning.bearers),
    )
    return with_ways_out(index, request, result)


def _matches(index: IndexReader, meaning: Meaning, request: SearchRequest) -> Matches:
    clause = compile_query(request.q, meaning.preferences)
    if request.offset >= meaning.reach:
        return index.match(clause, request)
    end = request.offset + request.per_page
    from_the_top = replace(request, page=1, per_page=max(end, meaning.reach))
    matches = index.match(clause, from_the_top)
    return matches._replace(page=meaning.arranged(matches.page)[request.offset : end])
