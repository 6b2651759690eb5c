"""What a check is, what it looks at, and what it finds."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from indexer.formats.record import Record
from indexer.mappings.codings import Codings
from indexer.model.description import Description, RecordKey
from indexer.query.snapshot import Snapshot

Finding = tuple[str, ...]
"""One of the check's sentences, followed by the values that it quotes."""


class Catalogue:
    """The questions that one record after another asks of the rest."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.entry = lru_cache(maxsize=20_000)(snapshot.headings.entry)
        self.has_edition = lru_cache(maxsize=20_000)(self._has_edition)

    def _has_edition(self, *lookup_keys: str) -> bool:
        return bool(self.snapshot.editions_with(lookup_keys, 5))


class Examined(NamedTuple):
    """One title record."""

    description: Description
    record: Record
    """As stored, private fields included: a finding quotes only what the source view shows."""
    codings: Codings
    work: "dict[object, list[Description]]"
    """Shared by the records of one work, for a check that compares each with the earlier ones."""
    catalogue: Catalogue


class Check(NamedTuple):
    name: str
    label: str
    advice: str
    sentences: tuple[str, ...]
    find: Callable[[Examined], Iterable[Finding]]


class Fault(NamedTuple):
    check: str
    record: RecordKey
    title: str
    finding: Finding

    def message(self, translate: Callable[[str], str]) -> str:
        sentence, *values = self.finding
        return translate(sentence).format(*values)
