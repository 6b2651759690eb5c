"""Page numbers with their links."""

from collections.abc import Callable
from math import ceil
from typing import NamedTuple

from indexer.errors import RequestError
from webapp.visit import Visit


class PageLink(NamedTuple):
    number: int
    url: str
    after_gap: bool


class Pager(NamedTuple):
    current: int
    links: list[PageLink]
    previous: str
    next: str


def last_page(total: int, per_page: int) -> int:
    return max(1, ceil(total / per_page))


def pager(current: int, last: int, url_of: Callable[[int], str]) -> Pager | None:
    if last == 1 == current:
        return None
    numbers = sorted({1, last, *range(max(1, current - 2), min(last, current + 2) + 1)})
    urls = {number: url_of(number) for number in numbers}
    links = [PageLink(n, urls[n], after_gap=n > 1 and n - 1 not in urls) for n in numbers]
    return Pager(current, links, urls.get(current - 1, ""), urls.get(current + 1, ""))


def page_of(
    visit: Visit,
    total: int,
    per_page: int,
    *,
    parameter: str = "page",
    anchor: str = "",
    may_have_shrunk: bool = False,
) -> tuple[slice, Pager | None]:
    """The part of a list that the visit asks for, and the way to the other parts."""
    current, last = visit.parameters.count(parameter, 1), last_page(total, per_page)
    if current > last and not may_have_shrunk:
        raise RequestError(parameter, "lies beyond the last page")
    current = min(current, last)

    def url_of(number: int) -> str:
        return visit.here(**{parameter: number if number > 1 else None}) + anchor

    return slice((current - 1) * per_page, current * per_page), pager(current, last, url_of)
