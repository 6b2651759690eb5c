"""The parameters of each request to /select. Pure functions."""

from collections.abc import Mapping

import msgspec

from indexer.criteria.clauses import Clause
from indexer.criteria.request import EDITIONS_PER_HIT, SearchRequest
from indexer.engines.solr.facets import COLLAPSE_TAG, facet_request, first_limits
from indexer.engines.solr.history import History
from indexer.engines.solr.queries import filters, to_query, visible_in
from indexer.schema.days import NO_DAY, last_day_number

Parameters = dict[str, str | int | list[str]]

_BY_SCORE = "score desc,number asc"
# For each order: which of its matching editions stands for a work, and what is compared first.
_ORDERS = {
    "relevance": ("", "sort_size desc,"),
    "year": ("max=first_year", "first_year desc,"),
    "year_asc": ("min=sort_year", "sort_year asc,"),
    "title": ("", ""),
    "creator": ("", "sort_creator asc,"),
    "added": ("max={day}", "{day} desc,"),
}


def search_parameters(
    clause: Clause | None, request: SearchRequest, generation: History, shards: int
) -> Parameters:
    """One page of works with their best editions, the total, and the facets."""
    day = f"map(added,{last_day_number() + 1},99999999,{NO_DAY})"
    head, first_key = (part.format(day=day) for part in _ORDERS[request.sort])
    by_score = clause is not None and request.sort == "relevance"
    head = head or ("" if by_score else "min=number")
    collapse = f"{{!collapse tag={COLLAPSE_TAG} field=work hint=block {head}}}"
    by_day: Parameters = {"fl": "work,number,added", "expand.sort": f"{day} desc,number asc"}
    return (
        _matching(clause, request, generation, collapse)
        | _facets(request, first_limits(request, shards), shards)
        | {
            "sort": _BY_SCORE if by_score else f"{first_key}sort_title asc,sort_tie asc",
            "start": request.offset,
            "rows": request.per_page,
            "fl": "work,number" if clause is None else "work,number,score",
            "expand": "true",
            "expand.rows": EDITIONS_PER_HIT,
            "expand.sort": "number asc" if clause is None else _BY_SCORE,
        }
        | (by_day if request.sort == "added" else {})
    )


def facet_parameters(
    clause: Clause | None,
    request: SearchRequest,
    generation: History,
    shards: int,
    limits: Mapping[str, int],
) -> Parameters:
    return _matching(clause, request, generation) | _facets(request, limits, shards) | {"rows": 0}


def edition_parameters(
    clause: Clause, request: SearchRequest, generation: History, *conditions: str
) -> Parameters:
    return _matching(clause, request, generation, *conditions) | {"sort": _BY_SCORE, "fl": "number"}


def lookup_parameters(generation: History, *conditions: str) -> Parameters:
    return {
        "q": "*:*",
        "fq": [visible_in(generation), *(f"{{!cache=false}}{query}" for query in conditions)],
        "distrib.singlePass": "true",
        "expandMacros": "false",
    }


def _matching(
    clause: Clause | None, request: SearchRequest, generation: History, *conditions: str
) -> Parameters:
    editions = f"+kind:manifestation {visible_in(generation)}"
    references: dict[str, str] = {}
    if request.heading:
        conditions = (to_query(request.heading.clause, references), *conditions)
    if clause is not None:
        references["words"] = to_query(clause, references)
    return {
        # Cached, each query would push out a filter that many searches share.
        "q": "*:*" if clause is None else "{!boost cache=false b=weight v=$words}",
        "fq": [editions, *filters(request), *conditions],
        # Else Solr would take "${...}" in a reader's words for a parameter.
        "expandMacros": "false",
        **references,
    }


def _facets(request: SearchRequest, limits: Mapping[str, int], shards: int) -> Parameters:
    facets = facet_request(request, limits, shards)
    return {"json.facet": msgspec.json.encode(facets).decode()} if facets else {}
