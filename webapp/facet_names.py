"""What readers see for the facets and fields of one catalogue, and for the facets' values."""

from indexer.criteria.filters import ADDED_SINCE
from indexer.query.catalog import Snapshot
from indexer.query.facet_values import without_mark
from indexer.schema.facets import FACETS, LOCATION
from indexer.schema.fields import FIELDS
from indexer.schema.holders import Place
from indexer.settings import worded
from webapp.labels import facet_value_name, label, library_name


class FacetNames:
    def __init__(self, snapshot: Snapshot, locale: str) -> None:
        self._settings = snapshot.settings
        self._places = snapshot.places
        self._locale = locale

    def facet(self, name: str) -> str:
        if name == ADDED_SINCE:
            return label("filter", name, self._locale)
        return label("facet", name, self._locale) if name in FACETS else self.field(name)

    def field(self, name: str) -> str:
        """The index may still have a local field that has left the settings."""
        if name in FIELDS:
            return label("field", name, self._locale)
        stated = next((each.label for each in self._settings.fields if each.name == name), "")
        return worded(stated, self._locale) or name.replace("_", " ").capitalize()

    def value(self, facet: str, value: str) -> str:
        if facet == LOCATION:
            return self._location(value)
        if facet not in FACETS:
            return value
        return facet_value_name(facet, without_mark(facet, value), self._locale, self._settings)

    def _location(self, value: str) -> str:
        """With its library before it, where the name alone would not tell whose it is."""
        places = self._places.places(value)
        names = set(map(self._place, places))
        if len(places) != 1:
            return names.pop() if len(names) == 1 else value
        place, name = places[0], names.pop()
        namesakes = [each for each in self._places.places(place.code) if self._place(each) == name]
        is_ours = place.library in (*self._settings.site.our_libraries, "")
        is_foreign_code = name == place.code and not is_ours and self._places.has_several_libraries
        return f"{self._owner(place)}: {name}" if namesakes[1:] or is_foreign_code else name

    def _place(self, place: Place) -> str:
        return self._places.name(place, self._settings, self._locale)

    def _owner(self, place: Place) -> str:
        if place.library:
            return library_name(place.library, self._settings, self._locale)
        return self._settings.source(place.source).name or place.source
