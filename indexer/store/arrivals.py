"""The day of the run that brought each new title. A title of a first load has none."""

import json
from collections.abc import Mapping, Sequence

from indexer.store.reader import StoreReader
from indexer.store.rows import write_rows
from indexer.store.schema import UnsoundError

TABLES = ("CREATE TABLE arrivals (record INTEGER PRIMARY KEY, day TEXT NOT NULL)",)


class Arrivals:
    def __init__(self, store: StoreReader) -> None:
        self._connection = store.connection

    def of(self, records: Sequence[int]) -> dict[int, str]:
        """As ISO dates, for those of the records that have one."""
        query = "SELECT record, day FROM {} WHERE record IN (SELECT value FROM json_each(?))"
        days, spare = (
            dict(self._connection.execute(query.format(table), (json.dumps(records),)))
            for table in ("arrivals", "spare_arrivals")
        )
        if days != spare:
            raise UnsoundError("the table arrivals and its spare differ")
        return days

    def set(self, days: Mapping[int, str]) -> None:
        """An empty day takes a record's away."""
        self._connection.executemany(
            "DELETE FROM arrivals WHERE record = ?", ((n,) for n, day in days.items() if not day)
        )
        stated = (pair for pair in days.items() if pair[1])
        write_rows(self._connection, "REPLACE INTO arrivals VALUES {}", stated)
