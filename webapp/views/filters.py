"""Facets and active filters, each value with the link that turns it on or off."""

from collections.abc import Iterable
from typing import NamedTuple

from indexer.criteria.request import MAIN_FACETS, SearchRequest
from indexer.query.result import Facet, SearchResult
from webapp.addresses import parameter, with_query
from webapp.labels import facet_value_name, label
from webapp.parameters import FILTERS, Pairs, search_pairs
from webapp.views.histogram import Histogram, histogram
from webapp.visit import Visit

YEARS = ("year_from", "year_to")
VALUES_SHOWN = 7


class Choice(NamedTuple):
    label: str
    total: int
    url: str
    selected: bool = False


class FacetView(NamedTuple):
    name: str
    label: str
    choices: list[Choice]
    open: bool = True
    more_url: str = ""


class ActiveFilter(NamedTuple):
    facet: str
    label: str
    url: str
    """The same list without it."""


class FilterLinks:
    """The addresses of a list with one thing changed. Each leads to its first page."""

    def __init__(self, visit: Visit, path: str, request: SearchRequest, kept: Pairs) -> None:
        self._visit = visit
        self._path = path
        self.request = request
        self.pairs = [pair for pair in search_pairs(request) if pair[0] != "page"] + kept
        self.url = with_query(path, self.pairs)
        self._open_url = self.url + ("&" if self.pairs else "?")
        self._without_years = self.without(YEARS)

    def toggled(self, facet: str, value: str) -> str:
        if value in self.request.filters.get(facet, ()):
            return with_query(self._path, [pair for pair in self.pairs if pair != (facet, value)])
        return self._open_url + parameter(facet, value)

    def without(self, names: Iterable[str]) -> str:
        return with_query(self._path, self.pairs_without(names))

    def pairs_without(self, names: Iterable[str]) -> Pairs:
        return [pair for pair in self.pairs if pair[0] not in names]

    def changed(self, name: str, value: str) -> str:
        return with_query(self._path, [*self.pairs_without([name]), (name, value)])

    def page(self, number: int) -> str:
        return f"{self._open_url}page={number}" if number > 1 else self.url

    def years(self, first: int | None, last: int | None) -> str:
        url = self._without_years
        for name, year in zip(YEARS, (first, last), strict=True):
            if year is not None:
                url += f"{'&' if '?' in url else '?'}{name}={year}"
        return url

    def without_facet(self, facet: str) -> str:
        return self.without(YEARS if facet == "year" else [facet])

    def without_filters(self) -> str:
        return self.without(FILTERS + YEARS)

    def choice(self, facet: str, value: str, total: int) -> Choice:
        name = facet_value_name(facet, value, self._visit.locale, self._visit.settings)
        if facet != "year":
            selected = value in self.request.filters.get(facet, ())
            return Choice(name, total, self.toggled(facet, value), selected)
        years = (int(value), int(value) + 9)
        selected = years == (self.request.year_from, self.request.year_to)
        return Choice(
            name, total, self._without_years if selected else self.years(*years), selected
        )

    def active(self) -> list[ActiveFilter]:
        active = [
            ActiveFilter(facet, self.choice(facet, value, 0).label, self.toggled(facet, value))
            for facet, values in self.request.filters.items()
            for value in values
        ]
        if self.request.has_years:
            active.append(ActiveFilter("year", self._years_label(), self._without_years))
        return active

    def histogram(self, counts: dict[int, int], **shape: int) -> Histogram | None:
        selected = (self.request.year_from, self.request.year_to)
        return histogram(counts, selected, self.years, **shape)

    def _years_label(self) -> str:
        _ = self._visit.gettext
        first, last = self.request.year_from, self.request.year_to
        if first is None:
            return _("until {year}").format(year=last)
        if last is None:
            return _("from {year}").format(year=first)
        return str(first) if first == last else f"{first}–{last}"


def decade_counts(result: SearchResult) -> dict[int, int]:
    return {int(entry.value): entry.count for entry in result.facets["year"].values}


def facet_views(visit: Visit, links: FilterLinks, result: SearchResult) -> list[FacetView]:
    views = []
    for name, facet in result.facets.items():
        filtered = name in links.request.filters
        if not (filtered or _narrows(name, facet, result.total, links.request)):
            continue
        shown = [
            entry
            for rank, entry in enumerate(() if name == "year" else facet.values)
            if rank < VALUES_SHOWN or entry.selected
        ]
        cut_short = facet.cut_short or max(len(shown), 1) < len(facet.values)
        views.append(
            FacetView(
                name,
                label("facet", name, visit.locale),
                [links.choice(name, entry.value, entry.count) for entry in shown],
                open=filtered or name in MAIN_FACETS,
                more_url=with_query(f"{visit.urls.root}/facets/{name}", links.pairs)
                if cut_short
                else "",
            )
        )
    return views


def _narrows(name: str, facet: Facet, total: int, request: SearchRequest) -> bool:
    """The main facets keep their place; another is left out when it offers no choice."""
    if name in MAIN_FACETS:
        return bool(facet.values) or (name == "year" and request.has_years)
    return any(entry.count < total for entry in facet.values)
