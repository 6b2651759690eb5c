"""The search that a reader is in, as it goes along to the search box and to a work's page."""

from typing import NamedTuple
from urllib.parse import parse_qsl

from msgspec.structs import replace

from indexer.criteria.request import SearchRequest
from indexer.errors import RequestError
from indexer.query.catalog import Snapshot
from indexer.schema.facets import OURS
from webapp.addresses import parameter, with_query
from webapp.parameters import Pairs, Parameters, filter_parameters, search_pairs
from webapp.views.filters import ActiveFilter, FilterLinks, filter_links
from webapp.views.text import title_pairs
from webapp.visit import Visit

_SEARCH, _HIT = "search", "hit"


class KeptSearch(NamedTuple):
    """What the search box holds, and what it sends along with a new query."""

    q: str
    pairs: Pairs
    filters: list[ActiveFilter]
    advanced_url: str


class WayBack(NamedTuple):
    url: str
    search: KeptSearch
    pairs: Pairs
    """For the links of the work's page, which would otherwise lose it."""


class HitLinks:
    """The search goes along apart from the filters, which the work's page may change."""

    def __init__(self, visit: Visit, request: SearchRequest) -> None:
        pairs = search_pairs(request)
        filters = _filters_among(visit, pairs)
        self._search = self._narrowed = ""
        # Without filters a work keeps its plain address, which is the one that readers pass on.
        if filters or visit.usual_held == OURS:
            titles = title_pairs(visit)
            search = parameter(
                _SEARCH, with_query("", visit.with_held(pairs) + titles).removeprefix("?")
            )
            self._search = f"{with_query('', titles)}{'&' if titles else '?'}{search}"
            self._narrowed = (
                f"{with_query('', filters + titles)}&{search}" if filters else self._search
            )

    def to_passing_editions(self, work_url: str, number: int) -> str:
        return f"{work_url}{self._narrowed}&{_HIT}={number}" if self._search else work_url

    def to_all_editions(self, work_url: str, number: int) -> str:
        return f"{work_url}{self._search}&{_HIT}={number}" if self._search else work_url


def kept_search(visit: Visit, links: FilterLinks, q: str) -> KeptSearch:
    pairs = _filters_among(visit, links.pairs) + title_pairs(visit)
    advanced = with_query(f"{visit.urls.root}/advanced", [("q", q), *links.pairs_without(["q"])])
    return KeptSearch(q, pairs, links.active(), advanced)


def _filters_among(visit: Visit, pairs: Pairs) -> Pairs:
    names = filter_parameters(visit.declared)
    return [pair for pair in pairs if pair[0] in names]


def way_back(visit: Visit, snapshot: Snapshot) -> WayBack | None:
    """To the result list whose hit has led here. A damaged one is no reason to refuse the page."""
    if not (stated := visit.parameters.text(_SEARCH)):
        return None
    try:
        request = Parameters(parse_qsl(stated), visit.declared).search_request()
        number = visit.parameters.number(_HIT)
    except RequestError:
        return None
    links = filter_links(visit, snapshot, visit.urls.search(), replace(request, page=1))
    return WayBack(
        links.page(request.page) + (f"#hit-{number}" if number else ""),
        kept_search(visit, links, request.q),
        [(_SEARCH, stated), (_HIT, str(number or ""))],
    )
