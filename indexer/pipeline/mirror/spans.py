"""Runs of a table's rows, as its spare has them: each with its checksum."""

import sqlite3
from collections.abc import Iterator

from indexer.pipeline.mirror.messages import Key, Span
from indexer.store.spares import Table


class Spans:
    def __init__(self, connection: sqlite3.Connection, table: Table) -> None:
        self._connection = connection
        self._table = table
        self._key = ", ".join(table.key)

    def sum(self, span: Span) -> list[int]:
        """How many rows it has, and the sum of their checksums."""
        return list(self._select("count(*), ifnull(sum(row_checksum), 0)", span).fetchone())

    def rows(self, span: Span) -> sqlite3.Cursor:
        return self._select("*", span, f"ORDER BY {self._key}")

    def checksums(self, span: Span) -> dict[Key, int]:
        return {row[:-1]: row[-1] for row in self._select(f"{self._key}, row_checksum", span)}

    def split(self, span: Span, rows: int) -> Iterator[Span]:
        """Into spans of so many rows, which leave no gap for a row that only the other side has."""
        low, further = span.low, f"ORDER BY {self._key} LIMIT 1 OFFSET {rows}"
        while high := self._select(self._key, Span(low, span.high), further).fetchone():
            yield Span(low, high)
            low = high
        yield Span(low, span.high)

    def _select(self, what: str, span: Span, ending: str = "") -> sqlite3.Cursor:
        marks = ", ".join("?" * len(self._table.key))
        ends = zip((">=", "<"), span, strict=True)
        within = " AND ".join(f"({self._key}) {sign} ({marks})" for sign, key in ends if key)
        return self._connection.execute(
            f"SELECT {what} FROM {self._table.spare} WHERE {within or 1} {ending}",
            (*span.low, *span.high),
        )
