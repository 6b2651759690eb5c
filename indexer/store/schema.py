"""The store's tables and their format version."""

import sqlite3
from enum import IntEnum
from pathlib import Path

import msgspec

from indexer.errors import CatalogError

STORE_FILE = "records.sqlite"
FORMAT_VERSION = 2
PAGE_SIZE = 16384
LAYOUT_KEY = "layout"
OUTDATED_KEY = "outdated"
"""Where `meta` names a generation that may not fit the store since its repair."""
FIRST_AUTHORITY = 1 << 30
"""Authority records are numbered from here, so that what goes through all titles can stop short
of them, and no array by record number grows with them."""
STORE_ERRORS = (sqlite3.Error, UnicodeDecodeError)
"""Python raises the second when SQLite's message quotes a damaged definition."""


class Kind(IntEnum):
    """What the latest version of a record is."""

    DELETED = 0
    TITLE = 1
    HOLDINGS = 2
    MERGED = 3
    AUTHORITY = 4
    REDIRECT = 5
    """An authority record that was merged into another."""


class Layout(msgspec.Struct, frozen=True):
    """What the store's first page says. `meta` has a copy, in case that page is lost."""

    format: int
    roots: dict[str, int]
    """The page on which each table and index begins."""

    @classmethod
    def of(cls, connection: sqlite3.Connection) -> "Layout":
        (version,) = connection.execute("PRAGMA user_version").fetchone()
        return cls(version, dict(connection.execute("SELECT name, rootpage FROM sqlite_master")))

    def as_text(self) -> str:
        return msgspec.json.encode(self).decode()


class UnsoundError(sqlite3.DatabaseError):
    """Damage that a check of ours has found, where SQLite saw none."""


class StoreDamagedError(CatalogError):
    """The store needs `werkschau repair`."""


class NewerFormatError(CatalogError):
    """The store's header names a format that is not known yet."""


# A new store begins as format 1, and its first run migrates it like any other.
FIRST_TABLES = f"""
PRAGMA page_size = {PAGE_SIZE};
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
            raise NewerFormatError(
                f"{catalog} has format {version}, from a newer Werkschau; this one reads formats"
                f" up to {FORMAT_VERSION}. Upgrade Werkschau."
            )
        if version <= 0 and _has_lost_its_version(connection):
            raise UnsoundError("its header names no format")
        if version == 0 and not create:
            raise no_catalogue(catalog)
        if version == 0:
            connection.executescript(FIRST_TABLES)
        # Reads the list of tables now, so that no later statement is the first to fail on it.
        connection.execute("SELECT 1 FROM meta WHERE 0")
    except UnicodeDecodeError as error:
        connection.close()
        raise UnsoundError("its list of tables is unreadable") from error
    except BaseException:
        connection.close()
        raise
    return connection


def _has_lost_its_version(connection: sqlite3.Connection) -> bool:
    # In one statement, as the first run may be making the tables just now.
    query = "SELECT 1 FROM sqlite_master, pragma_user_version WHERE user_version <= 0"
    return bool(connection.execute(query).fetchone())


def no_catalogue(catalog: Path) -> CatalogError:
    return CatalogError(f"There is no catalogue in {catalog}. Make one with `werkschau index`.")


def structural_faults(connection: sqlite3.Connection, check: str = "integrity_check") -> list[str]:
    """What SQLite finds wrong with its pages, and unless the check is quick, with its indexes."""
    (finding,) = connection.execute(f"PRAGMA {check}(1)").fetchone()
    return [] if finding == "ok" else [f"SQLite reports: {finding.splitlines()[-1]}"]


def garbled_rows(connection: sqlite3.Connection) -> dict[str, str]:
    """Format 1 has no checksums, but some values have a form. By table, where they lack it."""
    counts = ("read", "added", "changed", "removed", "rejected")
    has_counts = " AND ".join(f"json_type(counts, '$.{name}') IS 'integer'" for name in counts)
    conditions = {
        "meta": "key = 'engine' AND NOT json_valid(value)",
        "last_runs": f"datetime(finished) IS NULL OR NOT iif(json_valid(counts), {has_counts}, 0)",
    }
    return {
        table: condition
        for table, condition in conditions.items()
        if connection.execute(f"SELECT 1 FROM {table} WHERE {condition}").fetchone()
    }


def damage_in(error: Exception) -> str:
    """The damage that one of `STORE_ERRORS` shows; "" if it has another cause, as a full disk."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if isinstance(error, UnicodeDecodeError) or str(error).startswith("Could not decode"):
        # The message would quote the text, which may be private.
        return "it holds a text that is unreadable"
    is_damage = (
        isinstance(error, UnsoundError)
        or code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
        or str(error).startswith(("no such table", "no such column", "unsupported file format"))
        or str(error).endswith("fails its checksum")
    )
    return str(error) if is_damage else ""


def is_of_the_machine(error: Exception) -> bool:
    """Whether SQLite failed for want of a lock, of room or of the file, whatever that holds."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in (
        sqlite3.SQLITE_BUSY,
        sqlite3.SQLITE_CANTOPEN,
        sqlite3.SQLITE_FULL,
        sqlite3.SQLITE_IOERR,
    )


def damaged_store(catalog: Path, fault: str) -> StoreDamagedError:
    return StoreDamagedError(
        f"{catalog / STORE_FILE} is damaged ({fault}). `werkschau repair` mends it, and names any"
        " record that is lost. Restore it from a backup if that fails."
    )


def store_failure(catalog: Path, error: Exception) -> CatalogError:
    if fault := damage_in(error):
        return damaged_store(catalog, fault)
    return CatalogError(f"{catalog / STORE_FILE}: {error}.")
