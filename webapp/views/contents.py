"""Which editions of a work one page lists: filtered, sorted by language and paged."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from indexer.description import OPEN_END, RecordKey
from indexer.search.request import SearchRequest
from indexer.works import EditionEntry, Expression


class Row(NamedTuple):
    """What a reader counts as one edition: a book, or a set with its volumes."""

    expression: Expression
    entries: list[EditionEntry]

    @property
    def key(self) -> RecordKey:
        return self.entries[0].key


def rows_by_language(expressions: Sequence[Expression]) -> list[Row]:
    """The versions of one language stand together, in the order in which languages first occur."""
    by_language: dict[tuple[str, ...], list[Row]] = {}
    for expression in expressions:
        rows = by_language.setdefault(expression.version.languages, [])
        for entry in expression.entries:
            if entry.set is not None and rows:
                rows[-1].entries.append(entry)
            else:
                rows.append(Row(expression, [entry]))
    return [row for rows in by_language.values() for row in rows]


def matching(rows: list[Row], request: SearchRequest) -> list[Row]:
    if not request.filters and not request.has_years:
        return rows
    return [row for row in rows if any(matches(entry, request) for entry in row.entries)]


def matches(entry: EditionEntry, request: SearchRequest, ignoring: str = "") -> bool:
    for facet, values in (("language", entry.languages), ("carrier", entry.carriers)):
        wanted = request.filters.get(facet)
        if wanted and facet != ignoring and not any(value in wanted for value in values):
            return False
    if ignoring == "year" or not request.has_years:
        return True
    first, last = request.years
    return (
        entry.year is not None and entry.year <= last and (entry.last_year or entry.year) >= first
    )


def value_counts(rows: list[Row], request: SearchRequest, facet: str) -> Counter[str]:
    """As in a search, a value's count is what the list holds with it as the only selection."""
    counts = Counter(dict.fromkeys(request.filters.get(facet, ()), 0))
    for values in _values_of_rows(rows, request, facet):
        counts.update(values)
    return counts


def decade_counts(rows: list[Row], request: SearchRequest) -> dict[int, int]:
    return {int(decade): count for decade, count in value_counts(rows, request, "year").items()}


def _values_of_rows(rows: list[Row], request: SearchRequest, facet: str) -> list[list[str]]:
    unfiltered = not request.filters and not request.has_years
    return [
        list(
            {
                value: None
                for entry in row.entries
                if unfiltered or matches(entry, request, ignoring=facet)
                for value in _values(entry, facet)
            }
        )
        for row in rows
    ]


def _values(entry: EditionEntry, facet: str) -> Sequence[str]:
    if facet != "year":
        return entry.languages if facet == "language" else entry.carriers
    if entry.year is None:
        return ()
    last = date.today().year if entry.last_year == OPEN_END else entry.last_year or entry.year
    return [str(decade) for decade in range(entry.year // 10 * 10, max(last, entry.year) + 1, 10)]
