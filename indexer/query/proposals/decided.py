"""What overrides.toml has decided, for the works as they are now."""

from itertools import combinations

from indexer.grouping import Overrides
from indexer.grouping.partition import Partition
from indexer.model.description import RecordKey
from indexer.model.works import Edition
from indexer.query.snapshot import Snapshot

_RECORDS_AT_ONCE = 500


def editions_by_record(snapshot: Snapshot, keys: list[RecordKey]) -> dict[RecordKey, Edition]:
    return {
        record.key: edition
        for start in range(0, len(keys), _RECORDS_AT_ONCE)
        for edition in snapshot.own_editions(keys[start : start + _RECORDS_AT_ONCE])
        for record in edition.records
    }


class Decided:
    """An entry names records, and speaks for all that stands with them, applied yet or not."""

    def __init__(self, merges: list[list[str]], splits: list[list[str]]) -> None:
        self._merged = Partition[str]()
        for ids in merges:
            self._merged.join_all(ids)
        self._apart = {self.pair(*two) for ids in splits for two in combinations(ids, 2)}
        self._alone = {ids[0] for ids in splits if len(ids) == 1} - {i for m in merges for i in m}

    def pair(self, first: str, second: str) -> frozenset[str]:
        """The same for all cases that one answer would decide."""
        return frozenset(map(self._merged.find, (first, second)))

    def has(self, first: str, second: str) -> bool:
        pair = self.pair(first, second)
        is_merged = len(pair) == 1 and first != second
        return is_merged or pair in self._apart or first in self._alone or second in self._alone


def decisions(snapshot: Snapshot, overrides: Overrides) -> tuple[Decided, Decided]:
    """Those on works and those on versions, each by their ids."""
    named = editions_by_record(snapshot, [k for entry in overrides.entries for k in entry.records])

    def ids(action: str, attribute: str) -> list[list[str]]:
        return [
            [getattr(named[key], attribute) for key in entry.records]
            for entry in overrides.entries
            if entry.action == action and all(key in named for key in entry.records)
        ]

    def is_in_company(work_id: str) -> bool:
        """A record that is split off alone says nothing of the work that it has yet to leave."""
        work = snapshot.work(work_id)
        return work is not None and work.editions_total > 1

    splits = [s for s in ids("split", "work_id") if len(s) > 1 or not is_in_company(s[0])]
    return (
        Decided(ids("merge", "work_id"), splits),
        Decided(ids("merge_versions", "expression_id"), ids("split_versions", "expression_id")),
    )
