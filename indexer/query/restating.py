"""Restates a request in the keys and values that the index has now, and its counts as asked."""

from collections.abc import Callable, Iterable, Sequence

from msgspec.structs import replace

from indexer.criteria.filters import OneOf
from indexer.criteria.heading import HEADING
from indexer.criteria.request import NEEDS_REBUILD, SearchRequest
from indexer.errors import RequestError
from indexer.query.facet_values import KINDS, FacetValues
from indexer.query.identities import Headings
from indexer.query.places import Places
from indexer.schema.facets import HELD, LOCATION, VALUE_FACETS

_RESTATED = (*KINDS, LOCATION)


class Restated:
    def __init__(
        self,
        asked: SearchRequest,
        headings: Headings,
        values: FacetValues,
        places: Places,
        our_libraries: Sequence[str],
    ) -> None:
        declared = headings.tables.declared
        asked.check(declared)
        self.asked = asked
        self.our_libraries = our_libraries
        self._values = values
        self._places = places
        self._meant = {
            facet: {value: sorted(self._meaning(facet, value)) for value in asked.selected(facet)}
            for facet in _RESTATED
            if facet in asked.filters
        }
        self.request = replace(
            asked,
            local_fields=declared.local_fields,
            ours=places.holders(our_libraries),
            counted_whole=(LOCATION,) if our_libraries else (),
        )
        """For the engine."""
        for facet, meant in self._meant.items():
            self.request = _choosing(self.request, facet, [v for m in meant.values() for v in m])
        if HELD in asked.filters:
            self.request = _choosing(self.request, HELD, self.request.ours)
        if heading := asked.heading:
            if not headings.has_entries:
                raise RequestError(HEADING, NEEDS_REBUILD)
            if entry := headings.entry(heading.kind, heading.key):
                heading = replace(heading, key=entry.identity.key)
                self.request = replace(self.request, heading=heading)

    def counts(
        self, name: str, counted: dict[str, int], total_of: Callable[[SearchRequest], int]
    ) -> dict[str, int]:
        """From the engine's counts to those of the values that a reader has chosen, or can."""
        if name not in _RESTATED:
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
        listed = {facet.stored(self._listed(name, v)): count for v, count in unchosen.items()}
        return listed | counts

    def leading(self, name: str, values: Iterable[str]) -> set[str]:
        """The values to list first. Other libraries' shelves are of little use to our readers."""
        if name not in self.request.counted_whole:
            return set()
        wanted = {*(self.asked.selected("library") or (*self.our_libraries, ""))}
        places = self._places.places
        return {v for v in values if any(place.library in wanted for place in places(v))}

    def _meaning(self, facet: str, value: str) -> Iterable[str]:
        return self._places.meant(value) if facet == LOCATION else self._values.meant(facet, value)

    def _listed(self, facet: str, value: str) -> str:
        if facet == LOCATION:
            return self._places.listed(value)
        return self._values.listed(facet, value)


def _choosing(request: SearchRequest, facet: str, values: Iterable[str]) -> SearchRequest:
    return replace(request, filters=request.filters | {facet: OneOf(tuple(dict.fromkeys(values)))})
