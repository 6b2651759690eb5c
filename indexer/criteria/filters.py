"""What a reader has chosen of one facet: some of its values, or a range of years or days."""

from collections.abc import Sequence
from datetime import date

from msgspec import Struct

from indexer.errors import RequestError
from indexer.schema.days import day_number, last_day_number
from indexer.schema.decades import Span, decade_number, decade_value, span_end, years_of_decade
from indexer.schema.facets import Facet, ValueFacet, YearFacet

EARLIEST_YEAR, LATEST_YEAR = 0, 9999
ADDED_SINCE = "added_since"
"""The name of the one filter that belongs to no facet."""


class OneOf(Struct, frozen=True):
    values: tuple[str, ...]

    def check(self, facet: Facet) -> None:
        if not isinstance(facet, ValueFacet):
            raise RequestError(facet.name, "is not a filter")
        if facet.choices and not set(self.values) <= set(facet.choices):
            raise RequestError(facet.name, f"must be one of {', '.join(facet.choices)}")

    def as_parameters(self, facet: Facet) -> list[tuple[str, str]]:
        return [(facet.name, value) for value in self.values]

    def admits(self, stated: Sequence[str]) -> bool:
        return not set(stated).isdisjoint(self.values)


class YearRange(Struct, frozen=True):
    first: int | None = None
    last: int | None = None

    @classmethod
    def of_decade(cls, value: str) -> "YearRange":
        return cls(*years_of_decade(value))

    @property
    def bounds(self) -> tuple[int, int]:
        return self.first or EARLIEST_YEAR, LATEST_YEAR if self.last is None else self.last

    @property
    def values(self) -> tuple[str, ...]:
        """The decade, if the range is exactly one."""
        decade = decade_value(decade_number(self.bounds[0]))
        return (decade,) if self.bounds == years_of_decade(decade) else ()

    def check(self, facet: Facet) -> None:
        if not isinstance(facet, YearFacet):
            raise RequestError(facet.name, "takes no range of years")
        for name, year in zip(facet.parameters, (self.first, self.last), strict=True):
            if year is not None and not EARLIEST_YEAR <= year <= LATEST_YEAR:
                raise RequestError(name, f"must be a year from {EARLIEST_YEAR} to {LATEST_YEAR}")
        if self.bounds[0] > self.bounds[1]:
            raise RequestError(facet.parameters[0], f"is later than {facet.parameters[1]}")

    def as_parameters(self, facet: Facet) -> list[tuple[str, str]]:
        years = zip(facet.parameters, (self.first, self.last), strict=True)
        return [(name, str(year)) for name, year in years if year is not None]

    def admits(self, stated: Span) -> bool:
        (year, last_year), (first, last) = stated, self.bounds
        return year is not None and year <= last and span_end(year, last_year or year) >= first


class Since(Struct, frozen=True):
    """The editions that were added on this day or later."""

    day: date = date.min

    @property
    def bounds(self) -> tuple[int, int]:
        return day_number(self.day.isoformat()), last_day_number()

    @property
    def values(self) -> tuple[str, ...]:
        return (self.day.isoformat(),)

    def check(self, facet: Facet) -> None:
        raise RequestError(facet.name, "takes no date")

    def as_parameters(self, facet: Facet) -> list[tuple[str, str]]:
        return [(ADDED_SINCE, self.day.isoformat())]

    def admits(self, stated: str) -> bool:
        return self.bounds[0] <= day_number(stated) <= self.bounds[1]


Filter = OneOf | YearRange | Since
