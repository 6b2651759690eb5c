"""Which editions of a work its page lists, and how many each filter would leave.

A work may have thousands, so each facet judges a column's distinct values, not every edition.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import compress
from operator import and_
from typing import Any, NamedTuple

from indexer.criteria.request import SearchRequest
from indexer.model.description import OPEN_END
from indexer.model.works import EditionEntry, Expression
from indexer.schema.facets import FACETS
from indexer.settings import SiteSettings
from webapp.views.reach import Reach, reach_of

CELLS: dict[str, Callable[[EditionEntry], Any]] = {
    name: facet.of_entry for name, facet in FACETS.items() if facet.of_entry
}
"""The facets of a work's page, each with what it reads of an edition."""

_WITHIN_REACH = "within reach"


class Row(NamedTuple):
    """What a reader counts as one edition: a book, or a set with its volumes."""

    expression: Expression
    entry: EditionEntry
    volumes: list[EditionEntry]
    """Those that pass the filters, unless all do."""
    reach: Reach
    years: tuple[int, ...]
    """Its first and last, with those of its volumes; none if it has no date."""

    @property
    def newest(self) -> int:
        """A run that goes on is as new as anything."""
        return self.years[-1] if self.years else -OPEN_END


class Contents:
    def __init__(
        self,
        expressions: Sequence[Expression],
        site: SiteSettings,
        request: SearchRequest,
        admitted: Sequence[bool] | None = None,
        *,
        within_reach: bool = False,
    ) -> None:
        """`admitted` says of each entry in turn whether it passes the filters outside `CELLS`."""
        self._request = request
        self._entries: list[EditionEntry] = []
        self._expressions: list[Expression] = []
        for expression in expressions:
            self._entries += expression.entries
            self._expressions += [expression] * len(expression.entries)
        self._heads = list(range(len(self._entries)))
        """For each entry, the place of the one that begins its row."""
        volumes = [at for at, entry in enumerate(self._entries) if entry.set is not None and at]
        for at in volumes:
            self._heads[at] = self._heads[at - 1]
        self._sets = Counter(self._heads[at] for at in volumes)
        self._reach = [reach_of(entry.holders, entry.licensees, site) for entry in self._entries]
        self._columns = {name: list(map(cell, self._entries)) for name, cell in CELLS.items()}
        self._masks = {facet: self._mask(facet) for facet in request.filters if facet in CELLS}
        if admitted is not None:
            self._masks["others"] = list(admitted)
        if within_reach:
            self._masks[_WITHIN_REACH] = list(map(bool, self._reach))
        self._passing = self._passes()
        self._listed = list(dict.fromkeys(compress(self._heads, self._passing)))
        self.total = len(self._entries) - len(volumes)
        self.matched = len(self._listed)
        self._counts: dict[str, Counter[str]] = {}

    @property
    def is_one_edition(self) -> bool:
        return self.total == self.matched == 1

    @cached_property
    def rows(self) -> list[Row]:
        return list(map(self._row, self._listed))

    @cached_property
    def within_reach(self) -> int:
        """How many rows the list holds if it is limited to what has a copy or a full text."""
        passing = map(and_, self._passes(ignoring=_WITHIN_REACH), map(bool, self._reach))
        return len(set(compress(self._heads, passing)))

    def counts(self, facet: str) -> Counter[str]:
        """As in a search, a value's count is what the list holds with it as the only selection."""
        if facet not in self._counts:
            self._counts[facet] = self._counted(facet)
        return self._counts[facet]

    def _row(self, at: int) -> Row:
        whole = slice(at, at + 1 + self._sets[at])
        entries, kept = self._entries[whole], self._passing[whole]
        volumes = [] if all(kept[1:]) else list(compress(entries[1:], kept[1:]))
        years = [year for e in entries for year in (e.year, e.last_year) if year is not None]
        reach = Reach.NONE
        for each in self._reach[whole]:
            reach |= each
        span = (min(years), max(years)) if years else ()
        return Row(self._expressions[at], entries[0], volumes, reach, span)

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
