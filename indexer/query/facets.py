"""How an engine's counts become a facet's list for readers."""

from indexer.criteria.request import SearchRequest
from indexer.query.result import Facet, FacetValue
from indexer.schema.facets import LONG_FACETS, shown_value, stored_value


def facet_from_counts(facet: str, counts: dict[str, int], request: SearchRequest) -> Facet:
    """`counts` has the commonest values and the selected ones, as they are stored."""
    if facet == "year":
        return _decades(counts, request)
    selected = {stored_value(facet, value) for value in request.filters.get(facet, ())}
    counts = dict.fromkeys(selected, 0) | counts
    ordered = sorted(counts, key=lambda value: (-counts[value], value))
    limit = request.facet_limit if facet in LONG_FACETS else len(ordered)
    shown = ordered[:limit] + [value for value in ordered[limit:] if value in selected]
    values = tuple(FacetValue(shown_value(v), counts[v], v in selected) for v in shown)
    return Facet(values, cut_short=len(ordered) > len(shown))


def _decades(counts: dict[str, int], request: SearchRequest) -> Facet:
    first, last = request.years
    selected = str(first) if first % 10 == 0 and last == first + 9 else None
    if selected:
        counts = {selected: 0} | counts
    return Facet(tuple(FacetValue(d, counts[d], d == selected) for d in sorted(counts, key=int)))
