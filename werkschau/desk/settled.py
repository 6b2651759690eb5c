"""Which cases overrides.toml has answered, in so many words or by way of other records."""

from collections.abc import Iterable
from typing import NamedTuple

from indexer.grouping.partition import Partition
from indexer.model.description import RecordKey
from indexer.query.proposals.decided import Decided, editions_by_record
from indexer.query.snapshot import Snapshot
from werkschau.desk.cases import Case
from werkschau.desk.ledger import Recorded

_BATCH = 500


class Place(NamedTuple):
    work: str
    version: str
    libraries: frozenset[str]


class Places:
    """Where records stand in one generation, so that a decision need look up only its own."""

    def __init__(self, generation: str = "") -> None:
        self.generation = generation
        self.of: dict[RecordKey, Place | None] = {}
        """None for a record that has left the catalogue."""

    def learn(self, snapshot: Snapshot, keys: Iterable[RecordKey]) -> None:
        unknown = list(set(keys) - self.of.keys())
        for start in range(0, len(unknown), _BATCH):
            some = unknown[start : start + _BATCH]
            self.of |= dict.fromkeys(some)
            for key, edition in editions_by_record(snapshot, some).items():
                held = {x.library for x in edition.items} | {x.library for x in edition.links}
                self.of[key] = Place(edition.work_id, edition.expression_id, frozenset(held - {""}))


class Settled:
    def __init__(self, recorded: Recorded, places: Places) -> None:
        self._places = places.of
        self._meanings = recorded.meanings
        self._merged_records = Partition[RecordKey]()
        named: dict[str, list[list[Place]]] = {}
        for entry in recorded.overrides.entries:
            if entry.action == "merge":
                self._merged_records.join_all(entry.records)
            # A record that stands alone says nothing of the work that it has yet to leave.
            if len(found := [p for key in entry.records if (p := places.of[key])]) > 1:
                named.setdefault(entry.action, []).append(found)
        self._on_works = Decided(
            *([[p.work for p in each] for each in named.get(a, ())] for a in ("merge", "split"))
        )
        actions = ("merge_versions", "split_versions")
        self._on_versions = Decided(
            *([[p.version for p in each] for each in named.get(a, ())] for a in actions)
        )

    def has(self, case: Case) -> bool:
        kind, keys = case.proposal.kind, case.proposal.records
        one, other = self._places[keys[0]], self._places[keys[1]]
        if not (one and other and self._meanings.isdisjoint(case.answers)):
            return True
        if kind == "missed_merge":
            return one.work == other.work or self._on_works.has(one.work, other.work)
        if kind == "doubled_version":
            return one.version == other.version or self._on_versions.has(one.version, other.version)
        if kind == "doubtful_merge":
            is_merged = self._merged_records.find(keys[0]) == self._merged_records.find(keys[1])
            return is_merged or one.work != other.work
        return False
