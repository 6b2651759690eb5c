"""One library's editions in the order of their shelfmarks."""

import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.filed import FiledColumn
from indexer.generation.arrays import run_starts
from indexer.model.ids import work_number
from indexer.model.works import Edition
from indexer.query.snapshot import Snapshot
from indexer.schema.filing import SHELF, ShelfPlace
from indexer.schema.headings import SEPARATOR
from indexer.vocabulary.shelf_order import shelf_key

# Thousands of editions may share a shelfmark, so a page can start so many entries after its first.
_CURSOR = re.compile(r"(.*)~([0-9]{1,9})")
_ENTRIES_READ = 20_000
_NAMESAKES_COMPARED = 50


class Spine(NamedTuple):
    """An edition's copies that stand side by side."""

    first: ShelfPlace
    last: ShelfPlace
    edition: Edition


class ShelfPage(NamedTuple):
    spines: list[Spine]
    start: str
    previous: str | None
    next: str | None
    """These three are the values for `start` that open this page and turn it."""


def libraries_with_shelves(snapshot: Snapshot) -> dict[str, int]:
    """Each with its number of shelfmarks."""
    column = snapshot.tables.filed[SHELF]
    return {library: len(codes) for library, codes in column.sections.items()} if column else {}


class Shelf:
    """That of one of `libraries_with_shelves`."""

    def __init__(self, snapshot: Snapshot, library: str) -> None:
        column = snapshot.tables.filed[SHELF]
        assert column is not None
        self._snapshot, self._library = snapshot, library
        self._column: FiledColumn = column
        codes = column.sections[library]
        self._first, self._end = int(column.starts[codes.start]), int(column.starts[codes.stop])

    def page(self, start: str, limit: int) -> ShelfPage:
        """From this shelfmark on, or from the one that would follow it."""
        if cursor := _CURSOR.fullmatch(start):
            return self._page(min(self._entry(cursor[1]) + int(cursor[2]), self._end), limit)
        # The rules for LC and Dewey look for capitals, which few readers type.
        if start.islower() and not self.begins_any(start) and self.begins_any(start.upper()):
            start = start.upper()
        return self._page(self._entry(start), limit)

    def around(self, edition: Edition, place: ShelfPlace, each_side: int) -> ShelfPage:
        entry = self._entry_of(edition, place)
        if entry is None:
            return ShelfPage([], "", None, None)
        return self._page(self._back(entry + 1, each_side + 1), 2 * each_side + 1)

    def begins_any(self, shelfmark: str) -> bool:
        return bool(self._column.dictionary.starting_with(self._prefix(shelfmark)))

    def _page(self, first: int, limit: int) -> ShelfPage:
        rows = self._column.rows[first : min(first + _ENTRIES_READ, self._end)]
        edges = np.append(np.flatnonzero(run_starts(rows)), len(rows))[: limit + 1].tolist()
        numbers = self._snapshot.tables.numbers[rows[edges[:-1]]].tolist()
        editions = self._snapshot.numbered_editions(list(set(numbers))) if numbers else {}
        spines = [
            Spine(self._place(first + start), self._place(first + stop - 1), editions[number])
            for (start, stop), number in zip(pairwise(edges), numbers, strict=True)
        ]
        end = first + edges[-1]
        return ShelfPage(
            spines,
            self._cursor(first) if spines else "",
            self._cursor(self._back(first, limit)) if first > self._first else None,
            self._cursor(end) if end < self._end else None,
        )

    def _back(self, end: int, spines: int) -> int:
        start = max(self._first, end - _ENTRIES_READ)
        return start + int(np.flatnonzero(run_starts(self._column.rows[start:end]))[-spines:][0])

    def _prefix(self, shelfmark: str) -> str:
        return self._library + SEPARATOR + shelf_key(shelfmark)

    def _entry(self, shelfmark: str) -> int:
        return int(self._column.starts[self._column.dictionary.position(self._prefix(shelfmark))])

    def _entry_of(self, edition: Edition, place: ShelfPlace) -> int | None:
        """None in a stale index that has filed it by other rules."""
        column, tables = self._column, self._snapshot.tables
        code = column.dictionary.code(SEPARATOR.join(place))
        if code is None:
            return None
        start = int(column.starts[code])
        rows = column.rows[start : column.starts[code + 1]]
        works = tables.work_numbers[tables.row_works[rows]]
        of_its_work = np.flatnonzero(works == work_number(edition.work_id))[:_NAMESAKES_COMPARED]
        own = 0
        if len(of_its_work) > 1:
            numbers = tables.numbers[rows[of_its_work]].tolist()
            found = self._snapshot.numbered_editions(numbers)
            own = next((at for at, n in enumerate(numbers) if found[n].key == edition.key), 0)
        return start + int(of_its_work[own]) if len(of_its_work) else None

    def _place(self, entry: int) -> ShelfPlace:
        return ShelfPlace(*self._column.value_at(entry).split(SEPARATOR))

    def _cursor(self, entry: int) -> str:
        shelfmark = self._place(entry).shelfmark
        return f"{shelfmark}~{entry - self._entry(shelfmark)}"
