"""The store's tables and their format version."""

import sqlite3
from enum import IntEnum
from pathlib import Path

from indexer.errors import CatalogError

STORE_FILE = "records.sqlite"
FORMAT_VERSION = 2


class Kind(IntEnum):
    """What the latest version of a record is."""

    DELETED = 0
    TITLE = 1
    HOLDINGS = 2
    MERGED = 3


# A new store begins as format 1, and its first run migrates it like any other.
_FIRST_TABLES = """
PRAGMA page_size = 16384;
PRAGMA journal_mode = WAL;
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS meta (key TEXT PRIMARY KEY, value TEXT NOT NULL);
-- A deleted record keeps its row: its date holds off older files, its number its work id.
CREATE TABLE IF NOT EXISTS records (
    number INTEGER PRIMARY KEY,
    source TEXT NOT NULL,
    id TEXT NOT NULL,
    kind INTEGER NOT NULL,
    changed TEXT NOT NULL,
    digest INTEGER NOT NULL,
    UNIQUE (id, source)
);
CREATE TABLE IF NOT EXISTS contents (record INTEGER PRIMARY KEY, packed BLOB NOT NULL);
-- Written once for a source, and needed to unpack its contents.
CREATE TABLE IF NOT EXISTS dictionaries (source TEXT PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE IF NOT EXISTS system_ids (
    source TEXT, name TEXT, record INTEGER NOT NULL, PRIMARY KEY (source, name)
) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS memberships (record INTEGER PRIMARY KEY, work INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS memberships_by_work ON memberships (work);
-- A retired id leads wherever one of its records has gone since.
CREATE TABLE IF NOT EXISTS retired_works (work INTEGER PRIMARY KEY, record INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS last_runs (source TEXT PRIMARY KEY, finished TEXT, counts TEXT);
PRAGMA user_version = 1;
COMMIT;
"""


def connect(catalog: Path, *, create: bool = False) -> sqlite3.Connection:
    """Open the store, with transactions left to the caller."""
    path = catalog / STORE_FILE
    if not create and not path.is_file():
        raise no_catalogue(catalog)
    connection = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
    try:
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT_VERSION:
            raise CatalogError(
                f"{catalog} has format {version}, from a newer Werkschau; this one reads formats"
                f" up to {FORMAT_VERSION}. Upgrade Werkschau."
            )
        if version == 0 and not create:
            raise no_catalogue(catalog)
        if version == 0:
            connection.executescript(_FIRST_TABLES)
    except BaseException:
        connection.close()
        raise
    return connection


def no_catalogue(catalog: Path) -> CatalogError:
    return CatalogError(f"There is no catalogue in {catalog}. Make one with `werkschau index`.")


def store_failure(catalog: Path, error: sqlite3.Error) -> CatalogError:
    advice = ""
    if getattr(error, "sqlite_errorcode", 0) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        advice = " Restore it from a backup, or index the exports into a new folder."
    return CatalogError(f"{catalog / STORE_FILE}: {error}.{advice}")
