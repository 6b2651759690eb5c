"""Exact counts of works, as JSON facets.

Tags and keys are named after a facet's field, since a local facet may be called "count".
"""

from collections.abc import Mapping, Sequence
from typing import Any

from indexer.criteria.request import SearchRequest
from indexer.engines.solr.queries import any_of, selected_values
from indexer.engines.solr.schema import facet_field
from indexer.schema.facets import HELD, OURS

COLLAPSE_TAG = "collapse"
ALL_VALUES = -1

Json = dict[str, Any]

# Unlike unique(work), this needs no set of works for each value. The form that takes a query
# for the parents undercounts: it confuses blocks at the same place in different segments.
_WORKS = {"works": "uniqueBlock(work)"}
_MOST_CANDIDATES = 5000


def first_limits(request: SearchRequest, shards: int) -> dict[str, int]:
    """How many of each facet's commonest values to ask of every shard."""
    limits = {facet: request.value_limit(facet) for facet in request.facets}
    margin = 1 if shards == 1 else 2 * shards
    return {facet: limit * margin if limit else ALL_VALUES for facet, limit in limits.items()}


def facet_request(request: SearchRequest, limits: Mapping[str, int], shards: int) -> Json:
    """Facets that count the same editions share a domain, which Solr then finds only once."""
    domains: Json = {}
    for facet, limit in limits.items():
        name = _domain(facet, request)
        domain = domains.setdefault(
            name,
            {"type": "query", "domain": {"excludeTags": [COLLAPSE_TAG, name]}, "facet": {}},
        )
        field = facet_field(facet)
        if facet != HELD:
            domain["facet"][field] = _commonest(facet, limit, shards)
        for place, values in enumerate(_counted_apart(facet, request).values()):
            query = {"type": "query", "q": any_of(field, values), "facet": _WORKS}
            domain["facet"][f"value{place}_{field}"] = query
    return domains


def read_counts(answer: Json, facet: str, request: SearchRequest) -> dict[str, int]:
    counts = dict(_buckets(answer, facet, request)[: request.value_limit(facet)])
    domain = answer.get(_domain(facet, request), {})
    for place, value in enumerate(_counted_apart(facet, request)):
        if works := domain.get(f"value{place}_{facet_field(facet)}", {}).get("works"):
            counts[value] = works
    return counts


def wider_limits(
    answer: Json, request: SearchRequest, limits: Mapping[str, int], shards: int
) -> dict[str, int]:
    """The facets in which a value that no shard named might still be among the commonest."""
    wider = {}
    for facet, limit in limits.items():
        counts = [count for _, count in _buckets(answer, facet, request)]
        if shards == 1 or limit == ALL_VALUES or len(counts) < limit:
            continue
        # On each shard an unnamed value has at most as many works as the last one here has in all.
        if shards * counts[-1] >= counts[: request.value_limit(facet)][-1]:
            is_flat = counts[-1] <= shards or 8 * limit > _MOST_CANDIDATES
            wider[facet] = ALL_VALUES if is_flat else 8 * limit
    return wider


def _domain(facet: str, request: SearchRequest) -> str:
    return facet_field(facet) if facet in request.filters else "editions"


def _commonest(facet: str, limit: int, shards: int) -> Json:
    terms: Json = {"type": "terms", "field": facet_field(facet), "limit": limit, "facet": _WORKS}
    # Sorting by the sum has it gathered in one pass, and not value by value.
    terms |= {"sort": "works desc", "method": "dv"}
    if shards > 1 and limit != ALL_VALUES:
        terms |= {"refine": True, "overrequest": 0, "overrefine": shards * limit}
    return terms


def _counted_apart(facet: str, request: SearchRequest) -> dict[str, Sequence[str]]:
    """Each value that needs a query of its own, with the stored values that it stands for."""
    if facet == HELD:
        return {OURS: request.ours}
    selected = selected_values(facet, request) if request.value_limit(facet) else []
    return {value: [value] for value in selected}


def _buckets(answer: Json, facet: str, request: SearchRequest) -> list[tuple[str, int]]:
    domain = answer.get(_domain(facet, request), {})
    buckets = domain.get(facet_field(facet), {}).get("buckets", ())
    return sorted(((b["val"], b["works"]) for b in buckets), key=lambda pair: (-pair[1], pair[0]))
