"""What the store keeps so that a work's id outlasts its records.

A record that has left keeps its membership, and gets marks by which its book is known again.
When its number goes to another book, both move to a negative number, which no record has.
"""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from indexer.store.reader import StoreReader
from indexer.store.schema import Kind

TABLES = (
    "CREATE TABLE marks (record INTEGER PRIMARY KEY, packed BLOB NOT NULL)",
    "CREATE TABLE mark_keys (key INTEGER, record INTEGER, PRIMARY KEY (key, record)) WITHOUT ROWID",
    # The id that a record would have given its work, had the runs been cut otherwise.
    "CREATE TABLE reserved_works (work INTEGER PRIMARY KEY, record INTEGER NOT NULL)",
)

_ASKED_TOGETHER = 10_000
_AMONG = "IN (SELECT value FROM json_each(?))"


class Marked(NamedTuple):
    record: int
    work: int
    packed: bytes


class WorkMarks:
    def __init__(self, store: StoreReader) -> None:
        self._store = store
        self._connection = store.connection

    def any_marks(self) -> bool:
        return self._connection.execute("SELECT 1 FROM marks LIMIT 1").fetchone() is not None

    def of_records(self, records: Sequence[int]) -> Iterator[Marked]:
        query = "SELECT record, work, packed FROM marks JOIN memberships USING (record)"
        return map(Marked._make, self._rows(f"{query} WHERE record {_AMONG}", records))

    def records_with(self, keys: Sequence[int]) -> set[int]:
        return {
            row[0] for row in self._rows(f"SELECT record FROM mark_keys WHERE key {_AMONG}", keys)
        }

    def states(self, records: Sequence[int]) -> Iterator[tuple[int, int, int]]:
        """The number, kind and digest of each record."""
        return self._rows(
            f"SELECT number, kind, digest FROM records WHERE number {_AMONG}", records
        )

    def any_memberships(self) -> bool:
        return self._connection.execute("SELECT 1 FROM memberships LIMIT 1").fetchone() is not None

    def works_of(self, records: Sequence[int]) -> Iterator[tuple[int, int]]:
        """Each record's number with that of the work it is, or last was, in."""
        return self._rows(f"SELECT record, work FROM memberships WHERE record {_AMONG}", records)

    def members_of(self, works: Sequence[int]) -> list[int]:
        query = f"SELECT record FROM memberships WHERE record > 0 AND work {_AMONG}"
        return [row[0] for row in self._rows(query, works)]

    def with_titles(self, works: Sequence[int]) -> set[int]:
        query = (
            "SELECT work FROM memberships JOIN records ON number = record"
            f" WHERE kind = {Kind.TITLE} AND work {_AMONG}"
        )
        return {row[0] for row in self._rows(query, works)}

    def is_free_for(self, work: int, record: int) -> bool:
        """Whether no work has ever had this id, and it is not reserved for another record."""
        query = (
            "SELECT 1 FROM memberships WHERE work = :work"
            " UNION ALL SELECT 1 FROM retired_works WHERE work = :work"
        )
        if self._store.format_version > 1:
            query += (
                " UNION ALL SELECT 1 FROM reserved_works WHERE work = :work AND record != :record"
            )
        return not self._connection.execute(query, {"work": work, "record": record}).fetchall()

    def add(self, record: int, packed: bytes, keys: Iterable[int]) -> None:
        self._connection.execute("REPLACE INTO marks VALUES (?, ?)", (record, packed))
        self._connection.executemany(
            "INSERT OR IGNORE INTO mark_keys VALUES (?, ?)", ((key, record) for key in keys)
        )

    def remove(self, record: int, keys: Iterable[int]) -> None:
        self._connection.execute("DELETE FROM marks WHERE record = ?", (record,))
        self._connection.executemany(
            "DELETE FROM mark_keys WHERE key = ? AND record = ?", ((key, record) for key in keys)
        )

    def lowest_number(self) -> int:
        lowest = self._connection.execute("SELECT min(record) FROM memberships").fetchone()[0]
        return min(lowest or 0, 0)

    def end_memberships(self, records: Iterable[int]) -> None:
        self._connection.executemany("DELETE FROM memberships WHERE record = ?", zip(records))

    def redirect(self, successors: Mapping[int, int]) -> None:
        """Let the ids that follow a record follow its successor instead."""
        for table in ("retired_works", "reserved_works") if successors else ():
            rows = self._connection.execute(f"SELECT work, record FROM {table}")
            moved = [(successors[record], work) for work, record in rows if record in successors]
            self._connection.executemany(f"UPDATE {table} SET record = ? WHERE work = ?", moved)

    def reserve(self, works_and_records: Iterable[tuple[int, int]]) -> None:
        self._connection.executemany("REPLACE INTO reserved_works VALUES (?, ?)", works_and_records)

    def end_reservations(self, works: Iterable[int]) -> None:
        self._connection.executemany("DELETE FROM reserved_works WHERE work = ?", zip(works))

    def _rows(self, query: str, values: Sequence[int]) -> Iterator[Any]:
        for start in range(0, len(values), _ASKED_TOGETHER):
            some = json.dumps(values[start : start + _ASKED_TOGETHER])
            yield from self._connection.execute(query, (some,))
