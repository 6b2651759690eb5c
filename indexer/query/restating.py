"""Restates a request in the keys and values that the index has now, and its counts as asked."""

from collections.abc import Callable

from msgspec.structs import replace

from indexer.criteria.filters import OneOf
from indexer.criteria.heading import HEADING
from indexer.criteria.request import SearchRequest
from indexer.errors import RequestError
from indexer.query.facet_values import KINDS, FacetValues
from indexer.query.identities import Headings
from indexer.schema.facets import VALUE_FACETS


class Restated:
    def __init__(self, asked: SearchRequest, headings: Headings, values: FacetValues) -> None:
        self.asked = asked
        self._values = values
        self._meant = {
            facet: {value: sorted(values.meant(facet, value)) for value in asked.selected(facet)}
            for facet in KINDS
            if facet in asked.filters
        }
        self.request = asked
        """For the engine."""
        for facet, meant in self._meant.items():
            self.request = _choosing(self.request, facet, [v for m in meant.values() for v in m])
        if heading := asked.heading:
            if not headings.has_entries:
                raise RequestError(HEADING, "cannot be used until the index has been rebuilt")
            if entry := headings.entry(heading.kind, heading.key):
                heading = replace(heading, key=entry.identity.key)
                self.request = replace(self.request, heading=heading)

    def counts(
        self, name: str, counted: dict[str, int], total_of: Callable[[SearchRequest], int]
    ) -> dict[str, int]:
        """From the engine's counts to those of the values that a reader has chosen, or can."""
        if name not in KINDS:
            return counted
        facet = VALUE_FACETS[name]
        of_index = {facet.shown(stored): count for stored, count in counted.items()}
        counts, unchosen = {}, dict(of_index)
        for value, meant in self._meant.get(name, {}).items():
            if len(meant) == 1:
                counts[facet.stored(value)] = of_index.get(meant[0], 0)
                unchosen.pop(meant[0], None)
            else:
                counts[facet.stored(value)] = total_of(_choosing(self.request, name, meant))
        listed = self._values.listed
        return {facet.stored(listed(name, v)): count for v, count in unchosen.items()} | counts


def _choosing(request: SearchRequest, facet: str, values: list[str]) -> SearchRequest:
    return replace(request, filters=request.filters | {facet: OneOf(tuple(dict.fromkeys(values)))})
