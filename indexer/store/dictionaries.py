"""Keeps a damaged dictionary from costing its whole source."""

import sqlite3
from collections.abc import Iterator
from contextlib import suppress

from indexer.errors import RecordError
from indexer.store import packing, spares

_SAMPLE_BYTES = 2_000_000


def mend_dictionaries(connection: sqlite3.Connection) -> list[str]:
    """Leave each dictionary sound and with a sound spare. Returns what was wrong, as warnings."""
    rows = dict(connection.execute("SELECT source, CAST(data AS BLOB) FROM dictionaries"))
    second = connection.execute("SELECT * FROM spare_dictionaries").fetchall()
    sound = {row[0]: row[1] for row in second if spares.is_sound(row)}
    warnings = []
    for source, data in sound.items():
        if rows.get(source, data) != data:
            _put(connection, source, data)
            warnings.append(_mended(source))
    for source in sorted(rows.keys() - sound.keys()):
        # No checksum vouches for it, as in format 1, so its records must.
        if packing.is_usable(rows[source]) and all(
            serialised for _, serialised in _contents(connection, source, rows[source])
        ):
            _put(connection, source, rows[source])
            if any(spare[0] == source for spare in second):
                warnings.append(_mended(source))
        else:
            _renew(connection, source, rows[source])
            warnings.append(
                f'source "{source}" has a new dictionary, as the old one may have been damaged'
            )
    return warnings


def _mended(source: str) -> str:
    return f'one copy of the dictionary of source "{source}" was damaged, and is mended now'


def _put(connection: sqlite3.Connection, source: str, dictionary: bytes) -> None:
    connection.execute("DELETE FROM dictionaries WHERE source = ?", (source,))
    if dictionary:
        connection.execute("INSERT INTO dictionaries VALUES (?, ?)", (source, dictionary))


def _renew(connection: sqlite3.Connection, source: str, old: bytes) -> None:
    """Pack again whatever can still be read."""
    samples, size = [], 0
    for _, serialised in _contents(connection, source, old):
        if serialised:
            samples.append(serialised)
        if (size := size + len(serialised)) > _SAMPLE_BYTES:
            break
    new = packing.dictionary_for(samples)
    compress = packing.compressor(new)
    for number, serialised in _contents(connection, source, old):
        if serialised:
            connection.execute(
                "REPLACE INTO contents VALUES (?, ?)", (number, compress(serialised))
            )
    _put(connection, source, new)


def _contents(
    connection: sqlite3.Connection, source: str, dictionary: bytes
) -> Iterator[tuple[int, bytes]]:
    """The source's records by number, serialised; empty if they cannot be read."""
    unpacker = packing.Unpacker(dictionary)
    rows = connection.execute(
        "SELECT number, digest, (SELECT CAST(packed AS BLOB) FROM contents WHERE record = number)"
        " FROM records NOT INDEXED WHERE source = ? AND digest",
        (source,),
    )
    for number, digest, packed in rows:
        serialised = b""
        with suppress(RecordError):
            serialised = unpacker.serialised(packed, digest)
        yield number, serialised
