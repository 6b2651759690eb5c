"""The single volumes and issues of a serial, year by year."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from itertools import groupby, islice
from typing import NamedTuple

from indexer.model.description import OPEN_END
from indexer.vocabulary.numbering import place_key
from indexer.vocabulary.text import natural_key
from indexer.vocabulary.years import year_span
from webapp.copies import Held
from webapp.labels import library_name
from webapp.views.copy_rows import CopyRow, CopyRows
from webapp.views.libraries import Library
from webapp.views.paging import Pager, page_of
from webapp.visit import Visit

VOLUMES_PER_PAGE = 150
_FEWEST_YEARS_INDEXED = 4
_RUNS_UNDER_A_YEAR = 4
_EARLIEST = 1600
_YEARS_ORDERED_AHEAD = 5
_LONGEST_SPAN = 30
_YEAR = re.compile(r"(?<!\d)(1[6-9]\d\d|20\d\d)(?:\s*[-/–]\s*(\d{4}|\d\d)(?![\d/]))?(?!\d)")
_BRACKETED = re.compile(r"\(([^()]*)\)")


class Year(NamedTuple):
    year: int | None
    rows: list[CopyRow]


class YearLink(NamedTuple):
    year: int
    url: str


class SerialVolumes(NamedTuple):
    total: int
    runs: list[CopyRow]
    """Those that span the chosen year."""
    years: list[Year]
    pager: Pager | None
    decades: list[list[YearLink]]
    year: int | None
    """The one that the reader has chosen."""
    library: str
    """The name of the one that the reader has chosen."""


def years_of(copy: Held) -> range:
    """The years that a volume covers. Where it has no number, its shelfmark may tell."""
    book = copy.record.manifestation
    last = book.last_year if book.last_year not in (None, OPEN_END) else None
    return _years(copy.item.volume or copy.item.shelfmark, book.year, last)


@lru_cache(maxsize=8192)
def _years(text: str, begun: int | None, ended: int | None) -> range:
    """In "Bd. 1850 (1998)" and "Nr. 1907.2004", a number only looks like a year."""
    bracketed = " ".join(_BRACKETED.findall(text))
    found = _YEAR.findall(bracketed) or _YEAR.findall(text)
    latest = date.today().year + _YEARS_ORDERED_AHEAD
    found = [pair for pair in found if int(pair[0]) <= latest]
    in_run = [pair for pair in found if (begun or _EARLIEST) <= int(pair[0]) <= (ended or latest)]
    if not found:
        return range(0)
    first, end = (in_run or found)[0]
    last = int(first[: 4 - len(end)] + end)
    # "2003/04" is two years, but "2003/12" is a month and "2003/24" an issue.
    is_span = 0 < last - int(first) <= (1 if len(end) == 2 else _LONGEST_SPAN)
    return range(int(first), (last if is_span else int(first)) + 1)


def serial_volumes(maker: CopyRows, libraries: Sequence[Library]) -> SerialVolumes | None:
    visit = maker.visit
    if not any(library.volumes for library in libraries):
        return None
    siglum, wanted = visit.parameters.text("library"), visit.parameters.number("year")
    chosen = [library for library in libraries if library.siglum == siglum and siglum]
    by_year: dict[int | None, list[tuple[int, Held]]] = defaultdict(list)
    covered: set[int] = set()
    for rank, library in enumerate(chosen or libraries):
        for copy in library.volumes:
            years = years_of(copy)
            covered.update(years)
            if wanted is None:
                by_year[years[0] if years else None].append((rank, copy))
            elif wanted in years:
                by_year[wanted].append((rank, copy))
    pages = _pages(by_year)
    part, pager = page_of(
        visit, len(pages), 1, parameter="issues", anchor="#issues", may_have_shrunk=True
    )
    return SerialVolumes(
        total=sum(map(len, by_year.values())),
        runs=[] if wanted is None else _runs_with(maker, chosen or libraries, wanted),
        years=[
            Year(year, maker.of_volumes(copy for _, copy in sorted(by_year[year], key=_in_order)))
            for page in pages[part]
            for year in page
        ],
        pager=pager,
        decades=_decades(visit, covered) if len(covered) >= _FEWEST_YEARS_INDEXED else [],
        year=wanted,
        library=library_name(siglum, visit.settings, visit.locale) if chosen else "",
    )


def _runs_with(maker: CopyRows, libraries: Sequence[Library], year: int) -> list[CopyRow]:
    """A library that lists no single volumes holds the year all the same."""
    runs = (copy for library in libraries for copy in library.copies if copy.item.run)
    spanning = (copy for copy in runs if _spans(copy.item.run, year))
    return maker.of(islice(spanning, _RUNS_UNDER_A_YEAR))


def _spans(run: str, year: int) -> bool:
    first, last = year_span(run)
    return first is not None and first <= year <= (last or first)


def _pages(by_year: dict[int | None, list[tuple[int, Held]]]) -> list[list[int | None]]:
    """A year is never spread over two pages."""
    pages: list[list[int | None]] = []
    filled = VOLUMES_PER_PAGE
    for year in sorted(by_year, key=lambda year: year or OPEN_END):
        if filled >= VOLUMES_PER_PAGE:
            pages.append([])
            filled = 0
        pages[-1].append(year)
        filled += len(by_year[year])
    return pages


def _in_order(ranked: tuple[int, Held]) -> tuple[int, str, str]:
    rank, (item, _) = ranked
    return rank, place_key(item.volume), natural_key(item.shelfmark)


def _decades(visit: Visit, years: set[int]) -> list[list[YearLink]]:
    return [
        [
            YearLink(year, visit.here(year=year, issues=None, copies=None) + "#issues")
            for year in decade
        ]
        for _, decade in groupby(sorted(years), lambda year: year // 10)
    ]
