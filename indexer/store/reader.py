"""Questions to the record store."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import filterfalse
from typing import NamedTuple, cast

from msgspec import Struct

from indexer.errors import WerkschauError
from indexer.formats.record import Record
from indexer.model.description import RecordKey
from indexer.store import spares
from indexer.store.packing import NO_DICTIONARY, Unpacker
from indexer.store.schema import FIRST_AUTHORITY, Kind, UnsoundError

NO_AUTHORITY = f"number < {FIRST_AUTHORITY}"
_TITLES = f"{NO_AUTHORITY} AND kind = {Kind.TITLE}"
MOST_PARAMETERS = 900
# Contents that are lost come as empty ones, so that they count as damaged and not as deleted.
_PACKED = (
    "SELECT number, source, id, ifnull(CAST(packed AS BLOB), x''), digest"
    " FROM records LEFT JOIN contents ON record = number WHERE digest"
)


class StoredRecord(NamedTuple):
    number: int
    kind: int
    changed: str
    digest: int


class LiveRecord(Struct, frozen=True, gc=False):
    """A title or holdings record with its content."""

    kind: int
    changed: str
    digest: int
    packed: bytes


class PackedRecord(NamedTuple):
    number: int
    source: str
    id: str
    packed: bytes
    digest: int

    @property
    def key(self) -> RecordKey:
        return RecordKey(self.source, self.id)


class SourceStatus(Struct, frozen=True):
    name: str
    records: int
    last_run: datetime
    last_counts: dict[str, int]


class StoreReader:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection
        self._unpackers: dict[str, Unpacker] = {}

    @property
    def format_version(self) -> int:
        """An older store is read as it is, until a run migrates it."""
        return int(self._value("PRAGMA user_version") or 0)

    def meta(self, key: str) -> str:
        return str(self._sound_value("meta", "key", key) or "")

    def find(self, source: str, record_id: str) -> StoredRecord | None:
        row = self.connection.execute(
            "SELECT number, kind, changed, digest FROM records WHERE id = ? AND source = ?",
            (record_id, source),
        ).fetchone()
        return StoredRecord(*row) if row else None

    def find_all(self, source: str, ids: Sequence[str]) -> dict[str, StoredRecord]:
        found: dict[str, StoredRecord] = {}
        for start in range(0, len(ids), MOST_PARAMETERS):
            some = ids[start : start + MOST_PARAMETERS]
            rows = self.connection.execute(
                "SELECT id, number, kind, changed, digest FROM records"
                f" WHERE source = ? AND id IN ({','.join('?' * len(some))})",
                (source, *some),
            )
            found |= {record_id: StoredRecord(*stored) for record_id, *stored in rows}
        return found

    def find_live(self, source: str, ids: Sequence[str]) -> dict[str, LiveRecord]:
        """For a few hundred ids at most."""
        rows = self.connection.execute(
            "SELECT id, kind, changed, digest, ifnull(CAST(packed AS BLOB), x'')"
            " FROM records LEFT JOIN contents ON record = number"
            f" WHERE source = ? AND id IN ({','.join('?' * len(ids))})"
            f" AND kind IN ({Kind.TITLE}, {Kind.HOLDINGS})",
            (source, *ids),
        )
        return {record_id: LiveRecord(*live) for record_id, *live in rows}

    def numbered(self, number: int) -> StoredRecord:
        query = "SELECT number, kind, changed, digest FROM records WHERE number = ?"
        return StoredRecord(*self.connection.execute(query, (number,)).fetchone())

    def numbers(self, keys: Iterable[RecordKey]) -> list[int]:
        return [stored.number for key in keys if (stored := self.find(key.source, key.id))]

    def keys_with_id(
        self, record_id: str, kinds: Iterable[Kind] = (Kind.TITLE,)
    ) -> list[RecordKey]:
        rows = self.connection.execute(
            "SELECT source, kind FROM records WHERE id = ? ORDER BY source", (record_id,)
        )
        return [RecordKey(source, record_id) for source, kind in rows if kind in kinds]

    def renamed_from(
        self, record_id: str, kinds: Iterable[Kind] = (Kind.TITLE,)
    ) -> list[RecordKey]:
        """The present keys of the records that had this id, unless another has had it since."""
        if self.format_version < 2:
            return []
        rows = self.connection.execute(
            "SELECT records.source, records.id, kind FROM former_ids"
            " JOIN records ON number = record WHERE former_ids.id = :id AND NOT EXISTS"
            " (SELECT 1 FROM records WHERE id = :id AND source = former_ids.source) ORDER BY 1",
            {"id": record_id},
        )
        return [RecordKey(source, present) for source, present, kind in rows if kind in kinds]

    def resolve(
        self, name: str, kinds: Iterable[Kind] = (Kind.TITLE,), source: str | None = None
    ) -> RecordKey | None:
        """The record that "SOURCE:ID" or a bare id names; with `source`, only one of that."""
        prefix, _, record_id = name.partition(":")
        for lookup in (self.keys_with_id, self.renamed_from):
            for key in lookup(record_id, kinds):
                if source in (None, prefix) and key.source == prefix:
                    return key
            keys = [key for key in lookup(name, kinds) if source in (None, key.source)]
            if len(keys) > 1:
                choices = " or ".join(map(str, keys))
                raise WerkschauError(f"Several sources have a record {name}. Write {choices}.")
            if keys:
                return keys[0]
        return None

    def source_record(self, key: RecordKey) -> Record | None:
        """Raises RecordError if the stored copy is damaged."""
        stored = self._packed(key)
        return stored and self.unpacker(key.source).unpack(stored.packed, stored.digest)

    def is_damaged(self, key: RecordKey) -> bool:
        stored = self._packed(key)
        return stored is not None and not self._is_sound(stored)

    def damaged_records(self) -> list[PackedRecord]:
        """Reads every record."""
        stored = map(PackedRecord._make, self.connection.execute(_PACKED))
        return list(filterfalse(self._is_sound, stored))

    def _packed(self, key: RecordKey) -> PackedRecord | None:
        query = f"{_PACKED} AND id = ? AND source = ?"
        row = self.connection.execute(query, (key.id, key.source)).fetchone()
        return PackedRecord(*row) if row else None

    def _is_sound(self, stored: PackedRecord) -> bool:
        return self.unpacker(stored.source).is_sound(stored.packed, stored.digest)

    def unpacker(self, source: str) -> Unpacker:
        if source not in self._unpackers:
            self._unpackers[source] = Unpacker(self.dictionary(source))
        return self._unpackers[source]

    def dictionary(self, source: str) -> bytes:
        data = self._sound_value("dictionaries", "source", source)
        return data if isinstance(data, bytes) else NO_DICTIONARY

    def packed_records(self, numbers: Iterable[int]) -> Iterator[PackedRecord]:
        """Those of the records whose content is kept."""
        for number in numbers:
            if row := self.connection.execute(f"{_PACKED} AND number = ?", (number,)).fetchone():
                yield PackedRecord(*row)

    def keys(self, numbers: Iterable[int]) -> Iterator[RecordKey]:
        query = "SELECT source, id FROM records WHERE number = ?"
        return (RecordKey(*self.connection.execute(query, (n,)).fetchone()) for n in numbers)

    def last_number(self) -> int:
        """Of the records that are no authority records."""
        last = self._value(f"SELECT max(number) FROM records WHERE {NO_AUTHORITY}")
        if spares.has_spares(self.connection) and last != self._value(
            f"SELECT max(number) FROM spare_records WHERE {NO_AUTHORITY}"
        ):
            raise UnsoundError("the table records and its spare differ")
        return int(last or 0)

    def live_numbers(self, source: str) -> Iterator[int]:
        """Suppressed records too, which come back when their rule is lifted."""
        query = (
            f"SELECT number FROM records WHERE {NO_AUTHORITY} AND source = ?"
            f" AND (kind != {Kind.DELETED} OR digest)"
        )
        return (number for (number,) in self.connection.execute(query, (source,)))

    def count_titles(self, source: str = "", at_most: int = -1) -> int:
        """Those of one source, or of all."""
        titles = f"SELECT 1 FROM records WHERE ? IN (source, '') AND {_TITLES} LIMIT ?"
        return int(self._value(f"SELECT count(*) FROM ({titles})", source, at_most) or 0)

    def retired_works(self) -> Iterator[tuple[int, int]]:
        return self.connection.execute("SELECT record, work FROM retired_works ORDER BY work")

    def work_after(self, retired: int) -> int | None:
        reserved = ["reserved_works"] if self.format_version > 1 else []
        for table in ("retired_works", *reserved):
            query = (
                f"SELECT memberships.work FROM {table} JOIN memberships USING (record)"
                f" WHERE {table}.work = ?"
            )
            if (work := self._value(query, retired)) is not None:
                return int(work)
        return None

    def merged_records_of(self, work: int) -> list[RecordKey]:
        rows = self.connection.execute(
            "SELECT source, id FROM memberships JOIN records ON number = record"
            f" WHERE work = ? AND kind = {Kind.MERGED} ORDER BY source, id",
            (work,),
        )
        return [RecordKey(*row) for row in rows]

    def sources(self) -> list[SourceStatus]:
        query = f"SELECT source, count(*) FROM records WHERE {_TITLES} GROUP BY source"
        titles = dict(self.connection.execute(query))
        runs = self.connection.execute("SELECT source, finished, counts FROM last_runs ORDER BY 1")
        return [
            SourceStatus(name, titles.get(name, 0), datetime.fromisoformat(at), json.loads(counts))
            for name, at, counts in runs.fetchall()
        ]

    def _sound_value(self, table: str, column: str, key: str) -> str | bytes | None:
        """From a table of keys and values: its spare's if that is sound, and otherwise its own."""
        if spares.has_spares(self.connection, table):
            query = f"SELECT * FROM spare_{table} WHERE {column} = ?"
            spare = self.connection.execute(query, (key,)).fetchone()
            if spare and spares.is_sound(spare):
                return cast(str | bytes, spare[1])
        row = self.connection.execute(
            f"SELECT * FROM {table} WHERE {column} = ?", (key,)
        ).fetchone()
        return row[1] if row else None

    def _value(self, query: str, *parameters: str | int) -> str | int | None:
        row = self.connection.execute(query, parameters).fetchone()
        return row[0] if row else None
