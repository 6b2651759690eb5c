"""A search as a reader states it, checked."""

from typing import Literal, get_args

from msgspec import Struct, field

from indexer.errors import RequestError
from indexer.model.description import Carrier
from indexer.schema.facets import LONG_FACETS

Sort = Literal["relevance", "year", "year_asc", "title", "creator"]

SORTS: tuple[str, ...] = get_args(Sort)
CARRIERS: tuple[str, ...] = get_args(Carrier)
MAIN_FACETS = ("language", "carrier", "year")
ALL_FACETS = (
    *MAIN_FACETS,
    "creator", "subject", "type", "content", "original_language", "library", "source",
)  # fmt: skip
MAX_QUERY_LENGTH = 1000
MAX_PER_PAGE = 100
MAX_DEPTH = 10_000
EDITIONS_PER_HIT = 10


class SearchRequest(Struct, frozen=True, kw_only=True):
    q: str = ""
    filters: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The selected values of each facet but year."""
    year_from: int | None = None
    year_to: int | None = None
    sort: Sort = "relevance"
    page: int = 1
    per_page: int = 20
    facets: tuple[str, ...] = MAIN_FACETS
    """The facets to count."""
    facet_limit: int = 20
    """How many values of creator, subject and library to list; the others are listed whole."""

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
        self._check_years()
        self._check_facets()

    def _check_years(self) -> None:
        for name, year in (("year_from", self.year_from), ("year_to", self.year_to)):
            if year is not None and not 0 <= year <= 9999:
                raise RequestError(name, "must be a year from 0 to 9999")
        if None not in (self.year_from, self.year_to) and self.years[0] > self.years[1]:
            raise RequestError("year_from", "is later than year_to")

    def _check_facets(self) -> None:
        for name in self.filters:
            if name not in ALL_FACETS or name == "year":
                raise RequestError(name, "is not a filter")
        if any(name not in ALL_FACETS for name in self.facets):
            raise RequestError("facets", f"must be among {', '.join(ALL_FACETS)}")
        if any(carrier not in CARRIERS for carrier in self.filters.get("carrier", ())):
            raise RequestError("carrier", f"must be one of {', '.join(CARRIERS)}")

    @property
    def offset(self) -> int:
        return (self.page - 1) * self.per_page

    @property
    def has_years(self) -> bool:
        return self.year_from is not None or self.year_to is not None

    @property
    def years(self) -> tuple[int, int]:
        return self.year_from or 0, 9999 if self.year_to is None else self.year_to


def value_limit(facet: str, request: SearchRequest) -> int | None:
    """How many of the commonest values an engine must count: one more than may be shown."""
    if facet not in LONG_FACETS:
        return None
    return request.facet_limit + len(request.filters.get(facet, ())) + 1
