"""Facets and active filters, each value with the link that turns it on or off."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import NamedTuple
from zlib import crc32

from indexer.criteria.filters import Filter, OneOf, Since, YearRange
from indexer.criteria.heading import HEADING
from indexer.criteria.request import SearchRequest
from indexer.query.catalog import Snapshot
from indexer.query.result import FacetCounts, SearchResult
from indexer.schema.facets import FACETS, HELD, YEAR_FACETS, facet_named
from webapp.addresses import parameter, with_query
from webapp.i18n import day_name
from webapp.labels import label
from webapp.parameters import (
    HEADING_PARAMETERS,
    Pairs,
    filter_parameters,
    heading_pairs,
    search_pairs,
)
from webapp.views.histogram import Histogram, histogram
from webapp.views.roles import role_label
from webapp.views.text import title_pairs
from webapp.visit import Visit

VALUES_SHOWN = 7


class Choice(NamedTuple):
    label: str
    total: int
    url: str
    selected: bool = False
    anchor: str = ""
    """Its id on every page that lists it, so that its link can lead back to it."""


class RangeForm(NamedTuple):
    fields: Pairs
    """The name and the present value of the first year's field, and of the last year's."""
    kept: Pairs
    histogram: Histogram | None = None


class FacetView(NamedTuple):
    name: str
    label: str
    choices: list[Choice]
    open: bool = True
    more_url: str = ""
    range: RangeForm | None = None
    """A facet of years has this in place of choices."""


class ActiveFilter(NamedTuple):
    facet_label: str
    label: str
    url: str
    """The same list without it."""
    pair: tuple[str, str] | None = None
    """The parameter that turns it on. A range has none."""


class FilterLinks:
    """The addresses of a list with one thing changed. Each leads to its first page."""

    def __init__(
        self, visit: Visit, path: str, request: SearchRequest, kept: Pairs, heading_name: str = ""
    ) -> None:
        self._heading_name = heading_name
        self._visit = visit
        self._path = path
        self.request = request
        self.pairs = self._complete([p for p in search_pairs(request) if p[0] != "page"] + kept)
        self.url = with_query(path, self.pairs)
        self._open_url = self.url + ("&" if self.pairs else "?")
        self._without_years = {name: self.without_facet(name) for name in YEAR_FACETS}

    def toggled(self, facet: str, value: str) -> str:
        if value in self.request.selected(facet):
            rest = [pair for pair in self.pairs if pair != (facet, value)]
            return with_query(self._path, self._complete(rest))
        if facet == HELD:
            return self.changed(facet, value)
        return self._open_url + parameter(facet, value)

    def without(self, names: Iterable[str]) -> str:
        return with_query(self._path, self._complete(self.pairs_without(names)))

    def pairs_without(self, names: Iterable[str]) -> Pairs:
        return [pair for pair in self.pairs if pair[0] not in names]

    def changed(self, name: str, value: str) -> str:
        return with_query(self._path, [*self.pairs_without([name]), (name, value)])

    def page(self, number: int) -> str:
        return f"{self._open_url}page={number}" if number > 1 else self.url

    def years(self, facet: str, years: YearRange) -> str:
        url = self._without_years[facet]
        for name, year in years.as_parameters(FACETS[facet]):
            url += f"{'&' if '?' in url else '?'}{name}={year}"
        return url

    def without_facet(self, facet: str) -> str:
        return self.without(
            HEADING_PARAMETERS if facet == HEADING else facet_named(facet).parameters
        )

    def facet_label(self, facet: str) -> str:
        heading, visit = self.request.heading, self._visit
        if facet != HEADING or heading is None:
            return visit.names.facet(facet)
        if heading.kind == "name" and heading.role is not None:
            return role_label(visit, heading.kind, heading.role)
        return label("entity", heading.kind, visit.locale)

    def without_filters(self) -> str:
        return self.without(filter_parameters(self._visit.declared))

    def choice(self, facet: str, value: str, total: int) -> Choice:
        name = self._visit.names.value(facet, value)
        if facet not in YEAR_FACETS:
            selected = value in self.request.selected(facet)
            return Choice(name, total, self.toggled(facet, value), selected, _anchor(facet, value))
        decade = YearRange.of_decade(value)
        selected = decade == self.request.filters.get(facet)
        return Choice(name, total, self.years(facet, YearRange() if selected else decade), selected)

    def active(self) -> list[ActiveFilter]:
        filters = self.request.filters.items()
        active = [each for facet, chosen in filters for each in self._active(facet, chosen)]
        if self.request.heading:
            without, pair = self.without_facet(HEADING), heading_pairs(self.request.heading)[0]
            name = self.facet_label(HEADING)
            active.insert(0, ActiveFilter(name, self._heading_name, without, pair))
        return active

    def range_form(self, facet: str, chart: Histogram | None = None) -> RangeForm:
        names = FACETS[facet].parameters
        stated = dict(self._chosen_years(facet).as_parameters(FACETS[facet]))
        fields = [(name, stated.get(name, "")) for name in names]
        return RangeForm(fields, self.pairs_without(names), chart)

    def histogram(self, facet: str, counts: Mapping[str, int], **shape: int) -> Histogram | None:
        decades = {int(decade): count for decade, count in counts.items()}
        return histogram(decades, self._chosen_years(facet), partial(self.years, facet), **shape)

    def _complete(self, pairs: Pairs) -> Pairs:
        is_search = self._path == self._visit.urls.search()
        return self._visit.with_held(pairs) if is_search else pairs

    def _chosen_years(self, facet: str) -> YearRange:
        chosen = self.request.filters.get(facet)
        return chosen if isinstance(chosen, YearRange) else YearRange()

    def _active(self, facet: str, chosen: Filter) -> list[ActiveFilter]:
        name = self.facet_label(facet)
        if isinstance(chosen, OneOf):
            choices = {value: self.choice(facet, value, 0) for value in chosen.values}
            return [ActiveFilter(name, c.label, c.url, (facet, v)) for v, c in choices.items()]
        if isinstance(chosen, Since):
            day = day_name(chosen.day, self._visit.locale)
            return [ActiveFilter(name, day, self.without_facet(facet), (facet, str(chosen.day)))]
        return [ActiveFilter(name, self._years_label(chosen), self.without_facet(facet))]

    def _years_label(self, years: YearRange) -> str:
        _ = self._visit.gettext
        if years.first is None:
            return _("until {year}").format(year=years.last)
        if years.last is None:
            return _("from {year}").format(year=years.first)
        return str(years.first) if years.first == years.last else f"{years.first}–{years.last}"


def filter_links(
    visit: Visit,
    snapshot: Snapshot,
    path: str,
    request: SearchRequest,
    kept: Iterable[tuple[str, str]] = (),
) -> FilterLinks:
    heading = request.heading
    name = snapshot.headings.name_of(heading.kind, heading.key) if heading else ""
    return FilterLinks(visit, path, request, [*title_pairs(visit), *kept], name)


def _anchor(facet: str, value: str) -> str:
    is_plain = value.isascii() and value.isalnum()
    return f"{facet}-{value}" if is_plain else f"{facet}--{crc32(value.encode()):x}"


def facet_views(
    visit: Visit, links: FilterLinks, result: SearchResult, **chart_shape: int
) -> list[FacetView]:
    return [
        _facet_view(visit, links, name, counts, chart_shape)
        for name, counts in result.facets.items()
        if name in links.request.filters or _narrows(name, counts, result.total)
    ]


def _facet_view(
    visit: Visit, links: FilterLinks, name: str, counts: FacetCounts, chart_shape: dict[str, int]
) -> FacetView:
    form, shown = None, []
    if name in YEAR_FACETS:
        decades = {entry.value: entry.count for entry in counts.values}
        form = links.range_form(name, links.histogram(name, decades, **chart_shape))
    else:
        shown = [e for rank, e in enumerate(counts.values) if rank < VALUES_SHOWN or e.selected]
    cut_short = counts.cut_short or max(len(shown), 1) < len(counts.values)
    return FacetView(
        name,
        visit.names.facet(name),
        [links.choice(name, entry.value, entry.count) for entry in shown],
        open=facet_named(name).is_main or name == HELD or name in links.request.filters,
        more_url=with_query(f"{visit.urls.root}/facets/{name}", links.pairs) if cut_short else "",
        range=form,
    )


def _narrows(name: str, counts: FacetCounts, total: int) -> bool:
    """The main facets keep their place; another is left out when it offers no choice."""
    if facet_named(name).is_main:
        return bool(counts.values)
    return any(entry.count < total for entry in counts.values)
