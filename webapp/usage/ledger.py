"""The file in which all server processes of a catalogue add up their counts."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from datetime import date
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from indexer.errors import CatalogError

LEDGER_FILE = "usage.sqlite"
MOST_QUERIES = 10_000
# Without row ids, the file does not tell in which order the queries came.
_TABLES = """
PRAGMA secure_delete = ON;
CREATE TABLE IF NOT EXISTS counts (series TEXT PRIMARY KEY, value REAL NOT NULL) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS queries (
    query TEXT PRIMARY KEY, count INTEGER NOT NULL, last_day TEXT NOT NULL, offered TEXT NOT NULL
) WITHOUT ROWID;
"""

Series = tuple[str, ...]
"""A metric's name, and the values of its labels."""


class Asked(NamedTuple):
    query: str
    offered: str


class EmptyQuery(Struct, frozen=True):
    query: str
    count: int
    last_day: str
    offered: str
    """The query that the site showed or offered in its place, if any."""


class Ledger:
    def __init__(self, catalog: Path) -> None:
        self._path = catalog / LEDGER_FILE

    def add(self, counts: Mapping[Series, float], queries: Mapping[Asked, int]) -> None:
        with self._opened() as ledger:
            ledger.executemany(
                "INSERT INTO counts VALUES (?, ?)"
                " ON CONFLICT DO UPDATE SET value = value + excluded.value",
                [(json.dumps(series), value) for series, value in counts.items()],
            )
            if not queries:
                return
            today = date.today().isoformat()
            ledger.executemany(
                "INSERT INTO queries VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET"
                " count = count + excluded.count, last_day = excluded.last_day,"
                " offered = excluded.offered",
                [(asked.query, count, today, asked.offered) for asked, count in queries.items()],
            )
            # Each time that it was asked keeps a query for a month longer, up to a year.
            ledger.execute(
                "DELETE FROM queries WHERE query IN (SELECT query FROM queries"
                " ORDER BY julianday(last_day) + 30 * min(count, 12) DESC LIMIT -1 OFFSET ?)",
                (MOST_QUERIES,),
            )

    def counts(self) -> dict[Series, float]:
        with self._opened() as ledger:
            rows = ledger.execute("SELECT series, value FROM counts")
            return {tuple(json.loads(series)): value for series, value in rows}

    def queries(self) -> list[EmptyQuery]:
        """The commonest first."""
        if not self._path.exists():
            return []
        with self._opened() as ledger:
            rows = ledger.execute("SELECT * FROM queries ORDER BY count DESC, query")
            return [EmptyQuery(*row) for row in rows]

    def forget_queries(self) -> None:
        if self._path.exists():
            with self._opened() as ledger:
                ledger.execute("DELETE FROM queries")

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        try:
            with closing(sqlite3.connect(self._path)) as connection, connection:
                connection.executescript(_TABLES)
                yield connection
        except sqlite3.Error as error:
            is_damage = not isinstance(error, sqlite3.OperationalError)
            remedy = " Delete it, and counting begins anew." if is_damage else ""
            raise CatalogError(f"{self._path} cannot be used: {error}.{remedy}") from error
