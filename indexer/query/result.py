"""What a search finds. Every number counts works, except where it says editions."""

from msgspec import Struct

from indexer.model.works import Edition, Work
from indexer.schema.headings import Heading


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


class Repair(Struct, frozen=True):
    """The likeliest search that has hits, for one that has none or only stray ones."""

    q: str
    respelt: tuple[str, ...] = ()
    """The words that were mended, as they were typed."""
    dropped: str = ""
    """The word that was left out."""
    lifted: tuple[str, ...] = ()
    """The facets whose filters were left out, and the heading."""
    needs_consent: bool = False
    """Whether it may only be offered: it is far-fetched, or changes a word in quotes or a field."""


class SearchResult(Struct, frozen=True):
    total: int
    hits: tuple[Hit, ...]
    facets: dict[str, FacetCounts]
    names: tuple[Heading, ...] = ()
    """Those whose name the query is, the best known first."""
    suggestion: str | None = None
    repair: Repair | None = None
    relaxations: tuple[Relaxation, ...] = ()
    """For an empty result: the filters whose removal alone gives hits, the best first."""
    unfiltered_total: int | None = None
    """For an empty result with filters: the works that the query finds without any."""
