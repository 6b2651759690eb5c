"""The proposals of `review` as cases, which a cataloguer answers with same or different."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from hashlib import blake2b
from pathlib import Path
from typing import NamedTuple

from indexer.model.description import RecordKey
from indexer.model.evidence import Evidence
from indexer.query import inspection
from indexer.query.snapshot import Snapshot
from werkschau.desk.entries import Entry

Translate = Callable[[str], str]


class Case(NamedTuple):
    kind: str
    records: tuple[RecordKey, ...]
    """One of each side first."""
    reason: Callable[[Translate], str]
    same: Entry
    different: Entry

    @property
    def id(self) -> str:
        """It stays the same when the list is made again."""
        sides = sorted(str(each) for _, values in self.same.values for each in values)
        return blake2b(repr((self.kind, sides)).encode(), digest_size=8).hexdigest()


class Listed(NamedTuple):
    id: str
    case: Case
    sources: frozenset[str]
    libraries: frozenset[str]
    answers: frozenset[object]
    """The meanings of its two entries."""


def cases_of(snapshot: Snapshot, catalog: Path) -> Iterator[Case]:
    for doubt in inspection.review(snapshot, catalog):
        records = (doubt.first.key, doubt.second.key)
        yield Case(
            "doubtful_merge" if doubt.merged else "missed_merge",
            records,
            partial(_in_words, doubt.evidence),
            Entry.of("merge", {"records": records}),
            Entry.of("split", {"records": records}),
        )


def _in_words(evidence: Sequence[Evidence], translate: Translate) -> str:
    return " ".join(inspection.in_words(step, translate) for step in evidence)
