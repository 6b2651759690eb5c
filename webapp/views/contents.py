"""Which editions of a work its page lists: filtered, and sorted by language.

A work may have thousands, so each facet judges a column's distinct values, not every edition.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from itertools import compress
from operator import and_, attrgetter
from typing import Any, NamedTuple

from indexer.criteria.request import SearchRequest
from indexer.model.works import EditionEntry, Expression
from indexer.schema.facets import FACETS

CELLS: dict[str, Callable[[EditionEntry], Any]] = {
    name: facet.of_entry for name, facet in FACETS.items() if facet.of_entry
}
"""The facets of a work's page, each with what it reads of an edition."""


class Row(NamedTuple):
    """What a reader counts as one edition: a book, or a set with its volumes."""

    expression: Expression
    entry: EditionEntry
    volumes: list[EditionEntry]
    """Those that pass the filters, unless all do."""


class Contents:
    def __init__(
        self,
        expressions: Sequence[Expression],
        request: SearchRequest,
        admitted: Sequence[bool] | None = None,
    ) -> None:
        """`admitted` says of each entry in turn whether it passes the filters outside `CELLS`."""
        self._request = request
        self._entries: list[EditionEntry] = []
        self._expressions: list[Expression] = []
        for expression in _by_language(expressions):
            self._entries += expression.entries
            self._expressions += [expression] * len(expression.entries)
        self._heads = list(range(len(self._entries)))
        """For each entry, the place of the one that begins its row."""
        volumes = [at for at, entry in enumerate(self._entries) if entry.set is not None and at]
        for at in volumes:
            self._heads[at] = self._heads[at - 1]
        self._sets = Counter(self._heads[at] for at in volumes)
        self._columns = {name: list(map(cell, self._entries)) for name, cell in CELLS.items()}
        self._masks = {facet: self._mask(facet) for facet in request.filters if facet in CELLS}
        if admitted is not None:
            entries = (entry for expression in expressions for entry in expression.entries)
            keys = {entry.key for entry in compress(entries, admitted)}
            self._masks["others"] = [entry.key in keys for entry in self._entries]
        self._passing = self._passes()
        self._listed = list(dict.fromkeys(compress(self._heads, self._passing)))
        self.total = len(self._entries) - len(volumes)
        self.matched = len(self._listed)
        self._counts: dict[str, Counter[str]] = {}

    def rows(self, part: slice) -> list[Row]:
        rows = []
        for at in self._listed[part]:
            below = slice(at + 1, at + 1 + self._sets[at])
            kept = self._passing[below]
            volumes = [] if all(kept) else list(compress(self._entries[below], kept))
            rows.append(Row(self._expressions[at], self._entries[at], volumes))
        return rows

    @cached_property
    def versions(self) -> list[tuple[Expression, int]]:
        """The versions in the list, each with its number of rows."""
        listed = [self._expressions[at] for at in self._listed]
        sizes = Counter(map(attrgetter("id"), listed))
        by_id = dict(zip(map(attrgetter("id"), listed), listed, strict=True))
        return [(by_id[expression_id], size) for expression_id, size in sizes.items()]

    def counts(self, facet: str) -> Counter[str]:
        """As in a search, a value's count is what the list holds with it as the only selection."""
        if facet not in self._counts:
            self._counts[facet] = self._counted(facet)
        return self._counts[facet]

    def _counted(self, facet: str) -> Counter[str]:
        column, passing = self._columns[facet], self._passes(ignoring=facet)
        values_of: Callable[[Any], Sequence[str]] = FACETS[facet].values
        counts = Counter(dict.fromkeys(self._request.selected(facet), 0))
        for at, volumes in self._sets.items():
            row = slice(at, at + 1 + volumes)
            cells = dict.fromkeys(compress(column[row], passing[row]))
            counts.update(list({value: None for cell in cells for value in values_of(cell)}))
            passing[row] = [False] * (1 + volumes)
        for cell, editions in Counter(compress(column, passing)).items():
            for value in values_of(cell):
                counts[value] += editions
        return counts

    def _mask(self, facet: str) -> list[bool]:
        column = self._columns[facet]
        fitting = {cell for cell in set(column) if self._request.filters[facet].admits(cell)}
        return list(map(fitting.__contains__, column))

    def _passes(self, ignoring: str = "") -> list[bool]:
        passing = [True] * len(self._entries)
        for facet, mask in self._masks.items():
            if facet != ignoring:
                passing = list(map(and_, passing, mask))
        return passing


def _by_language(expressions: Sequence[Expression]) -> list[Expression]:
    """The versions of one language stand together, in the order in which languages first occur."""
    groups: dict[Hashable, list[Expression]] = {}
    for expression in expressions:
        groups.setdefault(expression.version.languages, []).append(expression)
    return [expression for group in groups.values() for expression in group]
