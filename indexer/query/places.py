"""What the values of `held` and `location` mean in one index, and what locations are called."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property

from indexer.engines.columns.editions import EditionTables
from indexer.schema.facets import HELD, LOCATION
from indexer.schema.headings import SEPARATOR
from indexer.schema.holders import ANY_HOLDER, Holder, Place, is_stand_in, stand_in
from indexer.settings import Settings
from indexer.settings.codes import code_name


def our_holders(settings: Settings) -> tuple[str, ...]:
    """Besides the copies that name no library. Empty until the settings say who we are."""
    ours = settings.site.our_libraries
    sources = (name for name, source in settings.sources.items() if source.library in ours)
    return (*ours, *map(stand_in, sources))


class Places:
    """A location is listed by its code, or as "LIBRARY/CODE" where several libraries use that."""

    def __init__(self, tables: EditionTables) -> None:
        self._tables = tables

    def holders(self, libraries: Collection[str]) -> tuple[str, ...]:
        """The values in the index that `held=ours` selects. With no library named, all are ours."""
        if not libraries:
            return (ANY_HOLDER,)
        return tuple(
            SEPARATOR.join(Holder(library, source))
            for library in dict.fromkeys((*libraries, ""))
            for source in self._sources.get(library, ())
        )

    def meant(self, value: str) -> list[str]:
        """The values in the index that this value of `location` selects."""
        return list(map(SEPARATOR.join, self._meant.get(value, ()))) or [value]

    def listed(self, stored: str) -> str:
        return self._listed[stored]

    def places(self, value: str) -> list[Place]:
        return self._meant.get(value, [])

    def name(self, place: Place, settings: Settings, locale: str) -> str:
        """As the first source calls it that has copies of its library, and a name for it."""
        ours = settings.site.our_libraries
        names = (
            code_name(settings.source(source).locations, place.library, place.code, locale, ours)
            for source in self.sources_of(place)
        )
        return next((name for name in names if name != place.code), place.code)

    def sources_of(self, place: Place) -> list[str]:
        return self._sources.get(place.library, []) if place.library else [place.source]

    @cached_property
    def has_several_libraries(self) -> bool:
        return sum(not is_stand_in(library) for library in self._sources) > 1

    @cached_property
    def all(self) -> list[Place]:
        return [Place(*stored.split(SEPARATOR)) for stored in self._stored(LOCATION)]

    @cached_property
    def _sources(self) -> dict[str, list[str]]:
        sources = defaultdict(list)
        for stored in self._stored(HELD):
            if stored != ANY_HOLDER:
                holder = Holder(*stored.split(SEPARATOR))
                sources[holder.library].append(holder.source)
        return dict(sources)

    @cached_property
    def _meant(self) -> dict[str, list[Place]]:
        meant = defaultdict(list)
        for place in self.all:
            meant[place.code].append(place)
        for place in self.all:
            value = (
                f"{place.library}/{place.code}" if place.library else f"{place.source}:{place.code}"
            )
            # A code may have a slash of its own.
            while value in meant:
                value = f"/{value}"
            meant[value].append(place)
        return dict(meant)

    @cached_property
    def _listed(self) -> dict[str, str]:
        listed: dict[str, str] = {}
        for value, places in self._meant.items():
            if len(places) == 1:
                listed.setdefault(SEPARATOR.join(places[0]), value)
        return listed

    def _stored(self, facet: str) -> list[str]:
        column = self._tables.columns.get(facet)
        return [column.dictionary[code] for code in range(len(column.dictionary))] if column else []
