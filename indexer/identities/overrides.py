"""The librarian's merges and splits of names, subjects and series."""

from typing import Literal, NamedTuple

from indexer.identities.stated import HeadingKind, Stated, key_without_id
from indexer.model.description import RecordKey


class HeadingOverride(NamedTuple):
    action: Literal["merge", "split"]
    kind: HeadingKind
    keys: tuple[str, ...]
    records: tuple[RecordKey, ...] | None = None
    """If given, the first key means only the headings of these records."""
    line: int = 0


def is_named(heading: Stated, key: str) -> bool:
    """A key without dates or id means only the headings that have neither."""
    dated = key_without_id(heading.filing, heading.dates) if heading.birth_year else ""
    return key in (heading.key, dated, *heading.ids)
