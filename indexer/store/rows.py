"""Writes many rows to a table whose spare is kept up by triggers."""

import sqlite3
from collections.abc import Iterable, Sequence
from itertools import chain, islice

_ROWS_AT_ONCE = 250


def write_rows(
    connection: sqlite3.Connection, statement: str, rows: Iterable[Sequence[object]]
) -> None:
    """`statement` has "{}" for the rows after VALUES.

    SQLite saves the pages that a statement with a trigger changes, so that it can undo that one
    statement. `executemany` would have it do so for each row, which takes four times as long.
    """
    remaining = iter(rows)
    while some := list(islice(remaining, _ROWS_AT_ONCE)):
        marks = ",".join([f"({','.join('?' * len(some[0]))})"] * len(some))
        connection.execute(statement.format(marks), [*chain.from_iterable(some)])
