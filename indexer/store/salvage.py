"""Writes a new store from all that is sound in a damaged one."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from itertools import chain
from typing import Any

import msgspec

from indexer.errors import RecordError
from indexer.store import packing, spares
from indexer.store.migration import empty_store
from indexer.store.pages import Cell, Pages
from indexer.store.reader import StoreReader
from indexer.store.refilling import Refill
from indexer.store.schema import FORMAT_VERSION, LAYOUT_KEY, PAGE_SIZE, Kind, Layout, garbled_rows
from indexer.store.spares import Row, Table

_META_ROOT = 2
"""`meta` is the first table of every store."""
_TYPES = {"INTEGER": int, "TEXT": str, "BLOB": bytes, "REAL": float}


def find_layout(pages: Pages) -> Layout | None:
    """From the first page, where SQLite lists the tables, or from that list's copy in `meta`."""
    rows = (values for _, values in pages.tree(1) if len(values) == 5)
    listed = {name: root for _, name, _, root, _ in rows if isinstance(root, int)}
    saved = None
    for _, values in pages.tree(_META_ROOT):
        with suppress(msgspec.DecodeError, TypeError):
            if len(values) == 2 and values[0] == LAYOUT_KEY:
                saved = msgspec.json.decode(values[1], type=Layout)
    if saved and saved.format > FORMAT_VERSION:
        return None
    for version in range(FORMAT_VERSION, 0, -1):
        with closing(empty_store(version)) as model:
            usual = Layout.of(model)
        # A flipped bit makes a name unknown, or two tables begin on one page.
        if len({listed.get(name) for name in usual.roots} - {None}) == len(usual.roots):
            return Layout(version, listed)
        if saved and saved.format == version and saved.roots.keys() >= usual.roots.keys():
            return saved
    # Format 1 saved no list, but made all its tables at once, and so always on the same pages.
    has_spares = any(str(name).startswith("spare_") for name in listed)
    return None if saved or has_spares else usual


def salvage(pages: Pages, layout: Layout, new: sqlite3.Connection) -> bool:
    """Fill an empty store of the same format. Returns whether every row is surely as it was."""
    tables = spares.spared_tables(new)
    if has_spares := spares.has_spares(new):
        exact = [_from_both_copies(pages, layout, table, new) for table in tables]
        is_exact = all(exact)
    else:
        is_exact = False
        for table in tables:
            _insert(new, table, _rows(pages.tree(layout.roots[table.name]), table))
        _from_indexes(pages, layout, new)
        for name, condition in garbled_rows(new).items():
            new.execute(f"DELETE FROM {name} WHERE {condition}")
    for table in tables:
        if not is_exact and "record" in table.columns:
            new.execute(
                f"DELETE FROM {table.name}"
                " WHERE record > 0 AND record NOT IN (SELECT number FROM records)"
            )
    for source, dictionary in new.execute("SELECT source, data FROM dictionaries").fetchall():
        if not packing.is_usable(dictionary):
            new.execute("DELETE FROM dictionaries WHERE source = ?", (source,))
    _contents(pages, layout, new)
    if has_spares:
        for spared in tables:
            spares.fill(new, spared)
    else:
        _adopt_contents(pages, layout, new)
    return is_exact


def _from_both_copies(pages: Pages, layout: Layout, table: Table, new: sqlite3.Connection) -> bool:
    sound = 0

    def first_copy() -> Iterator[Row]:
        return _rows(pages.tree(layout.roots[table.name]), table)

    def sound_spares() -> Iterator[Row]:
        nonlocal sound
        for row in _arranged(pages.tree(layout.roots[table.spare]), table, extra=1):
            if row and spares.is_sound(row):
                sound += 1
                yield row[:-1]
            else:
                pages.skipped += 1

    pages.skipped = 0
    # Where a damaged index let a run add a record a second time, the later one counts.
    _insert(new, table, sound_spares(), "REPLACE")
    spare_is_whole, pages.skipped = not pages.skipped, 0
    rows = sum(1 for _ in first_copy())
    if not spare_is_whole or rows > sound:
        _insert(new, table, first_copy())
    (kept,) = new.execute(f"SELECT count(*) FROM {table.name}").fetchone()
    return kept >= max(sound, rows) and (spare_is_whole or not pages.skipped)


