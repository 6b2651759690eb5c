"""Puts arriving records into the store, one version of each, and counts what became of them."""

import re
from array import array
from datetime import date, timedelta

import numpy as np

from indexer.formats.record import Problem, Record
from indexer.generation.arrays import Array
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.model.description import RecordKey
from indexer.pipeline.reading import Arrival, ReadResult
from indexer.pipeline.report import Report
from indexer.pipeline.spool import Spool
from indexer.store.packing import train_dictionary
from indexer.store.reader import StoredRecord
from indexer.store.schema import Kind
from indexer.store.writer import StoreWriter

_UNTOUCHED = -1
_SAMPLE_BYTES = 500_000


class Intake:
    def __init__(self, store: StoreWriter, spool: Spool, report: Report) -> None:
        self._store = store
        self._spool = spool
        self._report = report
        # By record number. A file may change a record and change it back, so only the first
        # and the last state of a run say whether anything happened.
        self._arrived = array("b")
        self._kind_before, self._kind_after = array("b"), array("b")
        self._digest_before, self._digest_after = array("q"), array("q")
        self._make_room(store.last_number())
        self._samples: list[bytes] = []
        self.named: set[int] = set()
        """The stored records whose new version was rejected or left out."""

    def take(self, source: str, result: ReadResult, *, even_older: bool) -> None:
        report = self._report
        rejected = [problem for problem in result.problems if problem.scope == "record"]
        report.read += len(result.arrivals) + len(rejected) + result.skipped
        report.rejected += len(rejected)
        report.skipped += result.skipped
        report.problems += result.problems
        for problem in rejected:
            # A damaged record does not say whether it is a title or holdings.
            ids = (problem.id, HOLDINGS_PREFIX + problem.id) if problem.id else ()
            self.named.update(self._store.numbers(RecordKey(source, name) for name in ids))

        numbers = [0] * len(result.prepared.lengths)
        latest: dict[int, int] = {}
        arrivals = result.arrivals
        for arrival in arrivals:
            if number := self._take_one(source, arrival, even_older):
                latest[number] = arrival.member
        for number, member in latest.items():
            if member >= 0:
                numbers[member] = number
        self._spool.discard([number for number, member in latest.items() if member < 0])
        self._spool.add(numbers, result.prepared)
        if not self._store.dictionary(source):
            self._learn_from(source, arrivals)

    def remove(self, numbers: list[int]) -> None:
        for number in numbers:
            self._note(number, self._store.numbered(number), Kind.DELETED, 0)
            self._store.remove(number)

    def has_arrived(self, number: int) -> bool:
        return self._arrived[number] != _UNTOUCHED or number in self.named

    def finish(self) -> Array:
        """Complete the report's counts. Returns a mask of the records that have changed."""
        size = self._store.last_number() + 1
        arrived = np.array(self._arrived[:size])
        before, after = np.array(self._kind_before[:size]), np.array(self._kind_after[:size])
        differs = np.array(self._digest_before[:size]) != np.array(self._digest_after[:size])
        changed: Array = (differs | (before != after)) & ((before > 0) | (after > 0))
        report, titles, was_title = self._report, arrived == Kind.TITLE, before == Kind.TITLE
        report.indexed = int(titles.sum())
        report.added = int((titles & ~was_title).sum())
        report.changed = int((titles & was_title & changed).sum())
        report.unchanged = report.indexed - report.added - report.changed
        report.holdings = int((arrived == Kind.HOLDINGS).sum())
        report.skipped += report.holdings
        report.deleted += int(np.isin(arrived, (Kind.DELETED, Kind.MERGED)).sum())
        report.removed = int((was_title & (after != Kind.TITLE)).sum())
        return changed

    def _learn_from(self, source: str, arrivals: list[Arrival]) -> None:
        """Give the source its dictionary once enough of its records have been seen."""
        self._samples += [arrival.packed for arrival in arrivals]
        if sum(map(len, self._samples)) >= _SAMPLE_BYTES:
            if dictionary := train_dictionary(self._samples):
                self._store.set_dictionary(source, dictionary)
            self._samples = []

    def _take_one(self, source: str, arrival: Arrival, even_older: bool) -> int:
        """Returns the record's number, or 0 if it is left out."""
        store = self._store
        stored = store.find(source, arrival.id) if arrival.id else None
        if stored is None and arrival.kind == Kind.DELETED:
            stored = self._find_by_system_id(source, arrival)
            if stored is None and not arrival.id:
                self._report.deleted += 1
                return 0
        if stored is None:
            number = store.add(source, arrival.id, arrival.kind, arrival.changed, arrival.digest)
            self._make_room(number)
        elif not even_older and _is_older(arrival.changed, stored.changed):
            self._leave_out(arrival, stored)
            return 0
        else:
            number = stored.number
        if stored is None or (stored.digest, stored.kind) != (arrival.digest, arrival.kind):
            if stored is not None:
                # An undated deletion still holds off the files that the record itself held off.
                is_gone = arrival.kind in (Kind.DELETED, Kind.MERGED)
                changed = arrival.changed or (stored.changed if is_gone else "")
                store.update(number, arrival.kind, changed, arrival.digest)
            store.set_contents([(number, arrival.packed)])
            if arrival.system_ids:
                store.set_system_ids(source, number, arrival.system_ids)
        if self._arrived[number] != _UNTOUCHED:
            self._report.superseded += 1
        self._note(number, stored, arrival.kind, arrival.digest)
        self._arrived[number] = arrival.kind
        return number

    def _find_by_system_id(self, source: str, deletion: Arrival) -> StoredRecord | None:
        store = self._store
        for name in deletion.system_ids:
            if record_id := store.id_for_system_id(source, name):
                return store.find(source, record_id)
        if deletion.id:
            return None
        # A full dump knows no OAI identifiers, but most end in a system number or the record's id.
        for name in deletion.system_ids:
            for ending in _endings(name):
                record_id = store.id_for_system_id(source, f"sys:{ending}") or ending
                record = store.source_record(RecordKey(source, record_id))
                if record and not _has_other_name(record, record_id == ending):
                    return store.find(source, record_id)
        return None

    def _leave_out(self, arrival: Arrival, stored: StoredRecord) -> None:
        self._report.superseded += 1
        self.named.add(stored.number)
        reason = (
            f"left out: it is dated {_readable(arrival.changed)}, and the catalogue has a version"
            f" of {_readable(stored.changed)} (--force takes it)"
        )
        self._report.problems.append(
            Problem(arrival.file, arrival.position, arrival.id, reason, "warning")
        )

    def _note(self, number: int, stored: StoredRecord | None, kind: int, digest: int) -> None:
        if stored is not None and self._arrived[number] == _UNTOUCHED:
            self._kind_before[number], self._digest_before[number] = stored.kind, stored.digest
        self._kind_after[number], self._digest_after[number] = kind, digest

    def _make_room(self, number: int) -> None:
        if number >= len(self._arrived):
            more = number + 10_000 - len(self._arrived)
            self._arrived.extend([_UNTOUCHED] * more)
            for column in (
                self._kind_before,
                self._kind_after,
                self._digest_before,
                self._digest_after,
            ):
                column.frombytes(bytes(more * column.itemsize))


def _endings(system_id: str) -> list[str]:
    """Of "oai:example.org:titles/7", "titles/7" and "7"."""
    return [system_id[found.end() :] for found in re.finditer("[:/]", system_id)]


def _has_other_name(record: Record, found_by_id: bool) -> bool:
    """Whether a deletion that meant this record would have named it otherwise."""
    return bool(record.oai_id) or (found_by_id and any(f.tag == "SYS" for f in record.fields))


def _is_older(arriving: str, stored: str) -> bool:
    """A date without a time is as old as any time of that day."""
    length = min(len(arriving), len(stored))
    return arriving[:length] < stored[:length] and _has_come(stored)


def _has_come(timestamp: str) -> bool:
    """A mistyped date must not hold off all later versions. Time zones differ by a day."""
    try:
        return date.fromisoformat(timestamp[:8]) <= date.today() + timedelta(days=1)
    except ValueError:
        return False


def _readable(timestamp: str) -> str:
    time = ":".join(re.findall("..", timestamp[8:]))
    return f"{timestamp[:4]}-{timestamp[4:6]}-{timestamp[6:8]} {time}".strip()
