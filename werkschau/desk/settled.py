"""Which cases overrides.toml has answered, in so many words or by way of other records."""

from collections.abc import Iterable
from itertools import combinations

from indexer.grouping.partition import Partition
from indexer.model.description import RecordKey
from indexer.query.snapshot import Snapshot
from werkschau.desk.cases import Case
from werkschau.desk.ledger import Recorded

_BATCH = 500


class WorksOfRecords:
    """In one generation. A record that has left the catalogue has ""."""

    def __init__(self, generation: str = "") -> None:
        self.generation = generation
        self.ids: dict[RecordKey, str] = {}

    def learn(self, snapshot: Snapshot, keys: Iterable[RecordKey]) -> None:
        unknown = list(set(keys) - self.ids.keys())
        for start in range(0, len(unknown), _BATCH):
            some = unknown[start : start + _BATCH]
            found = {r.key: e.work_id for e in snapshot.own_editions(some) for r in e.records}
            self.ids |= dict.fromkeys(some, "") | found


class Settled:
    def __init__(self, recorded: Recorded, works: dict[RecordKey, str]) -> None:
        self._works = works
        self._meanings = recorded.meanings
        self._merged_works = Partition[str]()
        self._merged_records = Partition[RecordKey]()
        entries = recorded.overrides.entries
        for entry in entries:
            if entry.action == "merge":
                self._merged_records.join_all(entry.records)
                self._merged_works.join_all([works[key] for key in entry.records])
        splits = [entry.records for entry in entries if entry.action == "split"]
        self._apart = {self._pair(*pair) for keys in splits for pair in combinations(keys, 2)}

    def has(self, case: Case) -> bool:
        if not self._meanings.isdisjoint(case.answers):
            return True
        proposal = case.proposal
        first, second = proposal.records[:2]
        if not (self._works[first] and self._works[second]):
            return True
        if proposal.kind == "missed_merge":
            pair = self._pair(first, second)
            return len(pair) == 1 or pair in self._apart
        if proposal.kind == "doubtful_merge":
            is_merged = self._merged_records.find(first) == self._merged_records.find(second)
            return is_merged or self._works[first] != self._works[second]
        return False

    def _pair(self, *keys: RecordKey) -> frozenset[str]:
        return frozenset(self._merged_works.find(self._works[key]) for key in keys)
