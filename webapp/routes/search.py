"""The start page, the result list, and the whole list of a facet."""

from msgspec.structs import replace
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from indexer.criteria.request import MAX_DEPTH, SORTS, SearchRequest
from indexer.query.catalog import Snapshot
from indexer.query.result import Repair, SearchResult
from indexer.query.ways_out import repaired
from indexer.schema.facets import HELD
from indexer.vocabulary.text import filing_key
from webapp.failures import not_found
from webapp.labels import label
from webapp.parameters import MAX_FACET_LIMIT, filter_parameters, search_pairs
from webapp.serving import endpoint
from webapp.views.editions import EditionLister
from webapp.views.filters import VALUES_SHOWN, FilterLinks, facet_views, filter_links
from webapp.views.hits import listed_hits, listed_works
from webapp.views.indexes import offered_indexes
from webapp.views.list_files import MOST_EXPORTED, export_links
from webapp.views.name_card import name_card
from webapp.views.news import feed_url, news_of, still_new
from webapp.views.other_names import name_lines
from webapp.views.paging import last_page, pager
from webapp.views.place import kept_search
from webapp.views.repair import repair_notice
from webapp.views.text import shortened
from webapp.visit import Visit

_WORKS_ON_START_PAGE = 6
_QUERY_LENGTH_IN_HEADING = 80


def start(visit: Visit, snapshot: Snapshot) -> Response:
    if search_pairs(visit.parameters.search_request()) or "q" in dict(visit.pairs):
        return results(visit, snapshot)
    request = visit.parameters.search_request(held=visit.usual_held)
    result = snapshot.search(SearchRequest(filters=request.filters, per_page=_WORKS_ON_START_PAGE))
    links = FilterLinks(visit, visit.urls.search(), SearchRequest(filters=request.filters), [])
    context = {
        "canonical": f"{visit.urls.root}/",
        "total": result.total,
        "hits": listed_works(visit, [hit.work for hit in result.hits]),
        "facets": facet_views(visit, links, result, most_spans=11, most_ticks=6),
        "indexes": offered_indexes(visit, snapshot),
        **_new_titles(visit, snapshot, SearchRequest(filters=request.filters)),
    }
    return visit.render("start.html", context)


def _new_titles(visit: Visit, snapshot: Snapshot, request: SearchRequest) -> dict[str, object]:
    new = still_new(request)
    first = replace(new, per_page=_WORKS_ON_START_PAGE)
    hits = snapshot.bare_search(first).hits if snapshot.tables.added.has_any else ()
    works = listed_works(visit, [hit.work for hit in hits])
    return {
        "new_titles": [(work, news_of(visit, hit)) for work, hit in zip(works, hits, strict=True)],
        "new_titles_url": visit.urls.search(visit.with_held(search_pairs(new))),
        "feed_url": feed_url(visit, search_pairs(request)),
    }


def results(visit: Visit, snapshot: Snapshot) -> Response:
    facets = tuple(name for name in visit.declared.facets if name != HELD or visit.offers_ours)
    request = visit.parameters.search_request(facets, visit.usual_held)
    request = replace(request, facet_limit=VALUES_SHOWN)
    result = snapshot.search(request)
    _count_if_empty(visit, request, result)
    notice, typed = None, request.q
    if result.repair and not result.repair.needs_consent:
        notice = repair_notice(visit, _links(visit, snapshot, request), result, result.repair)
        request = repaired(request, result.repair)
        result = snapshot.search(request)
    links = _links(visit, snapshot, request)
    lister = EditionLister(visit, snapshot, query=request.q)
    last = last_page(min(result.total, MAX_DEPTH), request.per_page)
    context = {
        "request": request,
        "result": result,
        "query": shortened(request.q, _QUERY_LENGTH_IN_HEADING),
        "links": links,
        "kept": kept_search(visit, links, typed),
        "other_names": name_lines(visit, snapshot, typed) if request.page == 1 else [],
        "notice": notice,
        "suggestion_url": _suggestion_url(visit, snapshot, request, result),
        "card": name_card(visit, snapshot, result.names) if request.page == 1 else None,
        "full": lister.full,
        "hits": listed_hits(lister, request, result),
        "news": [news_of(visit, hit) for hit in result.hits] if request.asks_by_day else [],
        "feed_url": feed_url(visit, links.pairs),
        "exports": export_links(visit, links.pairs_without(("per_page", "titles"))),
        "most_exported": MOST_EXPORTED,
        "facets": facet_views(visit, links, result),
        "sorts": [
            (label("sort", sort, visit.locale), links.changed("sort", sort), sort == request.sort)
            for sort in SORTS
            if sort != "added" or snapshot.tables.added.has_any or sort == request.sort
        ],
        "pager": pager(request.page, last, links.page),
    }
    return visit.render("search.html", context)


def unfiltered(visit: Visit, snapshot: Snapshot) -> Response:
    """For the search box's second button, which unlike a link keeps what has just been typed."""
    filters = filter_parameters(visit.declared)
    pairs = visit.with_held([pair for pair in visit.pairs if pair[0] not in filters])
    return RedirectResponse(visit.urls.search(pairs), 303)


def facet(visit: Visit, snapshot: Snapshot) -> Response:
    name = visit.path_parameter("facet")
    if name not in visit.declared.facets:
        raise not_found("facet")
    order = visit.parameters.choice("order", ("count", "name"))
    request = visit.parameters.search_request(held=visit.usual_held)
    result = snapshot.search(
        replace(request, facets=(name,), facet_limit=MAX_FACET_LIMIT, page=1, per_page=1)
    )
    links = _links(visit, snapshot, request)
    entries = [links.choice(name, each.value, each.count) for each in result.facets[name].values]
    if order == "name":
        entries.sort(key=lambda entry: filing_key(entry.label))
    context = {
        "name": name,
        "heading": visit.names.facet(name),
        "order": order,
        "sortable": name in visit.declared.value_facets,
        "total": result.total,
        "links": links,
        "kept": kept_search(visit, links, request.q),
        "entries": entries,
        "cut_short": result.facets[name].cut_short,
    }
    return visit.render("facet.html", context)


def _count_if_empty(visit: Visit, request: SearchRequest, result: SearchResult) -> None:
    """Not where only the filters are in the way, since the catalogue has what was sought."""
    is_empty = request.q and request.page == 1 and not (result.total or result.unfiltered_total)
    if is_empty and visit.settings.monitoring.no_hits:
        visit.request.app.state.site.tally.count_empty_query(request.q, result.suggestion or "")


def _suggestion_url(
    visit: Visit, snapshot: Snapshot, request: SearchRequest, result: SearchResult
) -> str:
    if result.suggestion is None:
        return ""
    return _links(
        visit, snapshot, repaired(request, result.repair or Repair(result.suggestion))
    ).url


def _links(visit: Visit, snapshot: Snapshot, request: SearchRequest) -> FilterLinks:
    return filter_links(visit, snapshot, visit.urls.search(), request)


routes = [
    Route("/", endpoint(start)),
    Route("/search", endpoint(results)),
    Route("/search/unfiltered", endpoint(unfiltered)),
    Route("/facets/{facet}", endpoint(facet)),
]
