"""A search as a reader states it, checked."""

from collections.abc import Mapping
from typing import Literal, get_args

from msgspec import Struct, field

from indexer.criteria.filters import ADDED_SINCE, Filter, Since
from indexer.criteria.heading import HeadingFilter
from indexer.errors import RequestError
from indexer.schema.declared import Declared
from indexer.schema.facets import FACETS, facet_named
from indexer.schema.holders import ANY_HOLDER

Sort = Literal["relevance", "year", "year_asc", "title", "creator", "added"]

SORTS: tuple[str, ...] = get_args(Sort)
ALL_FACETS = tuple(FACETS)
"""The built-in ones."""
MAIN_FACETS = tuple(name for name, facet in FACETS.items() if facet.is_main)
MAX_QUERY_LENGTH = 1000
MAX_PER_PAGE = 100
MAX_DEPTH = 10_000
EDITIONS_PER_HIT = 10
NEEDS_REBUILD = "cannot be used until the index has been rebuilt"


class SearchRequest(Struct, frozen=True, kw_only=True):
    q: str = ""
    filters: dict[str, Filter] = field(default_factory=dict)
    """By the names of their facets."""
    heading: HeadingFilter | None = None
    sort: Sort = "relevance"
    page: int = 1
    per_page: int = 20
    facets: tuple[str, ...] = MAIN_FACETS
    """The facets to count."""
    facet_limit: int = 20
    """How many values of a long facet to list; the others are listed whole."""

    # The rest is filled in from the catalogue, on the way to its engine.
    local_fields: tuple[str, ...] = ()
    """Those that the query may name."""
    synonyms: Mapping[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict)
    ours: tuple[str, ...] = (ANY_HOLDER,)
    """The stored values of `held`, which are counted as one."""
    counted_whole: tuple[str, ...] = ()
    """Long facets of which the commonest values may not be those to list."""

    def __post_init__(self) -> None:
        if len(self.q) > MAX_QUERY_LENGTH:
            raise RequestError("q", f"is longer than {MAX_QUERY_LENGTH:,} characters")
        if self.sort not in SORTS:
            raise RequestError("sort", f"must be one of {', '.join(SORTS)}")
        if not 1 <= self.per_page <= MAX_PER_PAGE:
            raise RequestError("per_page", f"must be from 1 to {MAX_PER_PAGE}")
        if self.page < 1:
            raise RequestError("page", "must be 1 or more")
        if self.offset >= MAX_DEPTH:
            raise RequestError("page", f"lies beyond the first {MAX_DEPTH:,} works")

    def check(self, declared: Declared) -> None:
        """Raise RequestError unless the catalogue has its facets, and they take its choices."""
        for name, chosen in self.filters.items():
            if name == ADDED_SINCE and isinstance(chosen, Since):
                continue
            if name not in declared.facets:
                raise RequestError(name, NEEDS_REBUILD if name in FACETS else "is not a filter")
            chosen.check(declared.facets[name])
        if any(name not in declared.facets for name in self.facets):
            raise RequestError("facets", f"must be among {', '.join(declared.facets)}")

    @property
    def offset(self) -> int:
        return (self.page - 1) * self.per_page

    @property
    def asks_by_day(self) -> bool:
        return self.sort == "added" or ADDED_SINCE in self.filters

    def selected(self, facet: str) -> tuple[str, ...]:
        """The values of a facet that its filter selects."""
        return self.filters[facet].values if facet in self.filters else ()

    def value_limit(self, facet: str) -> int | None:
        """How many of the commonest values an engine must count: one more than may be shown."""
        if not facet_named(facet).is_long or facet in self.counted_whole:
            return None
        return self.facet_limit + len(self.selected(facet)) + 1
