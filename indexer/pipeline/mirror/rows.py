"""Brings a mirror's store in line with the original's, within the caller's transaction.

The two compare sums of their rows' checksums, first of long spans and then of short ones, and only
the short spans that differ are sent. So a run need keep no log, and a mirror may be of any age.
"""

import sqlite3
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter
from typing import TypeVar

from indexer.errors import CatalogError
from indexer.pipeline.mirror.channel import Channel
from indexer.pipeline.mirror.messages import ContentsWanted, Key, RowsWanted, Span, SumsWanted
from indexer.pipeline.mirror.spans import Spans
from indexer.store import spares
from indexer.store.reader import PackedRecord, StoreReader
from indexer.store.schema import LAYOUT_KEY, Layout

LONG_SPAN, SHORT_SPAN = 4096, 64
_LONG_SPANS_AT_ONCE = 50
_RECORDS_AT_ONCE = 20_000
_STAMP_KEY = "mirrored"

Item = TypeVar("Item")


def follow_store(connection: sqlite3.Connection, channel: Channel, stamp: str) -> int:
    """Returns how many records it has taken or dropped."""
    if StoreReader(connection).meta(_STAMP_KEY) == stamp:
        return 0
    numbers: set[int] = set()
    for table in spares.spared_tables(connection):
        for key in _follow_table(connection, channel, table):
            if table.name == "records":
                numbers.add(key[0])
            elif table.name == "dictionaries":
                # A restored original may have packed the same records with another dictionary.
                of_source = connection.execute("SELECT number FROM records WHERE source = ?", key)
                numbers.update(number for (number,) in of_source)
    for some in _batches(sorted(numbers), _RECORDS_AT_ONCE):
        connection.executemany("DELETE FROM contents WHERE record = ?", zip(some))
        connection.executemany(
            "INSERT INTO contents VALUES (?, ?)", _contents(StoreReader(connection), channel, some)
        )
    for row in ((LAYOUT_KEY, Layout.of(connection).as_text()), (_STAMP_KEY, stamp)):
        connection.execute("REPLACE INTO meta VALUES (?, ?)", row)
        connection.execute(
            "REPLACE INTO spare_meta VALUES (?, ?, ?)", (*row, spares.checksum(*row))
        )
    return len(numbers)


def _follow_table(
    connection: sqlite3.Connection, channel: Channel, table: spares.Table
) -> Iterator[Key]:
    """Yields the key of each row that it has written or deleted."""
    ours = Spans(connection, table)

    def differing(spans: list[Span]) -> list[Span]:
        theirs = list(channel.ask(SumsWanted(table.name, spans)))
        return [span for span, sums in zip(spans, theirs, strict=True) if sums != ours.sum(span)]

    key_of = itemgetter(*map(table.columns.index, table.key), -1)
    marks = ", ".join("?" * len(table.columns))
    is_key = " AND ".join(f"{column} = ?" for column in table.key)
    for long in _batches(differing(list(ours.split(Span(), LONG_SPAN))), _LONG_SPANS_AT_ONCE):
        short = differing(list(chain.from_iterable(ours.split(span, SHORT_SPAN) for span in long)))
        left = {key: checksum for span in short for key, checksum in ours.checksums(span).items()}
        for row in channel.ask(RowsWanted(table.name, short)):
            if left.pop(key := key_of(row)[:-1], None) != row[-1]:
                if not spares.is_sound(row):
                    raise damaged_original(f"a row of {table.name}")
                connection.execute(f"REPLACE INTO {table.name} VALUES ({marks})", row[:-1])
                connection.execute(f"REPLACE INTO {table.spare} VALUES ({marks}, ?)", row)
                yield key
        for name in (table.name, table.spare):
            connection.executemany(f"DELETE FROM {name} WHERE {is_key}", left)
        yield from left


def _contents(
    store: StoreReader, channel: Channel, numbers: Sequence[int]
) -> Iterator[tuple[int, bytes]]:
    for fields in channel.ask(ContentsWanted(list(numbers))):
        record = PackedRecord(*fields)
        if not store.unpacker(record.source).is_sound(record.packed, record.digest):
            raise damaged_original(f"the record {record.key}")
        yield record.number, record.packed


def damaged_original(what: str) -> CatalogError:
    return CatalogError(f"{what} is damaged in the original. Run `werkschau verify` there.")


def _batches(items: Sequence[Item], size: int) -> Iterator[Sequence[Item]]:
    return (items[start : start + size] for start in range(0, len(items), size))
