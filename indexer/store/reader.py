"""Questions to the record store."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from msgspec import Struct

from indexer.errors import WerkschauError
from indexer.formats.record import Record
from indexer.model.description import RecordKey
from indexer.store.packing import NO_DICTIONARY, Unpacker
from indexer.store.schema import Kind

_MOST_PARAMETERS = 900


class StoredRecord(NamedTuple):
    number: int
    kind: int
    changed: str
    digest: int


class PackedRecord(NamedTuple):
    number: int
    source: str
    id: str
    packed: bytes


class SourceStatus(Struct, frozen=True):
    name: str
    records: int
    last_run: datetime
    last_counts: dict[str, int]


class StoreReader:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection

    @property
    def format_version(self) -> int:
        """An older store is read as it is, until a run migrates it."""
        return int(self._value("PRAGMA user_version") or 0)

    def meta(self, key: str) -> str:
        return str(self._value("SELECT value FROM meta WHERE key = ?", key) or "")

    def find(self, source: str, record_id: str) -> StoredRecord | None:
        row = self.connection.execute(
            "SELECT number, kind, changed, digest FROM records WHERE id = ? AND source = ?",
            (record_id, source),
        ).fetchone()
        return StoredRecord(*row) if row else None

    def find_all(self, source: str, ids: Sequence[str]) -> dict[str, StoredRecord]:
        found: dict[str, StoredRecord] = {}
        for start in range(0, len(ids), _MOST_PARAMETERS):
            some = ids[start : start + _MOST_PARAMETERS]
            rows = self.connection.execute(
                "SELECT id, number, kind, changed, digest FROM records"
                f" WHERE source = ? AND id IN ({','.join('?' * len(some))})",
                (source, *some),
            )
            found |= {record_id: StoredRecord(*stored) for record_id, *stored in rows}
        return found

    def numbered(self, number: int) -> StoredRecord:
        query = "SELECT number, kind, changed, digest FROM records WHERE number = ?"
        return StoredRecord(*self.connection.execute(query, (number,)).fetchone())

    def numbers(self, keys: Iterable[RecordKey]) -> list[int]:
        return [stored.number for key in keys if (stored := self.find(key.source, key.id))]

    def id_for_system_id(self, source: str, name: str) -> str | None:
        record_id = self._value(
            "SELECT id FROM system_ids JOIN records ON number = record"
            " WHERE system_ids.source = ? AND name = ?",
            source,
            name,
        )
        return None if record_id is None else str(record_id)

    def keys_with_id(
        self, record_id: str, kinds: Iterable[Kind] = (Kind.TITLE,)
    ) -> list[RecordKey]:
        rows = self.connection.execute(
            "SELECT source, kind FROM records WHERE id = ? ORDER BY source", (record_id,)
        )
        return [RecordKey(source, record_id) for source, kind in rows if kind in kinds]

    def resolve(
        self, name: str, kinds: Iterable[Kind] = (Kind.TITLE,), source: str | None = None
    ) -> RecordKey | None:
        """The record that "SOURCE:ID" or a bare id names; with `source`, only one of that."""
        prefix, _, record_id = name.partition(":")
        full = RecordKey(prefix, record_id)
        if source in (None, prefix) and full in self.keys_with_id(record_id, kinds):
            return full
        keys = [key for key in self.keys_with_id(name, kinds) if source in (None, key.source)]
        if len(keys) > 1:
            choices = " or ".join(map(str, keys))
            raise WerkschauError(f"Several sources have a record {name}. Write {choices}.")
        return keys[0] if keys else None

    def source_record(self, key: RecordKey) -> Record | None:
        row = self.connection.execute(
            "SELECT packed FROM records JOIN contents ON record = number"
            " WHERE id = ? AND source = ?",
            (key.id, key.source),
        ).fetchone()
        return Unpacker(self.dictionary(key.source)).unpack(row[0]) if row else None

    def dictionary(self, source: str) -> bytes:
        query = "SELECT data FROM dictionaries WHERE source = ?"
        row = self.connection.execute(query, (source,)).fetchone()
        return row[0] if row else NO_DICTIONARY

    def packed_records(self, numbers: Iterable[int]) -> Iterator[PackedRecord]:
        """Those of the records whose content is kept."""
        for number in numbers:
            row = self.connection.execute(
                "SELECT number, source, id, packed FROM records JOIN contents ON record = number"
                " WHERE number = ?",
                (number,),
            ).fetchone()
            if row:
                yield PackedRecord(*row)

    def keys(self, numbers: Iterable[int]) -> Iterator[RecordKey]:
        query = "SELECT source, id FROM records WHERE number = ?"
        return (RecordKey(*self.connection.execute(query, (n,)).fetchone()) for n in numbers)

    def last_number(self) -> int:
        return int(self._value("SELECT max(number) FROM records") or 0)

    def live_numbers(self, source: str) -> Iterator[int]:
        """Suppressed records too, which come back when their rule is lifted."""
        query = (
            f"SELECT number FROM records WHERE source = ? AND (kind != {Kind.DELETED} OR digest)"
        )
        return (number for (number,) in self.connection.execute(query, (source,)))

    def count_titles(self, source: str = "") -> int:
        """Those of one source, or of all."""
        query = f"SELECT count(*) FROM records WHERE ? IN (source, '') AND kind = {Kind.TITLE}"
        return int(self._value(query, source) or 0)

    def memberships(self) -> Iterator[tuple[int, int]]:
        """Each record's number with that of the work it is, or last was, in."""
        return self.connection.execute("SELECT record, work FROM memberships")

    def retired_works(self) -> Iterator[tuple[int, int]]:
        return self.connection.execute("SELECT record, work FROM retired_works ORDER BY work")

    def work_after(self, retired: int) -> int | None:
        work = self._value(
            "SELECT memberships.work FROM retired_works JOIN memberships USING (record)"
            " WHERE retired_works.work = ?",
            retired,
        )
        return None if work is None else int(work)

    def merged_records_of(self, work: int) -> list[RecordKey]:
        rows = self.connection.execute(
            "SELECT source, id FROM memberships JOIN records ON number = record"
            f" WHERE work = ? AND kind = {Kind.MERGED} ORDER BY source, id",
            (work,),
        )
        return [RecordKey(*row) for row in rows]

    def sources(self) -> list[SourceStatus]:
        query = f"SELECT source, count(*) FROM records WHERE kind = {Kind.TITLE} GROUP BY source"
        titles = dict(self.connection.execute(query))
        runs = self.connection.execute("SELECT source, finished, counts FROM last_runs ORDER BY 1")
        return [
            SourceStatus(name, titles.get(name, 0), datetime.fromisoformat(at), json.loads(counts))
            for name, at, counts in runs
        ]

    def _value(self, query: str, *parameters: str | int) -> str | int | None:
        row = self.connection.execute(query, parameters).fetchone()
        return row[0] if row else None
