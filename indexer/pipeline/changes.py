"""What a run's records did to the stored ones, by record number."""

from array import array

import numpy as np

from indexer.generation.arrays import Array
from indexer.pipeline.report import Report
from indexer.store.reader import StoredRecord
from indexer.store.schema import Kind

_UNTOUCHED = -1


class Changes:
    """A file may change a record and change it back, so only its first and last state count."""

    def __init__(self, size: int) -> None:
        self._arrived, self._copies = array("b"), array("i")
        self._kind_before, self._kind_after = array("b"), array("b")
        self._digest_before, self._digest_after = array("q"), array("q")
        self._is_deletion = array("b")
        self._make_room(size)

    def has_arrived(self, number: int) -> bool:
        return self._arrived[number] != _UNTOUCHED

    def note_arrival(
        self, number: int, stored: StoredRecord | None, kind: int, digest: int, copies: int
    ) -> None:
        """`copies` is -1 for a record that came as the last run left it."""
        self._make_room(number)
        self._note(number, stored, kind, digest, copies)
        self._arrived[number], self._is_deletion[number] = kind, False

    def note_removal(self, stored: StoredRecord) -> None:
        self._note(stored.number, stored, Kind.DELETED, 0, 0)
        self.note_deletion(stored.number)

    def note_displacement(self, stored: StoredRecord) -> None:
        """It is removed, though it may have arrived earlier in this run."""
        self.note_removal(stored)
        self._arrived[stored.number] = _UNTOUCHED

    def note_deletion(self, number: int) -> None:
        """The record was asked to go, and is not merely suppressed."""
        self._is_deletion[number] = True

    def changed(self, size: int) -> Array:
        """A mask of the records whose works must be made anew."""
        before, after = _first(self._kind_before, size), _first(self._kind_after, size)
        mask: Array = (self.other_content(size) | (before != after)) & ((before > 0) | (after > 0))
        return mask

    def other_content(self, size: int) -> Array:
        mask: Array = _first(self._digest_before, size) != _first(self._digest_after, size)
        return mask

    def deleted(self, size: int) -> Array:
        return _first(self._is_deletion, size).astype(np.bool_)

    def kinds(self, number: int) -> tuple[int, int]:
        return self._kind_before[number], self._kind_after[number]

    def copies(self, number: int) -> int:
        return self._copies[number]

    def new_copy_counts(self, size: int) -> list[tuple[int, int]]:
        copies, before = _first(self._copies, size), _first(self._kind_before, size)
        was_gone = (before == Kind.DELETED) & (_first(self._digest_before, size) == 0)
        numbers = np.flatnonzero((copies > 0) | ((copies == 0) & ~was_gone))
        return list(zip(numbers.tolist(), copies[numbers].tolist(), strict=True))

    def count_into(self, report: Report, size: int) -> None:
        arrived = _first(self._arrived, size)
        titles, was_title = arrived == Kind.TITLE, _first(self._kind_before, size) == Kind.TITLE
        report.indexed = int(titles.sum())
        report.added = int((titles & ~was_title).sum())
        report.changed = int((titles & was_title & self.changed(size)).sum())
        report.unchanged = report.indexed - report.added - report.changed
        report.holdings = int((arrived == Kind.HOLDINGS).sum())
        report.skipped += report.holdings
        report.deleted += int(((arrived == Kind.DELETED) | (arrived == Kind.MERGED)).sum())
        report.removed = int((was_title & (_first(self._kind_after, size) != Kind.TITLE)).sum())

    def _note(
        self, number: int, stored: StoredRecord | None, kind: int, digest: int, copies: int
    ) -> None:
        if stored is not None and not self.has_arrived(number):
            self._kind_before[number], self._digest_before[number] = stored.kind, stored.digest
        self._kind_after[number], self._digest_after[number] = kind, digest
        self._copies[number] = copies

    def _make_room(self, number: int) -> None:
        if number < len(self._arrived):
            return
        more = number + 10_000 - len(self._arrived)
        for column in (self._arrived, self._copies):
            column.extend(array(column.typecode, [_UNTOUCHED]) * more)
        for column in (
            self._kind_before,
            self._kind_after,
            self._digest_before,
            self._digest_after,
            self._is_deletion,
        ):
            column.frombytes(bytes(more * column.itemsize))


def _first(column: "array[int]", size: int) -> Array:
    """A view. The column cannot grow while it lasts."""
    return np.asarray(column)[:size]
