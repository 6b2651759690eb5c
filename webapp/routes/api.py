"""The JSON API and the health check."""

from msgspec import UNSET
from starlette.responses import Response
from starlette.routing import Route

from indexer.criteria.request import MAX_QUERY_LENGTH
from indexer.query.catalog import Snapshot
from indexer.query.completion import complete
from webapp.addresses import segment
from webapp.answers import Completion, Completions, Health
from webapp.api import name_answer, search_answer, work_answer
from webapp.failures import not_found
from webapp.openapi import openapi_document
from webapp.query_builder import query_for_title
from webapp.serving import endpoint
from webapp.visit import OPEN_TO_SCRIPTS, Visit, json_response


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


def name(visit: Visit, snapshot: Snapshot) -> Response:
    key = visit.path_parameter("key")
    answer = name_answer(snapshot, key)
    if answer is None:
        raise not_found("name")
    if answer.key == key:
        return json_response(answer)
    response = visit.now_at(f"{visit.urls.root}/api/names/{segment(answer.key)}")
    # A script on another site may follow a redirect only if that allows it too.
    response.headers.update(OPEN_TO_SCRIPTS)
    return response


def completions(visit: Visit, snapshot: Snapshot) -> Response:
    found = complete(snapshot, visit.parameters.text("q")[:MAX_QUERY_LENGTH])
    offered = [Completion(c.text, c.kind, c.key or UNSET, c.detail or UNSET) for c in found]
    for answer, each in zip(offered, found, strict=True):
        if each.kind == "title":
            answer.query = query_for_title(each.text, each.detail if each.needs_creator else "")
    return json_response(Completions(offered))


def openapi(visit: Visit, snapshot: Snapshot) -> Response:
    return json_response(
        openapi_document(visit.settings.site.name, visit.urls.base, visit.declared)
    )


def health(visit: Visit, snapshot: Snapshot) -> Response:
    snapshot.check_index()
    response = json_response(Health(status="ok", generation=snapshot.generation))
    response.headers["Cache-Control"] = "no-store"
    return response


routes = [
    Route("/api/search", endpoint(search)),
    Route("/api/works/{id}", endpoint(work)),
    Route("/api/names/{key:path}", endpoint(name)),
    Route("/api/complete", endpoint(completions)),
    Route("/api/openapi.json", endpoint(openapi)),
    Route("/healthz", endpoint(health, monitoring=True)),
]
