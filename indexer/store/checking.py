"""Reads a store against its checksums."""

import sqlite3
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

from indexer.errors import CatalogError
from indexer.model.description import RecordKey
from indexer.store import spares
from indexer.store.damage import Damage
from indexer.store.migration import empty_store
from indexer.store.reader import StoreReader
from indexer.store.schema import (
    FORMAT_VERSION,
    LAYOUT_KEY,
    STORE_ERRORS,
    STORE_FILE,
    NewerFormatError,
    connect,
    damage_in,
    garbled_rows,
    store_failure,
    structural_faults,
)

_READ_AT_A_GLANCE = 100_000_000
"""SQLite goes through so many bytes in about a third of a second."""

Check = Callable[[], Iterable[str]]


def check_store(store: StoreReader) -> Damage:
    """Reads everything. The caller's transaction keeps a run from changing it meanwhile."""
    connection = store.connection
    checks: list[Check] = [partial(structural_faults, connection), partial(_row_faults, store)]
    if faults := _faults(partial(_schema_faults, store)) or _faults(*checks):
        return Damage(faults)
    damaged: list[RecordKey] = []
    faults = _faults(partial(_content_faults, store, damaged))
    unvouched = () if faults or spares.has_spares(connection) else damaged
    return Damage(faults, tuple(damaged), any(store.dictionary(key.source) for key in unvouched))


def check_file(catalog: Path) -> Damage:
    try:
        with closing(connect(catalog)) as connection:
            connection.execute("BEGIN")
            return check_store(StoreReader(connection))
    except NewerFormatError:
        if _is_newer(catalog):
            raise
        return Damage(("its header names the wrong format",))
    except STORE_ERRORS as error:
        if not (fault := damage_in(error)):
            raise store_failure(catalog, error) from error
        return Damage((fault,))


def _is_newer(catalog: Path) -> bool:
    """A later format is named in `meta` too, whereas a flipped bit changes only the header."""
    with closing(sqlite3.connect(catalog / STORE_FILE)) as connection:
        query = "SELECT json_extract(value, '$.format') > ? FROM meta WHERE key = ?"
        try:
            return (1,) in connection.execute(query, (FORMAT_VERSION, LAYOUT_KEY)).fetchall()
        except STORE_ERRORS:
            return True


def evident_damage(catalog: Path) -> str:
    """The damage that is known or quickly seen, with its remedy; "" if there is none."""
    noted = Damage.noted(catalog)
    try:
        with closing(connect(catalog)) as connection:
            connection.execute("BEGIN")
            store = StoreReader(connection)
            checks: list[Check] = [partial(_row_faults, store, ("meta", "dictionaries"))]
            if (catalog / STORE_FILE).stat().st_size <= _READ_AT_A_GLANCE:
                checks.append(partial(structural_faults, connection, "quick_check"))
            faults = noted.faults or _faults(partial(_schema_faults, store)) or _faults(*checks)
            records = () if faults else tuple(filter(store.is_damaged, noted.records))
    except CatalogError as error:
        return str(error)
    except STORE_ERRORS as error:
        return str(store_failure(catalog, error))
    return Damage(faults, records).message(catalog)


def _faults(*checks: Check) -> tuple[str, ...]:
    found: list[str] = []
    for check in checks:
        try:
            found += check()
        except STORE_ERRORS as error:
            if not (fault := damage_in(error)):
                raise
            found.append(fault)
    return tuple(dict.fromkeys(found))


def _schema_faults(store: StoreReader) -> Iterator[str]:
    def definitions(connection: sqlite3.Connection) -> set[tuple[str, ...]]:
        rows = connection.execute("SELECT type, name, tbl_name, ifnull(sql, '') FROM sqlite_master")
        return {(*names, *str(sql).split()) for *names, sql in rows}

    with closing(empty_store(store.format_version)) as model:
        if not definitions(model) <= definitions(store.connection):
            yield "its list of tables is not that of its format"


def _row_faults(store: StoreReader, only: tuple[str, ...] = ()) -> Iterator[str]:
    connection = store.connection
    if not spares.has_spares(connection):
        yield from (f"the table {table} has a garbled row" for table in garbled_rows(connection))
        for table in () if only else spares.spared_tables(connection):
            # A text that is no longer UTF-8 raises when it is read.
            deque(connection.execute(f"SELECT * FROM {table.name}"), 0)
        return
    for table in spares.spared_tables(connection):
        if (not only or table.name in only) and not spares.agrees(connection, table):
            yield from _dictionary_faults(connection) if table.name == "dictionaries" else ()
            yield f"the table {table.name} and its spare differ"


def _dictionary_faults(connection: sqlite3.Connection) -> Iterator[str]:
    sources = connection.execute(
        "SELECT source FROM dictionaries AS first JOIN spare_dictionaries AS second USING (source)"
        " WHERE first.data IS NOT second.data"
    )
    return (f'one copy of the dictionary of source "{source}" is wrong' for (source,) in sources)


def _content_faults(store: StoreReader, damaged: list[RecordKey]) -> Iterator[str]:
    """Adds the unreadable records to `damaged`."""
    damaged += (stored.key for stored in store.damaged_records())
    strays = "SELECT 1 FROM contents WHERE record NOT IN (SELECT number FROM records WHERE digest)"
    if store.connection.execute(strays).fetchone():
        yield "it holds contents that belong to no record"
