"""The advanced search form. It builds a query that could as well have been typed."""

from msgspec.structs import replace
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from indexer.criteria.request import MAX_QUERY_LENGTH
from indexer.query.catalog import Snapshot
from webapp.labels import codes
from webapp.parameters import search_pairs
from webapp.query_builder import build_query
from webapp.query_rows import Row, rows_of
from webapp.serving import endpoint
from webapp.views.advanced import advanced_form, with_empty_rows
from webapp.views.text import title_pairs
from webapp.visit import Visit

_MOST_ROWS = 12


def form(visit: Visit, snapshot: Snapshot) -> Response:
    request = visit.parameters.search_request(held=visit.usual_held)
    rows = rows_of(request.q, visit.declared.local_fields)
    if rows is not None and len(rows) < _MOST_ROWS:
        request = replace(request, q="")
    else:
        rows = []
    context = advanced_form(visit, snapshot, request, with_empty_rows(rows))
    return visit.render("advanced.html", context)


def submit(visit: Visit, snapshot: Snapshot) -> Response:
    request, rows = visit.parameters.search_request(), _sent_rows(visit)
    # The query comes last, where a bracket that it leaves open can swallow no row.
    q = f"{build_query(rows)} {request.q}".strip()
    wordless = [at for at, row in enumerate(rows, 1) if row.words and not build_query([row])]
    if (too_long := len(q) > MAX_QUERY_LENGTH) or wordless:
        context = advanced_form(visit, snapshot, request, rows, wordless, too_long)
        return visit.render("advanced.html", context)
    pairs = visit.with_held(search_pairs(replace(request, q=q))) + title_pairs(visit)
    return RedirectResponse(visit.urls.search(pairs), 303)


def _sent_rows(visit: Visit) -> list[Row]:
    parameters = visit.parameters
    return [
        Row(
            parameters.choice(f"field{row}", visit.declared.fields),
            parameters.choice(f"match{row}", tuple(codes("match"))),
            parameters.text(f"words{row}"),
        )
        for row in range(1, _MOST_ROWS + 1)
        if parameters.text(f"field{row}") or parameters.text(f"words{row}")
    ]


routes = [Route("/advanced", endpoint(form)), Route("/advanced/search", endpoint(submit))]
