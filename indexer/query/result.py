"""What a search finds. Every number counts works, except where it says editions."""

from msgspec import Struct

from indexer.model.works import Edition, Work


class Hit(Struct, frozen=True):
    work: Work
    editions: tuple[Edition, ...]
    """The best of the editions that matched."""
    editions_matched: int


class FacetValue(Struct, frozen=True):
    value: str
    """In a facet of years: the first year of a decade."""
    count: int
    selected: bool = False


class FacetCounts(Struct, frozen=True):
    values: tuple[FacetValue, ...]
    """Commonest first; decades in their order."""
    cut_short: bool = False


class Relaxation(Struct, frozen=True):
    """How many works an empty search would find without one facet's selection, or the heading."""

    facet: str
    total: int


class SearchResult(Struct, frozen=True):
    total: int
    hits: tuple[Hit, ...]
    facets: dict[str, FacetCounts]
    suggestion: str | None = None
    relaxations: tuple[Relaxation, ...] = ()
    """For an empty result: the filters whose removal alone gives hits, the best first."""
    unfiltered_total: int | None = None
    """For an empty result with filters: the works that the query finds without any."""