def _from_indexes(pages: Pages, layout: Layout, new: sqlite3.Connection) -> None:
    """Format 1 has no spares, but two of its indexes repeat what matters most."""

    def entries(index: str, *types: type) -> Iterator[list[Any]]:
        found = (values for _, values in pages.tree(layout.roots[index]))
        return (values for values in found if tuple(map(type, values)) == types)

    new.executemany(
        f"INSERT OR IGNORE INTO records VALUES (?3, ?2, ?1, {Kind.DELETED}, '', 0)",
        entries("sqlite_autoindex_records_1", str, str, int),
    )
    new.executemany(
        "INSERT OR IGNORE INTO memberships VALUES (?2, ?1)",
        entries("memberships_by_work", int, int),
    )


def _contents(pages: Pages, layout: Layout, new: sqlite3.Connection) -> None:
    store = StoreReader(new)
    for number, source, digest, packed in _listed_contents(pages, layout, new):
        if store.unpacker(source).is_sound(packed, digest):
            new.execute("REPLACE INTO contents VALUES (?, ?)", (number, packed))
    refill = Refill(store)
    dictionaries = [data for (data,) in new.execute("SELECT data FROM dictionaries")]
    unpackers = {packing.dictionary_id(d): packing.Unpacker(d) for d in (b"", *dictionaries)}
    # A record is known by its digest, wherever in the file it lies.
    in_rows = (values[-1] for _, values in pages.all_table_rows() if len(values) == 2)
    for packed in chain(in_rows, _frames(pages)):
        if not refill.wanted:
            break
        with suppress(RecordError, KeyError):
            refill.offer(unpackers[packing.dictionary_needed(packed)].serialised(packed))


def _adopt_contents(pages: Pages, layout: Layout, new: sqlite3.Connection) -> None:
    """Where format 1 has lost a digest, Zstandard's own checksum must do."""
    store = StoreReader(new)
    for number, source, _, packed in _listed_contents(pages, layout, new):
        with suppress(RecordError):
            digest = packing.digest_of(store.unpacker(source).serialised(packed))
            if new.execute(
                "INSERT OR IGNORE INTO contents VALUES (?, ?)", (number, packed)
            ).rowcount:
                new.execute("UPDATE records SET digest = ? WHERE number = ?", (digest, number))


def _listed_contents(
    pages: Pages, layout: Layout, new: sqlite3.Connection
) -> Iterator[tuple[int | None, str, int, bytes]]:
    query = "SELECT source, digest FROM records WHERE number = ?"
    for number, values in pages.tree(layout.roots["contents"]):
        if len(values) == 2 and (row := new.execute(query, (number,)).fetchone()):
            yield number, row[0], row[1], values[1]


def _frames(pages: Pages) -> Iterator[bytes]:
    """Whatever begins as a packed record does, for the pages that have lost their list of cells."""
    start = -1
    while (start := pages.data.find(packing.FRAME_START, start + 1)) >= 0:
        yield pages.data[start : start + PAGE_SIZE]


def _arranged(cells: Iterable[Cell], table: Table, extra: int = 0) -> Iterator[Row]:
    """Each cell's values in the order of the table's columns; none if their number is wrong."""
    stored = table.columns
    if not table.has_rowid:
        stored = [*table.key, *(column for column in stored if column not in table.key)]
    places = [*map(stored.index, table.columns), *range(len(stored), len(stored) + extra)]
    rowid_place = stored.index(table.key[0]) if table.key_is_rowid else None
    for rowid, values in cells:
        if len(values) != len(places):
            yield ()
            continue
        if rowid_place is not None:
            values[rowid_place] = rowid
        yield [values[place] for place in places]


def _rows(cells: Iterable[Cell], table: Table) -> Iterator[Row]:
    """Those that could be right, which is all that can be said without a checksum."""
    types = [_TYPES.get(name, object) for name in table.types]
    for row in _arranged(cells, table):
        if row and all(
            value is None or (isinstance(value, wanted) and not _is_zeroed(value))
            for value, wanted in zip(row, types, strict=True)
        ):
            yield row


def _is_zeroed(value: object) -> bool:
    return isinstance(value, str) and "\0\0" in value


def _insert(
    new: sqlite3.Connection, table: Table, rows: Iterable[Row], on_conflict: str = "IGNORE"
) -> None:
    marks = ", ".join("?" * len(table.columns))
    new.executemany(f"INSERT OR {on_conflict} INTO {table.name} VALUES ({marks})", rows)
