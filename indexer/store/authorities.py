"""The authority records of the store, and the table by which a heading finds them.

A national file has a hundred million keys. As rows they would take longer to write than the
records, so a row holds all the keys whose hashes begin alike, as a sorted array.
"""

import json
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from indexer.store.reader import StoredRecord, StoreReader
from indexer.store.schema import FIRST_AUTHORITY, UnsoundError

TABLES = (
    "CREATE TABLE authority_keys (bucket INTEGER PRIMARY KEY, entries BLOB NOT NULL)",
    "CREATE TABLE authority_counts (source TEXT PRIMARY KEY, records INTEGER NOT NULL)",
)

Array = NDArray[Any]

# A short hash has 14 bits that name its row, and 34 that share an entry with a record's place.
_DROPPED_BITS, _HASH_BITS, _PLACE_BITS = 16, 34, 30
_PLACE = np.uint64((1 << _PLACE_BITS) - 1)
_ENTRY = np.dtype("<u8")
_NO_ENTRIES = np.empty(0, _ENTRY)


def shortened(hashes: Array) -> Array:
    """As much of the keys' hashes as the table keeps."""
    return (hashes.view(np.uint64) >> np.uint64(_DROPPED_BITS)).view(np.int64)


class StoredAuthorities:
    def __init__(self, store: StoreReader) -> None:
        self._store = store
        self._connection = store.connection

    def count_numbers(self) -> int:
        """How many have been given out. A deleted record keeps its own."""
        query = "SELECT ifnull(max(number), 0) FROM records"
        return max(0, int(self._connection.execute(query).fetchone()[0]) + 1 - FIRST_AUTHORITY)

    def with_id(self, source: str | None, start: str) -> dict[tuple[str, str], StoredRecord]:
        """By source and id: those whose id is `start`, with or without an organisation after it."""
        rows = self._connection.execute(
            "SELECT source, id, number, kind, changed, digest FROM records"
            " WHERE id >= ?1 AND id < ?1 || '!' AND ifnull(?2, source) = source",
            (start, source),
        )
        return {row[:2]: StoredRecord(*row[2:]) for row in rows}

    def live(self, source: str | None = None) -> Iterator[int]:
        query = (
            f"SELECT number FROM records WHERE number >= {FIRST_AUTHORITY} AND digest"
            " AND ifnull(?, source) = source"
        )
        return (number for (number,) in self._connection.execute(query, (source,)))

    def add_to_counts(self, by_source: Iterable[tuple[str, int]]) -> None:
        self._connection.executemany(
            "INSERT INTO authority_counts VALUES (?1, ?2)"
            " ON CONFLICT (source) DO UPDATE SET records = records + ?2",
            by_source,
        )

    def forget_keys_and_counts(self) -> None:
        self._connection.execute("DELETE FROM authority_keys")
        self._connection.execute("DELETE FROM authority_counts")

    def has_keys(self) -> bool:
        return bool(self._connection.execute("SELECT 1 FROM authority_keys").fetchone())

    def find(self, short_hashes: Array) -> tuple[Array, Array]:
        """Each of these hashes that a record has, once for each such record, and its number."""
        wanted = _by_bucket(np.unique(short_hashes), 0)
        rows = self._connection.execute(
            "SELECT bucket, entries, entries IS"
            " (SELECT entries FROM spare_authority_keys AS spare WHERE spare.bucket = own.bucket)"
            " FROM authority_keys AS own WHERE bucket IN (SELECT value FROM json_each(?))",
            (json.dumps(list(wanted)),),
        )
        hashes, places = [np.empty(0, np.int64)], [_NO_ENTRIES]
        for bucket, data, is_sound in rows:
            if not is_sound:
                raise UnsoundError("the table authority_keys and its spare differ")
            entries, lowest = np.frombuffer(data, _ENTRY), wanted[bucket]
            starts = entries.searchsorted(lowest)
            ends = entries.searchsorted(lowest | _PLACE, side="right")
            if spans := np.flatnonzero(starts < ends).tolist():
                found = np.concatenate([entries[starts[at] : ends[at]] for at in spans])
                hashes.append(_hashes(bucket, found))
                places.append(found & _PLACE)
        return np.concatenate(hashes), np.concatenate(places).astype(np.int64) + FIRST_AUTHORITY

    def set_keys(self, short_hashes: Array, numbers: Array, outdated: list[int]) -> Array:
        """Add these pairs, less all that the `outdated` records had. Returns those hashes."""
        order = np.argsort(short_hashes)
        added = _by_bucket(short_hashes[order], (numbers[order] - FIRST_AUTHORITY).astype(_ENTRY))
        is_outdated = np.zeros(self.count_numbers(), np.bool_)
        is_outdated[np.array(outdated, np.int64) - FIRST_AUTHORITY] = True
        buckets = set(added)
        if outdated:
            buckets.update(
                b for (b,) in self._connection.execute("SELECT bucket FROM authority_keys")
            )
        dropped = [np.empty(0, np.int64)]
        for bucket in sorted(buckets):
            old = self._entries(bucket)
            is_dropped = is_outdated[old & _PLACE]
            if is_dropped.any():
                dropped.append(_hashes(bucket, old[is_dropped]))
            elif bucket not in added:
                continue
            new = np.concatenate([old[~is_dropped], added.get(bucket, _NO_ENTRIES)])
            new.sort()
            if (data := new.tobytes()) != old.tobytes():
                # Unlike a REPLACE, an update checks the old row against its checksum.
                self._connection.execute(
                    "INSERT INTO authority_keys VALUES (?1, ?2)"
                    " ON CONFLICT (bucket) DO UPDATE SET entries = ?2",
                    (bucket, data),
                )
        return np.concatenate(dropped)

    def _entries(self, bucket: int) -> Array:
        query = "SELECT entries FROM authority_keys WHERE bucket = ?"
        row = self._connection.execute(query, (bucket,)).fetchone()
        return np.frombuffer(row[0], _ENTRY) if row else _NO_ENTRIES


def _by_bucket(ordered: Array, places: Array | int) -> dict[int, Array]:
    entries = (ordered.astype(_ENTRY) << np.uint64(_PLACE_BITS)) | places
    buckets, starts = np.unique(ordered >> _HASH_BITS, return_index=True)
    return dict(zip(buckets.tolist(), np.split(entries, starts[1:]), strict=False))


def _hashes(bucket: int, entries: Array) -> Array:
    hashes: Array = (entries >> np.uint64(_PLACE_BITS)).astype(np.int64) | bucket << _HASH_BITS
    return hashes
