"""Puts a sound store in the place of a damaged one, in one transaction of SQLite's."""

import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from datetime import datetime
from mmap import ACCESS_READ, mmap
from pathlib import Path
from typing import BinaryIO, NamedTuple

from indexer.errors import CatalogError
from indexer.store import spares
from indexer.store.locking import keeping_runs_out
from indexer.store.migration import empty_store
from indexer.store.pages import HEADER_BYTES, Pages
from indexer.store.reader import StoreReader
from indexer.store.salvage import find_layout, salvage
from indexer.store.schema import LAYOUT_KEY, OUTDATED_KEY, PAGE_SIZE, STORE_FILE, Layout

_SCRATCH = ".repairing-"
_FIXED_IN_HEADER = {
    0: b"SQLite format 3\0" + PAGE_SIZE.to_bytes(2),
    18: b"\2\2",
    20: b"\0\x40\x20\x20",
    44: b"\0\0\0\4",
    52: b"\0\0\0\0\0\0\0\1",
    64: b"\0\0\0\0",
}
"""By offset: every store's page size, journal mode, schema format, encoding and vacuum mode."""
_WITHOUT_LOG = (18, b"\1\1")
"""The journal mode of a backup."""


class Rewritten(NamedTuple):
    is_exact: bool
    """Whether every id, date and work id is surely as it was."""
    kept: Path | None
    """A copy of the damaged file, unless nothing was lost."""


def has_wrong_header(catalog: Path) -> bool:
    """Not while this process has the store open: closing the file would drop SQLite's locks."""
    with (catalog / STORE_FILE).open("rb") as file:
        return bool(_header_changes(file))


def rewrite_store(catalog: Path) -> Rewritten:
    path = catalog / STORE_FILE
    with keeping_runs_out(catalog), path.open("r+b", buffering=0) as file:
        for left in catalog.glob(f"{_SCRATCH}*"):
            shutil.rmtree(left)
        log = path.with_name(f"{STORE_FILE}-wal")
        if log.exists() and log.stat().st_size:
            with closing(_opened_anyhow(path, file)) as damaged:
                _fold_in_log(damaged, catalog)
        with (
            tempfile.TemporaryDirectory(prefix=_SCRATCH, dir=catalog) as scratch,
            mmap(file.fileno(), 0, access=ACCESS_READ) as data,
        ):
            sound = Path(scratch) / STORE_FILE
            is_exact, is_complete = _write_sound_store(Pages(data), sound, path)
            kept = None if is_exact and is_complete else _keep(data, path)
            # Unlike a renamed file, this reaches a server that has the store open.
            with (
                closing(sqlite3.connect(sound)) as new,
                closing(_opened_anyhow(path, file)) as damaged,
            ):
                new.backup(damaged)
                damaged.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    return Rewritten(is_exact, kept)


def _write_sound_store(pages: Pages, target: Path, original: Path) -> tuple[bool, bool]:
    """Returns whether its rows are exact, and whether it has all their records."""
    hopeless = CatalogError(f"{original} is beyond repair. Restore it from a backup.")
    if not (layout := find_layout(pages)):
        raise hopeless
    with closing(empty_store(layout.format, target)) as new:
        new.executescript("PRAGMA journal_mode = OFF; PRAGMA cache_size = -100000; BEGIN;")
        is_exact = salvage(pages, layout, new)
        store = StoreReader(new)
        if not new.execute("SELECT 1 FROM records").fetchone() and not is_exact:
            raise hopeless
        changes = {} if is_exact else {OUTDATED_KEY: store.meta("generation")}
        if spares.has_spares(new):
            spares.keep_up(new)
            changes[LAYOUT_KEY] = Layout.of(new).as_text()
        new.executemany("REPLACE INTO meta VALUES (?, ?)", changes.items())
        new.execute("COMMIT")
        return is_exact, not store.damaged_records()


def _keep(data: mmap, original: Path) -> Path:
    name = f"records.damaged-{datetime.now():%Y%m%d-%H%M%S}-"
    descriptor, kept = tempfile.mkstemp(".sqlite", name, original.parent)
    with os.fdopen(descriptor, "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(descriptor)
    return original.with_name(Path(kept).name)


def _header_changes(file: BinaryIO) -> dict[int, bytes]:
    header = os.pread(file.fileno(), HEADER_BYTES, 0)
    found = {at: header[at : at + len(right)] for at, right in _FIXED_IN_HEADER.items()}
    return {
        at: right
        for at, right in _FIXED_IN_HEADER.items()
        if found[at] != right and (at, found[at]) != _WITHOUT_LOG
    }


def _opened_anyhow(path: Path, file: BinaryIO) -> sqlite3.Connection:
    """SQLite opens no file with a wrong header, but can be told to overlook all else."""
    for at, right in _header_changes(file).items():
        os.pwrite(file.fileno(), right, at)
    connection = sqlite3.connect(path, isolation_level=None)
    connection.execute("PRAGMA writable_schema = ON")
    return connection


def _fold_in_log(connection: sqlite3.Connection, catalog: Path) -> None:
    (is_busy, *_) = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
    if is_busy:
        raise CatalogError(f"Another command is reading {catalog}. Try again when it has ended.")
