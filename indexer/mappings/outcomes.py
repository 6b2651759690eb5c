"""What a source record can turn out to be, and what a mapping package has to offer."""

from typing import Protocol

from indexer.formats.record import Record
from indexer.model.description import Description, Item, Link, LocalField, Value
from indexer.settings import SourceSettings

HOLDINGS_PREFIX = "holdings:"
"""Before a holdings record's id: many systems number their holdings and titles alike from 1."""
AUTHORITY_PREFIX = "authority:"
"""Likewise before an authority record's."""


class Holdings(Value, frozen=True):
    """A record of copies that belong to a title record elsewhere."""

    id: str
    targets: tuple[str, ...]
    """The title record, or the holdings record that leads to it."""
    items: tuple[Item, ...] = ()
    links: tuple[Link, ...] = ()
    changed: str = ""
    local_fields: tuple[LocalField, ...] = ()


class Deletion(Value, frozen=True):
    """A record that is deleted, suppressed or merged into another."""

    id: str = ""
    successor: str = ""
    """The target of the record that it was merged into."""
    changed: str = ""


class Skipped(Value, frozen=True):
    """No title record: an authority record, for one."""

    id: str
    reason: str


Outcome = Description | Holdings | Deletion | Skipped

Identified = tuple[Record, str]
"""A record with its own or a derived id."""


class SourceLine(Value, frozen=True):
    """One line of the source view: a public field, with only its public subfields."""

    tag: str
    indicators: str
    text: str
    subfields: tuple[tuple[str, str], ...] = ()
    """In MARC: the same text, by code."""


class Mapping(Protocol):
    """The names that the package of each format exports.

    `describe` and `source_view` both begin with the package's `public_record`, and read only what
    that leaves. The package may also export a `describe_all` for `Identified` records, if many at
    once are quicker, and a `values_at` if a rule in werkschau.toml names its parts otherwise than
    by tag and subfield.
    """

    def identify(self, record: Record) -> str:
        """The record's own id, or "" if it has none. Cheap: unchanged records get no more."""

    def describe(self, record: Record, record_id: str, settings: SourceSettings) -> Outcome:
        """Map a record, under its own or a derived id. Raises RecordError for a useless one."""

    def source_view(self, record: Record, settings: SourceSettings) -> list[SourceLine]:
        """The record as its format writes it, less all that is not known to be public."""
