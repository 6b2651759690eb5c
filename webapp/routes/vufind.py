"""The addresses of an earlier VuFind site, which lead to their like on this one."""

import re
from datetime import date, timedelta
from functools import partial

from msgspec.structs import replace
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from indexer.criteria.filters import ADDED_SINCE
from indexer.criteria.request import MAX_DEPTH, MAX_QUERY_LENGTH
from indexer.query.bearers import bearers_of, name_terms
from indexer.query.catalog import Snapshot
from indexer.query.classes import schemes
from indexer.query.shelves import Shelf
from indexer.query.system_numbers import keys_with_system_number
from webapp.addresses import with_query
from webapp.failures import not_found
from webapp.parameters import Pairs, Parameters
from webapp.serving import endpoint
from webapp.views.paging import last_page
from webapp.views.shelves import usual_library
from webapp.visit import Visit
from webapp.vufind import name_query, search_pairs_for

_INDEXES = {"author": "name", "topic": "subject", "title": "title"}
_SCHEMES = {"lcc": "lcc", "dewey": "ddc"}
_MOST_LISTED = 10


def _redirect(visit: Visit, path: str, pairs: Pairs, status: int = 302) -> Response:
    """Not for good where the answer depends on the records, which change."""
    language = visit.parameters.text("lng").partition("-")[0] or visit.chosen_locale or ""
    return RedirectResponse(with_query(path, [*pairs, ("lang", language)]), status)


def results(visit: Visit, snapshot: Snapshot) -> Response:
    return _to_results(visit, snapshot, search_pairs_for(visit.pairs, snapshot))


def new_items(visit: Visit, snapshot: Snapshot) -> Response:
    """`range` is a number of days."""
    pairs = search_pairs_for(visit.pairs, snapshot)
    if re.fullmatch("[0-9]{1,5}", days := visit.parameters.text("range")):
        pairs.append((ADDED_SINCE, str(date.today() - timedelta(days=int(days)))))
    if "sort" not in dict(pairs):
        pairs.append(("sort", "added"))
    return _to_results(visit, snapshot, pairs)


def _to_results(visit: Visit, snapshot: Snapshot, pairs: Pairs) -> Response:
    if visit.parameters.text("view") == "rss":
        chosen = [pair for pair in pairs if pair[0] not in ("sort", "per_page")]
        return _redirect(visit, f"{visit.urls.root}/feed", chosen)
    if re.fullmatch("[2-9]|[1-9][0-9]{1,8}", page := visit.parameters.text("page")):
        # Works are fewer than records, so the page may lie behind our last one.
        request = Parameters(pairs, snapshot.declared).search_request(held=visit.usual_held)
        total = snapshot.search(replace(request, facets=(), per_page=1)).total
        last = last_page(min(total, MAX_DEPTH), request.per_page)
        pairs += [("page", str(min(int(page), last)))] if last > 1 else []
    return _redirect(visit, visit.urls.search(), pairs)


def author(visit: Visit, snapshot: Snapshot) -> Response:
    heading = visit.parameters.text("author").strip('"')[:MAX_QUERY_LENGTH]
    meant = [each for each in bearers_of(snapshot.headings, name_terms(heading)) if each.is_exact]
    if len(meant) == 1:
        return _redirect(visit, visit.urls.entity("name", meant[0].heading.key), [])
    if query := name_query(heading or visit.parameters.text("lookfor")):
        return _redirect(visit, visit.urls.search(), [("q", query)])
    return _redirect(visit, visit.urls.browse("name"), [])


def alphabetical(visit: Visit, snapshot: Snapshot) -> Response:
    source, start = visit.parameters.text("source"), visit.parameters.text("from")
    kind, scheme = _INDEXES.get(source, "title"), _SCHEMES.get(source, "")
    if scheme:
        is_class = scheme in schemes(snapshot) and not _is_on_the_shelf(visit, snapshot, start)
        kind, scheme = ("class", scheme) if is_class else ("shelfmark", "")
    return _redirect(visit, visit.urls.browse(kind), [("scheme", scheme), ("start", start)])


def _is_on_the_shelf(visit: Visit, snapshot: Snapshot, start: str) -> bool:
    """VuFind's call numbers are shelfmarks in one library, and classes in another."""
    library = usual_library(visit, snapshot)
    if library is None or not start:
        return False
    return any(map(Shelf(snapshot, library).begins_any, (start, start.upper())))


def moved(path: str, visit: Visit, snapshot: Snapshot) -> Response:
    return _redirect(visit, visit.urls.root + path, [], 301)


def record(visit: Visit, snapshot: Snapshot) -> Response:
    """VuFind's links may name a tab after the id, as in /Record/123/Holdings."""
    path = visit.path_parameter("id")
    for record_id in filter(None, (path, path.rpartition("/")[0])):
        if (keys := snapshot.keys_with_id(record_id))[1:]:
            return RedirectResponse(visit.urls.search([("q", f'id:"{record_id}"')]), 302)
        keys = keys or keys_with_system_number(snapshot, record_id)
        if len(keys) == 1:
            return RedirectResponse(visit.urls.record(keys[0]), 301)
        if keys:
            query = " OR ".join(f'id:"{key}"' for key in keys[:_MOST_LISTED])
            return RedirectResponse(visit.urls.search([("q", query)]), 302)
    raise not_found("record")


routes = [
    Route("/Search/Results", endpoint(results)),
    Route("/Search/NewItem", endpoint(new_items)),
    Route("/Search/NewItemResults", endpoint(new_items)),
    Route("/Search/Home", endpoint(partial(moved, "/"))),
    Route("/Search/Advanced", endpoint(partial(moved, "/advanced"))),
    Route("/Search/OpenSearch", endpoint(partial(moved, "/opensearch.xml"))),
    Route("/Author/Home", endpoint(author)),
    Route("/Author/Search", endpoint(author)),
    Route("/Alphabrowse/Home", endpoint(alphabetical)),
    Route("/Record/{id:path}", endpoint(record)),
]
