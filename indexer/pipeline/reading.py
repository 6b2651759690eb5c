"""A worker's share of reading: the records of a chunk, made ready to keep."""

from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from indexer.errors import RecordError
from indexer.formats import Chunk, parse
from indexer.formats.record import Located, Problem, Record
from indexer.linking import Member
from indexer.mappings import authority
from indexer.mappings.ids import makeshift_id, other_names, stated_id
from indexer.mappings.local_fields import is_answered
from indexer.mappings.marc.unread import Findings, look_at
from indexer.mappings.outcomes import Deletion, Holdings, Skipped
from indexer.mappings.record_kinds import is_authority, is_deletion
from indexer.model.description import Description, RecordKey
from indexer.pipeline.authority_reading import AuthorityArrival, keyed
from indexer.pipeline.mapping import copies_of, in_steps, kind_of, outcomes_of
from indexer.pipeline.preparation import Preparation, Prepared
from indexer.settings import SourceSettings
from indexer.store import packing
from indexer.store.reader import StoreReader
from indexer.store.schema import Kind, connect

_UNMAPPED = -1


class Arrival(Struct, array_like=True, gc=False):
    """One record of a file, as the store needs it."""

    file: str
    position: int | None
    id: str
    kind: int
    changed: str
    digest: int
    packed: bytes
    states_id: bool
    """False if its id is a makeshift."""
    names: tuple[str, ...] = ()
    """The other names that it bears."""
    copies: int = -1
    """-1 for an unchanged record, which is not mapped."""
    is_deletion: bool = False
    """Whether it was sent as one. A suppressed record has the same `kind`."""
    member: int = -1
    """Its place among the prepared members, if it was mapped to one."""
    is_stored_copy: bool = False
    """Whether `packed` is what the store has, which was found sound."""


class ReadTask(NamedTuple):
    item: Chunk | Problem
    source: str
    settings: SourceSettings
    dictionary: bytes
    unchanged_in: Path | None
    """The catalogue whose records need no mapping when they come again unchanged."""


class ReadResult(NamedTuple):
    arrivals: list[Arrival]
    problems: list[Problem]
    skipped: int
    prepared: Prepared
    authorities: list[AuthorityArrival]
    unread: Findings | None = None
    """What its first records show of copies that the settings do not read."""


def read_chunk(task: ReadTask) -> ReadResult:
    if isinstance(task.item, Problem):
        problems = [] if is_answered(task.item, task.settings) else [task.item]
        return ReadResult([], problems, 0, Preparation().finish(), [])
    if task.unchanged_in is None:
        return _read(task.item, task, None)
    with closing(connect(task.unchanged_in)) as connection:
        connection.execute("BEGIN")
        return _read(task.item, task, StoreReader(connection))


def _read(chunk: Chunk, task: ReadTask, store: StoreReader | None) -> ReadResult:
    reading = _Reading(task, store)
    unread = None
    for items in in_steps(parse(chunk)):
        reading.problems += [item for item in items if isinstance(item, Problem)]
        located = [item for item in items if isinstance(item, Located)]
        if authorities := [item for item in located if is_authority(item.record)]:
            reading.add_authorities(authorities)
            located = [item for item in located if not is_authority(item.record)]
        unread = unread or look_at(located, task.settings)
        reading.add(located)
    reading.problems.sort(key=lambda problem: problem.position or 0)
    prepared = reading.preparation.finish()
    return ReadResult(
        reading.arrivals, reading.problems, reading.skipped, prepared, reading.authorities, unread
    )


class _Reading:
    def __init__(self, task: ReadTask, store: StoreReader | None) -> None:
        self._source, self._settings = task.source, task.settings
        self._compress = packing.compressor(task.dictionary)
        self._unpacker = packing.Unpacker(task.dictionary)
        self._store = store
        self.arrivals: list[Arrival] = []
        self.authorities: list[AuthorityArrival] = []
        self.problems: list[Problem] = []
        self.skipped = 0
        self.preparation = Preparation()

    def add(self, located: list[Located]) -> None:
        arrivals = self._unmapped(located)
        changed = [
            (item.record, arrival.id)
            for item, arrival in zip(located, arrivals, strict=True)
            if arrival.kind == _UNMAPPED
        ]
        outcomes = iter(outcomes_of(changed, self._source, self._settings))
        members: list[Member] = []
        for item, arrival in zip(located, arrivals, strict=True):
            outcome = next(outcomes) if arrival.kind == _UNMAPPED else None
            if isinstance(outcome, RecordError):
                self.problems.append(Problem(item.file, item.position, arrival.id, str(outcome)))
            elif isinstance(outcome, Skipped):
                self.skipped += 1
            elif outcome is None:
                self.arrivals.append(arrival)
            else:
                key = RecordKey(self._source, arrival.id)
                _note_outcome(arrival, item.record, outcome, self._settings.id_field)
                self.arrivals.append(arrival)
                if arrival.kind != Kind.DELETED:
                    arrival.member = len(self.preparation) + len(members)
                    members.append(Member.of(key, outcome))
        self.preparation.add(members)

    def add_authorities(self, located: list[Located]) -> None:
        records = [item.record for item in located]
        ids = list(map(authority.identify, records))
        serialised = list(map(packing.serialise, records))
        packed = list(map(self._compress, serialised))
        known = self._store.find_all(self._source, ids) if self._store else {}
        for item, record_id, digest, data in zip(
            located, ids, map(packing.digest_of, serialised), packed, strict=True
        ):
            record, stored = item.record, known.get(record_id)
            keys = None if stored and stored.digest == digest else keyed(record)
            changed = authority.last_change(record)
            self.authorities.append(
                AuthorityArrival(
                    item.file, item.position, record_id, changed, digest, data, record.oai_id, keys
                )
            )

    def _unmapped(self, located: list[Located]) -> list[Arrival]:
        records = [item.record for item in located]
        id_field = self._settings.id_field
        stated = [stated_id(record, id_field) for record in records]
        ids = [own or makeshift_id(r, id_field) for own, r in zip(stated, records, strict=True)]
        serialised = list(map(packing.serialise, records))
        digests = map(packing.digest_of, serialised)
        arrivals = [
            Arrival(item.file, item.position, record_id, _UNMAPPED, "", digest, b"", bool(own))
            for item, record_id, own, digest in zip(located, ids, stated, digests, strict=True)
        ]
        if self._store:
            self._mark_unchanged(arrivals, self._store)
        for arrival, data in zip(arrivals, serialised, strict=True):
            arrival.packed = arrival.packed or self._compress(data)
        return arrivals

    def _mark_unchanged(self, arrivals: list[Arrival], store: StoreReader) -> None:
        known = store.find_live(self._source, [arrival.id for arrival in arrivals])
        for arrival in arrivals:
            stored = known.get(arrival.id)
            if stored and stored.digest == arrival.digest:
                arrival.kind, arrival.changed = stored.kind, stored.changed
                if self._unpacker.is_sound(stored.packed, stored.digest):
                    arrival.packed, arrival.is_stored_copy = stored.packed, True


def _note_outcome(
    arrival: Arrival, record: Record, outcome: Description | Holdings | Deletion, id_field: str
) -> None:
    arrival.kind = int(kind_of(outcome))
    arrival.changed = (outcome.record if isinstance(outcome, Description) else outcome).changed
    arrival.names = other_names(record, id_field)
    arrival.copies = copies_of(outcome)
    arrival.is_deletion = isinstance(outcome, Deletion) and is_deletion(record)
