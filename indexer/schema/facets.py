"""The built-in facets, and the form of a local one. `Declared` says which a catalogue has."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import ClassVar, Literal, get_args

from msgspec import Struct

from indexer.identities.stated import subject_label
from indexer.model.description import Carrier, Identity
from indexer.model.works import Edition, EditionEntry, Work
from indexer.schema import holders, local_fields
from indexer.schema.decades import Span, decade_values
from indexer.schema.headings import SEPARATOR
from indexer.vocabulary.text import name_key

HELD, LOCATION = "held", "location"
OURS = "ours"

Naming = Literal["itself", "language", "code", "decade", "library", "location", "source"]
"""Where a value's name for readers comes from. Codes are in webapp/data/labels.tsv."""


class ValueFacet(Struct, frozen=True, kw_only=True):
    """Readers choose among its values. Its parameter is its name, and may be repeated."""

    name: str
    label: str
    of_edition: Callable[[Edition, Work], Sequence[str]]
    of_entry: Callable[[EditionEntry], tuple[str, ...]] | None = None
    """The same values, for a facet that also narrows the editions on a work's page."""
    naming: Naming = "itself"
    is_main: bool = False
    """Whether every search counts it, and every result list shows it."""
    is_long: bool = False
    """Whether it has too many values to list them all."""
    in_filing_order: bool = False
    """Whether values are stored under their filing form, so that hits can be sorted by them."""
    choices: tuple[str, ...] = ()
    """If there are any, a request for another value is refused."""

    @property
    def parameters(self) -> tuple[str, ...]:
        return (self.name,)

    @property
    def column(self) -> str:
        """Its name among the tables, where the headings have columns too."""
        return self.name if self.name in FACETS else f"local.{self.name}"

    def values(self, stated: Sequence[str]) -> Sequence[str]:
        return stated

    def stored_values(self, edition: Edition, work: Work) -> Sequence[str]:
        values = self.of_edition(edition, work)
        if len(values) > 1 or "" in values:
            values = list(dict.fromkeys(filter(None, values)))
        return list(map(self.stored, values)) if self.in_filing_order else values

    def stored(self, value: str) -> str:
        return f"{name_key(value)}{SEPARATOR}{value}" if self.in_filing_order else value

    def shown(self, stored: str) -> str:
        return stored.rpartition(SEPARATOR)[2] if self.in_filing_order else stored


class YearFacet(Struct, frozen=True, kw_only=True):
    """Readers choose a range of years, with NAME_from and NAME_to. Its values are decades."""

    name: str
    label: str
    of_edition: Callable[[Edition, Work], Span]
    of_entry: Callable[[EditionEntry], Span] | None = None
    is_main: bool = False

    naming: ClassVar[Naming] = "decade"
    is_long: ClassVar[bool] = False

    @property
    def parameters(self) -> tuple[str, ...]:
        return f"{self.name}_from", f"{self.name}_to"

    def values(self, stated: Span) -> Sequence[str]:
        return decade_values(stated)

    def stored_values(self, edition: Edition, work: Work) -> Sequence[str]:
        return decade_values(self.of_edition(edition, work))


Facet = ValueFacet | YearFacet


def _subjects(edition: Edition, work: Work) -> list[str]:
    subjects, own = work.subjects, edition.description.work.subjects
    if not edition.own_work_id and own != subjects:
        subjects += own
    return [_value(t.identity, subject_label(t)) for subject in subjects for t in subject.terms]


def _value(meant: Identity | None, stated: str) -> str:
    return meant.facet_value if meant else stated


_DECLARED: tuple[Facet, ...] = (
    ValueFacet(
        name=HELD, label="Held by", of_edition=holders.holders, naming="code", choices=(OURS,)
    ),
    ValueFacet(
        name="language",
        label="Language",
        of_edition=lambda edition, work: edition.languages,
        of_entry=lambda entry: entry.languages,
        naming="language",
        is_main=True,
    ),
    ValueFacet(
        name="carrier",
        label="Format",
        of_edition=lambda edition, work: edition.carriers,
        of_entry=lambda entry: entry.carriers,
        naming="code",
        is_main=True,
        choices=get_args(Carrier),
    ),
    YearFacet(
        name="year",
        label="Year",
        of_edition=lambda edition, work: edition.years,
        of_entry=lambda entry: (entry.year, entry.last_year),
        is_main=True,
    ),
    ValueFacet(
        name="creator",
        label="Author",
        of_edition=lambda edition, work: [_value(a.identity, a.name) for a in work.creators],
        is_long=True,
        in_filing_order=True,
    ),
    ValueFacet(name="subject", label="Subject", of_edition=_subjects, is_long=True),
    ValueFacet(
        name="type",
        label="Publication type",
        of_edition=lambda edition, work: [edition.description.manifestation.publication_type],
        naming="code",
    ),
    ValueFacet(
        name="content",
        label="Content",
        of_edition=lambda edition, work: [edition.version.content_type],
        naming="code",
    ),
    ValueFacet(
        name="original_language",
        label="Original language",
        of_edition=lambda edition, work: work.original_languages,
        naming="language",
    ),
    ValueFacet(
        name="library",
        label="Library",
        of_edition=holders.libraries,
        naming="library",
        is_long=True,
    ),
    ValueFacet(
        name=LOCATION, label="Location", of_edition=holders.places, naming="location", is_long=True
    ),
    ValueFacet(
        name="source",
        label="Source",
        of_edition=lambda edition, work: [record.record.source for record in edition.records],
        naming="source",
    ),
)

FACETS = {facet.name: facet for facet in _DECLARED}
"""In the order in which pages show them."""
VALUE_FACETS = {facet.name: facet for facet in _DECLARED if isinstance(facet, ValueFacet)}
YEAR_FACETS = {facet.name: facet for facet in _DECLARED if isinstance(facet, YearFacet)}


def facet_named(name: str) -> Facet:
    """For a name that is known to be a facet's."""
    return FACETS.get(name) or local_facet(name)


@cache
def local_facet(name: str) -> ValueFacet:
    """All follows from its name, since the mapping has put its values into the records."""
    return ValueFacet(
        name=name,
        label=name,
        of_edition=lambda edition, work: local_fields.facet_values(name, edition),
        is_long=True,
    )


def local_facets_of(editions: Iterable[Edition]) -> list[ValueFacet]:
    """Those for which any of the editions has a value."""
    records = (record.record for edition in editions for record in edition.records)
    names = {field.name for record in records for field in record.local_fields if field.is_facet}
    return list(map(local_facet, sorted(names)))
