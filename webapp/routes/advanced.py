"""The advanced search form. It builds a query that could as well have been typed."""

from msgspec.structs import replace
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from indexer.criteria.request import SearchRequest
from indexer.query.catalog import Snapshot
from indexer.vocabulary.text import filing_key
from webapp.labels import codes, facet_value_name, label
from webapp.parameters import search_pairs
from webapp.query_builder import build_query
from webapp.serving import endpoint
from webapp.visit import Visit

_ROWS = ("title", "author", "subject", "any")
_LIMITS = ("language", "carrier", "type")


def form(visit: Visit, snapshot: Snapshot) -> Response:
    facets = snapshot.search(SearchRequest(facets=_LIMITS, per_page=1)).facets

    def values_of(facet: str) -> list[tuple[str, str]]:
        values = [entry.value for entry in facets[facet].values]
        named = [(v, facet_value_name(facet, v, visit.locale, visit.settings)) for v in values]
        return sorted(named, key=lambda option: filing_key(option[1]))

    context = {
        "canonical": visit.path,
        "rows": _ROWS,
        "fields": [(code, label("field", code, visit.locale)) for code in codes("field")],
        "matches": [(code, label("match", code, visit.locale)) for code in codes("match")],
        "limits": [(facet, values_of(facet)) for facet in _LIMITS],
    }
    return visit.render("advanced.html", context)


def submit(visit: Visit, snapshot: Snapshot) -> Response:
    parameters = visit.parameters
    rows = [
        (
            parameters.choice(f"field{row}", tuple(codes("field"))),
            parameters.choice(f"match{row}", tuple(codes("match"))),
            words,
        )
        for row in range(1, len(_ROWS) + 1)
        if (words := parameters.text(f"words{row}"))
    ]
    request = replace(parameters.search_request(), q=build_query(rows))
    return RedirectResponse(visit.urls.search(search_pairs(request)), 303)


routes = [Route("/advanced", endpoint(form)), Route("/advanced/search", endpoint(submit))]
