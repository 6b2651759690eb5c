"""How an engine's counts become a facet's list for readers."""

from collections.abc import Container

from indexer.criteria.request import SearchRequest
from indexer.query.result import FacetCounts, FacetValue
from indexer.schema.facets import Facet, ValueFacet


def listed_counts(
    facet: Facet, counts: dict[str, int], request: SearchRequest, leading: Container[str]
) -> FacetCounts:
    """`counts` has the commonest values and the selected ones, as they are stored."""
    if isinstance(facet, ValueFacet):
        return _commonest_first(facet, counts, request, leading)
    return _in_order_of_time(counts, request.selected(facet.name))


def _commonest_first(
    facet: ValueFacet, counts: dict[str, int], request: SearchRequest, leading: Container[str]
) -> FacetCounts:
    selected = set(map(facet.stored, request.selected(facet.name)))
    counts = dict.fromkeys(selected, 0) | counts
    ordered = sorted(counts, key=lambda value: (value not in leading, -counts[value], value))
    limit = request.facet_limit if facet.is_long else len(ordered)
    shown = ordered[:limit] + [value for value in ordered[limit:] if value in selected]
    values = tuple(FacetValue(facet.shown(v), counts[v], v in selected) for v in shown)
    return FacetCounts(values, cut_short=len(ordered) > len(shown))


def _in_order_of_time(counts: dict[str, int], selected: tuple[str, ...]) -> FacetCounts:
    counts = dict.fromkeys(selected, 0) | counts
    decades = sorted(counts, key=int)
    return FacetCounts(tuple(FacetValue(d, counts[d], d in selected) for d in decades))
