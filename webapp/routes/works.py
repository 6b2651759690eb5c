"""The work page, and the reasons for its grouping."""

from starlette.responses import Response
from starlette.routing import Route

from indexer.query.catalog import Snapshot
from webapp.failures import not_found
from webapp.serving import endpoint
from webapp.views.paging import page_of
from webapp.views.reasons import reasons_part
from webapp.views.text import work_title
from webapp.views.work import work_page
from webapp.views.work_overview import overview_of
from webapp.visit import Visit

_REASONS_ON_WORK_PAGE = 10
_REASONS_PER_PAGE = 100


def work(visit: Visit, snapshot: Snapshot) -> Response:
    found = snapshot.work(visit.path_parameter("id"))
    if found is None:
        return _retired(visit, snapshot)
    overview = overview_of(snapshot, found)
    why = reasons_part(visit, snapshot, found, overview.evidence, slice(_REASONS_ON_WORK_PAGE))
    return visit.render("work.html", work_page(visit, snapshot, found, overview) | why)


def reasons(visit: Visit, snapshot: Snapshot) -> Response:
    found = snapshot.work(visit.path_parameter("id"))
    if found is None:
        return _retired(visit, snapshot, "/why")
    evidence = snapshot.evidence(found)
    part, pager = page_of(visit, len(evidence), _REASONS_PER_PAGE)
    context = {"work": found, "title": work_title(found) or found.id, "pager": pager}
    return visit.render(
        "reasons.html", context | reasons_part(visit, snapshot, found, evidence, part)
    )


def _retired(visit: Visit, snapshot: Snapshot, suffix: str = "") -> Response:
    if successor := snapshot.successor_of_work(visit.path_parameter("id")):
        return visit.moved_to(visit.urls.work(successor) + suffix)
    raise not_found("work")


routes = [Route("/works/{id}", endpoint(work)), Route("/works/{id}/why", endpoint(reasons))]
