"""Reads rows straight from the pages of a damaged store, as sqlite.org/fileformat2.html has them.

SQLite gives up at the first bad page, and Python does not offer its recovery extension.
"""

import struct
from collections.abc import Iterator
from mmap import mmap
from typing import Any

from indexer.store.schema import PAGE_SIZE

HEADER_BYTES = 100
Cell = tuple[int | None, list[Any]]
"""A row's rowid, if it has one, and its values in the order in which they are stored."""

_INDEX_INTERIOR, _TABLE_INTERIOR, _INDEX_LEAF, _TABLE_LEAF = 2, 5, 10, 13
_INTEGER_BYTES = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8}
_CONSTANTS = {0: None, 8: 0, 9: 1}
_LEAST_LOCAL = (PAGE_SIZE - 12) * 32 // 255 - 23
_GARBAGE = (ValueError, LookupError, struct.error)


class Pages:
    def __init__(self, data: mmap) -> None:
        self.data = data
        self.skipped = 0
        """How many pages and cells have been passed over as unreadable."""

    def tree(self, root: int) -> Iterator[Cell]:
        """All that can be read of one table or index."""
        waiting, seen = [root], {root}
        while waiting:
            children: list[int] = []
            yield from self._cells(waiting.pop(), children)
            waiting += [child for child in reversed(children) if child not in seen]
            seen.update(children)

    def all_table_rows(self) -> Iterator[Cell]:
        """Those of every table, also where the pages that lead to them are lost."""
        for start in range(PAGE_SIZE, len(self.data), PAGE_SIZE):
            if self.data[start] == _TABLE_LEAF:
                yield from self._cells(start // PAGE_SIZE + 1, [])

    def _page(self, number: int) -> bytes:
        return self.data[(number - 1) * PAGE_SIZE : number * PAGE_SIZE] if number > 0 else b""

    def _cells(self, number: int, children: list[int]) -> Iterator[Cell]:
        page, start = self._page(number), HEADER_BYTES if number == 1 else 0
        try:
            kind, count = struct.unpack_from(">BxxH", page, start)
            is_interior = kind in (_INDEX_INTERIOR, _TABLE_INTERIOR)
            if not is_interior and kind not in (_INDEX_LEAF, _TABLE_LEAF):
                raise ValueError
            places = struct.unpack_from(f">{count}H", page, start + (12 if is_interior else 8))
        except _GARBAGE:
            self.skipped += 1
            return
        for place in places:
            if is_interior:
                children.append(int.from_bytes(page[place : place + 4]))
            if kind != _TABLE_INTERIOR:
                try:
                    yield self._cell(page, place + 4 * is_interior, kind == _TABLE_LEAF)
                except _GARBAGE:
                    self.skipped += 1
        if is_interior:
            children.append(int.from_bytes(page[start + 8 : start + 12]))

    def _cell(self, page: bytes, place: int, has_rowid: bool) -> Cell:
        size, place = _varint(page, place)
        rowid, place = _varint(page, place) if has_rowid else (None, place)
        if not 0 < size <= len(self.data):
            raise ValueError
        most_local = PAGE_SIZE - 35 if has_rowid else (PAGE_SIZE - 12) * 64 // 255 - 23
        if size <= most_local:
            return rowid, _values(page[place : place + size])
        local = _LEAST_LOCAL + (size - _LEAST_LOCAL) % (PAGE_SIZE - 4)
        end = place + (local if local <= most_local else _LEAST_LOCAL)
        payload, following = bytearray(page[place:end]), page[end : end + 4]
        while len(payload) < size:
            if not (overflow := self._page(int.from_bytes(following)))[4:]:
                raise ValueError
            payload += overflow[4:]
            following = overflow[:4]
        return rowid, _values(bytes(payload[:size]))


def _varint(data: bytes, place: int) -> tuple[int, int]:
    """The number, and the place after it."""
    value = 0
    for end in range(place, place + 8):
        value = value << 7 | data[end] & 0x7F
        if data[end] < 0x80:
            return value, end + 1
    value = value << 8 | data[place + 8]
    return value - (value >> 63 << 64), place + 9


def _values(payload: bytes) -> list[Any]:
    header_end, place = _varint(payload, 0)
    start, values = header_end, list[Any]()
    while place < header_end:
        code, place = _varint(payload, place)
        if code in _CONSTANTS:
            values.append(_CONSTANTS[code])
            continue
        size = (code - 12) // 2 if code >= 12 else 8 if code == 7 else _INTEGER_BYTES[code]
        raw, start = payload[start : start + size], start + size
        if code >= 12:
            values.append(raw.decode() if code % 2 else raw)
        else:
            values.append(
                struct.unpack(">d", raw)[0] if code == 7 else int.from_bytes(raw, signed=True)
            )
    if start != len(payload):
        raise ValueError
    return values
