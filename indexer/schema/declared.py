"""The facets and fields of one catalogue: the built-in ones, and those of its [[fields]]."""

from functools import cached_property
from typing import Self

from msgspec import Struct

from indexer.schema.facets import FACETS, HELD, LOCATION, Facet, ValueFacet, facet_named
from indexer.schema.fields import FIELDS
from indexer.settings import Settings


class Declared(Struct, frozen=True, dict=True):
    """A run takes it from the settings and writes it into its generation, where readers find it.

    A site therefore offers what its index has, whatever the settings have come to say.
    """

    local_facets: tuple[str, ...] = ()
    local_fields: tuple[str, ...] = ()
    """Those that are searched."""
    lacking: tuple[str, ...] = ()
    """The built-in facets that the index is too old for."""

    @classmethod
    def of(cls, settings: Settings) -> Self:
        return cls(
            tuple(field.name for field in settings.fields if field.facet),
            tuple(field.name for field in settings.fields if field.search),
        )

    @cached_property
    def facets(self) -> dict[str, Facet]:
        """In the order in which pages show them. The local ones follow the location."""
        names = list(FACETS)
        at = names.index(LOCATION) + 1
        names[at:at] = self.local_facets
        return {name: facet_named(name) for name in names if name not in self.lacking}

    @cached_property
    def value_facets(self) -> dict[str, ValueFacet]:
        return {name: each for name, each in self.facets.items() if isinstance(each, ValueFacet)}

    @property
    def fields(self) -> tuple[str, ...]:
        """Those that readers can ask for, in the order of the search form."""
        return (*FIELDS, *self.local_fields)


BUILT_IN = Declared()
OF_FIRST_RELEASE = Declared(lacking=(HELD, LOCATION))
