"""The pages of names, subjects and series, and the alphabetical indexes."""

from functools import partial
from string import ascii_uppercase

from starlette.responses import Response
from starlette.routing import Route

from indexer.identities.stated import HeadingKind
from indexer.query.browse import browse
from indexer.query.catalog import Snapshot
from indexer.query.entities import find_entity
from webapp.failures import not_found
from webapp.labels import codes
from webapp.serving import endpoint
from webapp.views.entity import entity_page
from webapp.views.indexes import offered_indexes
from webapp.views.other_names import see_lines
from webapp.visit import Visit

_ENTRIES_PER_PAGE = 40


def entity(kind: HeadingKind, visit: Visit, snapshot: Snapshot) -> Response:
    key = visit.path_parameter("key")
    found = find_entity(snapshot, kind, key)
    if found is None:
        raise not_found(kind)
    if found.heading.key != key:
        return visit.now_at(visit.urls.entity(kind, found.heading.key))
    return visit.render("entity.html", entity_page(visit, snapshot, found))


def index(visit: Visit, snapshot: Snapshot) -> Response:
    kind = visit.request.path_params.get("kind", "title")
    if kind not in codes("index"):
        raise not_found("index")
    start = visit.parameters.text("start")
    context = {
        "kind": kind,
        "indexes": offered_indexes(visit, snapshot),
        "alphabet": ascii_uppercase,
        "other_names": see_lines(visit, snapshot, kind, start),
        "page": browse(snapshot, kind, start, _ENTRIES_PER_PAGE),
    }
    return visit.render("browse.html", context)


routes = [
    Route("/names/{key:path}", endpoint(partial(entity, "name"))),
    Route("/subjects/{key:path}", endpoint(partial(entity, "subject"))),
    Route("/series/{key:path}", endpoint(partial(entity, "series"))),
    Route("/browse", endpoint(index)),
    Route("/browse/{kind}", endpoint(index)),
]
