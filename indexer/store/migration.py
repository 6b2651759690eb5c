"""Brings a store to today's format, within a run's transaction: a failed run changes nothing."""

import sqlite3
from pathlib import Path

from indexer.store import arrivals, authorities, record_ids, sources, spares, work_marks
from indexer.store.schema import (
    FIRST_TABLES,
    FORMAT_VERSION,
    UnsoundError,
    garbled_rows,
    structural_faults,
)


def migrate(connection: sqlite3.Connection, version: int) -> None:
    # Format 1 has no checksums, and new ones must not vouch for damage that can be seen.
    if version < 2 and (structural_faults(connection) or garbled_rows(connection)):
        raise UnsoundError("it fails the checks before its migration")
    if version < 2:
        for statement in (
            *sources.TABLES,
            *record_ids.TABLES,
            *work_marks.TABLES,
            *authorities.TABLES,
            *arrivals.TABLES,
        ):
            connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        spares.create(connection)
        for table in spares.spared_tables(connection):
            # A dictionary gets its spare once its records have shown that it is sound.
            if table.name != "dictionaries":
                spares.fill(connection, table)


def empty_store(version: int, path: Path | str = ":memory:") -> sqlite3.Connection:
    """The tables of a format."""
    connection = sqlite3.connect(path, isolation_level=None)
    connection.executescript(FIRST_TABLES)
    if version > 1:
        migrate(connection, 1)
    return connection
