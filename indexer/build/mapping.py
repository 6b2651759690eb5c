"""The workers' share of mapping: records from a file or from the store, made ready to keep."""

from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from indexer import mappings
from indexer.build.workbench import Prepared, prepare
from indexer.description import Description, RecordKey
from indexer.errors import RecordError
from indexer.formats import Chunk, parse
from indexer.formats.record import Located, Problem, Record
from indexer.linking import Member
from indexer.mappings.outcomes import Deletion, Holdings, Outcome, Skipped
from indexer.settings import Settings, SourceSettings
from indexer.store import packing
from indexer.store.reader import PackedRecord, StoreReader
from indexer.store.schema import STORE_FILE, Kind, connect


class Arrival(Struct, array_like=True, gc=False):
    """One record of a file, as the store needs it."""

    file: str
    position: int | None
    id: str
    kind: int
    changed: str
    digest: int
    packed: bytes
    system_ids: tuple[str, ...] = ()
    member: int = -1
    """Its place among the prepared members, if it was mapped to one."""


class ReadTask(NamedTuple):
    item: Chunk | Problem
    source: str
    settings: SourceSettings
    unchanged_in: Path | None
    """The catalogue whose records need no mapping when they come again unchanged."""


class ReadResult(NamedTuple):
    arrivals: list[Arrival]
    problems: list[Problem]
    skipped: int
    prepared: Prepared


def read_chunk(task: ReadTask) -> ReadResult:
    if isinstance(task.item, Problem):
        return ReadResult([], [task.item], 0, prepare([]))
    if task.unchanged_in is None:
        return _read(task.item, task, None)
    with closing(connect(task.unchanged_in)) as connection:
        connection.execute("BEGIN")
        return _read(task.item, task, StoreReader(connection))


def _read(chunk: Chunk, task: ReadTask, store: StoreReader | None) -> ReadResult:
    arrivals, problems, skipped = [], [], 0
    members: list[Member] = []
    for item in parse(chunk):
        found = item if isinstance(item, Problem) else _arrival(item, task, store, members)
        if isinstance(found, Arrival):
            arrivals.append(found)
        elif isinstance(found, Problem):
            problems.append(found)
        else:
            skipped += 1
    return ReadResult(arrivals, problems, skipped, prepare(members))


def _arrival(
    item: Located, task: ReadTask, store: StoreReader | None, members: list[Member]
) -> Arrival | Problem | Skipped:
    record, record_id = item.record, mappings.identify(item.record)
    serialised, digest = packing.serialise(record)
    packed = packing.compress(serialised)
    arrival = Arrival(item.file, item.position, record_id, Kind.DELETED, "", digest, packed)
    stored = store.find(task.source, record_id) if store else None
    if stored and stored.digest == digest and stored.kind in (Kind.TITLE, Kind.HOLDINGS):
        arrival.kind, arrival.changed = stored.kind, stored.changed
        return arrival
    try:
        outcome = _describe(record, task.source, task.settings, record_id)
    except RecordError as error:
        return Problem(arrival.file, arrival.position, record_id, str(error))
    if isinstance(outcome, Skipped):
        return outcome
    arrival.kind = int(_kind_of(outcome))
    if isinstance(outcome, Description):
        arrival.changed, arrival.system_ids = outcome.record.changed, outcome.record.system_ids
    else:
        arrival.changed = outcome.changed
        arrival.system_ids = (record.oai_id,) if record.oai_id else ()
    if isinstance(outcome, Deletion):
        arrival.id, arrival.system_ids = outcome.id, outcome.system_ids
    if arrival.kind != Kind.DELETED:
        arrival.member = len(members)
        members.append(Member.of(RecordKey(task.source, record_id), outcome))
    return arrival


class RemapTask(NamedTuple):
    records: list[PackedRecord]
    settings: Settings
    keys: bool
    """False where the last run's keys still hold."""


class RemapResult(NamedTuple):
    kinds: list[tuple[int, int]]
    """Each record's number, and what it is by today's mappings and settings."""
    problems: list[Problem]
    numbers: list[int]
    prepared: Prepared


def remap_records(task: RemapTask) -> RemapResult:
    kinds, problems, numbers, members = [], [], [], []
    for number, source, record_id, packed in task.records:
        key = RecordKey(source, record_id)
        try:
            record = packing.unpack(packed)
            outcome = _describe(record, source, task.settings.source(source), record_id)
        except RecordError as error:
            problems.append(Problem(STORE_FILE, None, str(key), str(error)))
            outcome = Deletion(record_id)
        kind = _kind_of(outcome)
        kinds.append((number, int(kind)))
        if kind != Kind.DELETED and not isinstance(outcome, Skipped):
            numbers.append(number)
            members.append(Member.of(key, outcome))
    return RemapResult(kinds, problems, numbers, prepare(members, keys=task.keys))


def _describe(record: Record, source: str, settings: SourceSettings, record_id: str) -> Outcome:
    try:
        return mappings.describe(record, source, settings, record_id)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        # One odd record must not cost a library its nightly run.
        raise RecordError(f"a fault in Werkschau kept it from being mapped: {error!r}") from error


def _kind_of(outcome: Outcome) -> Kind:
    if isinstance(outcome, Description):
        return Kind.TITLE
    if isinstance(outcome, Holdings):
        return Kind.HOLDINGS
    return Kind.MERGED if isinstance(outcome, Deletion) and outcome.successor else Kind.DELETED
