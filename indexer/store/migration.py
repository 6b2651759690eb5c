"""Brings a store to today's format, within a run's transaction: a failed run changes nothing."""

import sqlite3

from indexer.store import record_ids, sources, work_marks
from indexer.store.schema import FORMAT_VERSION


def migrate(connection: sqlite3.Connection, version: int) -> None:
    if version < 2:
        for statement in (*sources.TABLES, *record_ids.TABLES, *work_marks.TABLES):
            connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
