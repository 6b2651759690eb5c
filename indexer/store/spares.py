"""A second copy of every row, with a checksum, since SQLite itself has neither.

The spare of a table is a table of its own, so the two never share a block. Only `contents` has
none: a record's digest vouches for it, and its export is its second copy.
"""

import sqlite3
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import msgspec
from xxhash import xxh32_intdigest

Row = Sequence[Any]

_PREFIX = "spare_"
_encode = msgspec.msgpack.Encoder().encode


def checksum(*values: object) -> int:
    """Signed, so that SQLite keeps it in four bytes."""
    return xxh32_intdigest(_encode(values)) - 2**31


def is_sound(spare: Row) -> bool:
    return bool(checksum(*spare[:-1]) == spare[-1])


class Table(NamedTuple):
    name: str
    columns: list[str]
    types: list[str]
    key: list[str]
    has_rowid: bool

    @property
    def spare(self) -> str:
        return _PREFIX + self.name

    @property
    def key_is_rowid(self) -> bool:
        key_types = [self.types[self.columns.index(column)] for column in self.key]
        return self.has_rowid and key_types == ["INTEGER"]


def spared_tables(connection: sqlite3.Connection) -> list[Table]:
    found = connection.execute("SELECT name, sql FROM sqlite_master WHERE type = 'table'")
    tables = []
    for name, sql in found.fetchall():
        if name != "contents" and not name.startswith((_PREFIX, "sqlite_")):
            info = connection.execute("SELECT name, type, pk FROM pragma_table_info(?)", (name,))
            columns, types, places = map(list, zip(*info, strict=True))
            key = [column for place, column in sorted(zip(places, columns, strict=True)) if place]
            tables.append(Table(name, columns, types, key, "WITHOUT ROWID" not in sql))
    return tables


def has_spares(connection: sqlite3.Connection, table: str = "meta") -> bool:
    query = "SELECT 1 FROM sqlite_master WHERE name = ?"
    return bool(connection.execute(query, (_PREFIX + table,)).fetchone())


def create(connection: sqlite3.Connection) -> None:
    """Give each table an empty spare."""
    for table in spared_tables(connection):
        columns = ", ".join(map(" ".join, zip(table.columns, table.types, strict=True)))
        connection.execute(
            f"CREATE TABLE {table.spare}"
            f" ({columns}, row_checksum INTEGER, PRIMARY KEY ({', '.join(table.key)}))"
            + ("" if table.has_rowid else " WITHOUT ROWID")
        )


def fill(connection: sqlite3.Connection, table: Table) -> None:
    """Vouch for the table as it is."""
    connection.create_function("checksum", -1, checksum, deterministic=True)
    connection.execute(
        f"INSERT INTO {table.spare}"
        f" SELECT *, checksum({', '.join(table.columns)}) FROM {table.name}"
    )


def keep_up(connection: sqlite3.Connection) -> None:
    """Repeat this connection's changes in the spares. Those of any other count as damage."""
    connection.create_function("checksum", -1, checksum, deterministic=True)
    # Without this, the rows that a REPLACE removes fire no trigger.
    connection.execute("PRAGMA recursive_triggers = ON")
    for table in spared_tables(connection):
        old, new = (", ".join(f"{row}.{c}" for c in table.columns) for row in ("old", "new"))
        was = " AND ".join(f"{column} = old.{column}" for column in table.key)
        insert = f"INSERT INTO {table.spare} VALUES ({new}, checksum({new}));"
        delete = f"DELETE FROM {table.spare} WHERE {was};"
        # The columns that an update leaves alone must not get a new checksum unseen.
        check = (
            f"SELECT RAISE(ABORT, 'a row of {table.name} fails its checksum') WHERE checksum({old})"
            f" IS NOT (SELECT row_checksum FROM {table.spare} WHERE {was});"
        )
        steps = {"INSERT": insert, "UPDATE": check + delete + insert, "DELETE": delete}
        if table.name == "records":
            # `StoreWriter.add_all` does it: for a single row, a trigger costs several times more.
            del steps["INSERT"]
        for event, body in steps.items():
            connection.execute(
                f"CREATE TEMP TRIGGER {table.spare}_{event} AFTER {event} ON {table.name}"
                f" BEGIN {body} END"
            )


def agrees(connection: sqlite3.Connection, table: Table) -> bool:
    """Whether the table and its spare hold the same rows, and all of them are sound."""
    rows, spares = (
        connection.execute(f"SELECT * FROM {name} ORDER BY {', '.join(table.key)}")
        for name in (table.name, table.spare)
    )
    return all(row and spare == (*row, checksum(*row)) for row, spare in zip_longest(rows, spares))
