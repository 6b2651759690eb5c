"""The JSON API and the health check."""

from starlette.responses import Response
from starlette.routing import Route

from indexer.criteria.request import MAX_QUERY_LENGTH
from indexer.query.catalog import Snapshot
from indexer.query.completion import complete
from webapp.answers import Completion, Completions, Health
from webapp.api import search_answer, work_answer
from webapp.failures import not_found
from webapp.openapi import openapi_document
from webapp.serving import endpoint
from webapp.visit import Visit, json_response


def search(visit: Visit, snapshot: Snapshot) -> Response:
    return json_response(search_answer(snapshot, visit.parameters.search_request(), visit.locale))


def work(visit: Visit, snapshot: Snapshot) -> Response:
    work_id = visit.path_parameter("id")
    if found := snapshot.work(work_id):
        page = visit.parameters.count("page", 1)
        return json_response(work_answer(snapshot, found, page, visit.locale))
    if successor := snapshot.successor_of_work(work_id):
        return visit.moved_to(f"{visit.urls.root}/api/works/{successor}")
    raise not_found("work")


def completions(visit: Visit, snapshot: Snapshot) -> Response:
    found = complete(snapshot.tables, visit.parameters.text("q")[:MAX_QUERY_LENGTH])
    return json_response(Completions([Completion(each.text, each.kind) for each in found]))


def openapi(visit: Visit, snapshot: Snapshot) -> Response:
    return json_response(openapi_document(visit.settings.site.name, visit.urls.base))


def health(visit: Visit, snapshot: Snapshot) -> Response:
    snapshot.check_index()
    response = json_response(Health(status="ok", generation=snapshot.generation))
    response.headers["Cache-Control"] = "no-store"
    return response


routes = [
    Route("/api/search", endpoint(search)),
    Route("/api/works/{id}", endpoint(work)),
    Route("/api/complete", endpoint(completions)),
    Route("/api/openapi.json", endpoint(openapi)),
    Route("/healthz", endpoint(health, monitoring=True)),
]
