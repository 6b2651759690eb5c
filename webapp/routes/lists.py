"""The list of marked editions, and lists as files."""

from collections.abc import AsyncIterator, Sequence
from functools import partial
from urllib.parse import urlsplit

from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, RedirectResponse, Response, StreamingResponse
from starlette.routing import Route

from indexer.model.description import RecordKey
from indexer.query.catalog import Snapshot
from indexer.query.lists import named_editions
from webapp import marks
from webapp.failures import not_found
from webapp.serving import Site, endpoint, set_cookie
from webapp.views.list_files import LIST_FORMATS, ListFormat, keys_of_search, written
from webapp.views.marked_list import in_shelf_order, list_page
from webapp.visit import Visit

_WRITTEN_TOGETHER = 50
_LONGEST_WAY_BACK = 700
"""It stands in the headers beside the cookie, and a proxy has only so much room for them."""


def marked(visit: Visit, snapshot: Snapshot) -> Response:
    if visit.request.method == "POST":
        return _change(visit, snapshot)
    return visit.render("list.html", list_page(visit, snapshot))


def _change(visit: Visit, snapshot: Snapshot) -> Response:
    # The cookie would not come with another site's request, but the answer would replace it.
    if not _is_from_own_page(visit):
        raise HTTPException(403, "Only the catalogue's own pages can change the list")

    def present(keys: Sequence[RecordKey]) -> list[RecordKey]:
        return [edition.key for edition in named_editions(snapshot, keys).values()]

    added, removed = (present(marks.named_in(visit.parameters, n)) for n in ("add", "remove"))
    kept = [] if visit.parameters.text("clear") else present(visit.marks)
    keys = [key for key in dict.fromkeys(kept + added) if key not in removed]
    own_list, is_script = f"{visit.urls.root}/list", _wants_json(visit)
    if added and not marks.fit(keys):
        return (
            Response(status_code=409) if is_script else RedirectResponse(f"{own_list}?full=1", 303)
        )
    back = visit.parameters.text("back")
    is_usable = visit.urls.is_own(back) and len(back) <= _LONGEST_WAY_BACK
    response: Response = RedirectResponse(back if is_usable else own_list, 303)
    if is_script:
        response = JSONResponse({"marked": len(keys)})
    # It ends with the browser's session, as the next reader may sit down at the same screen.
    cookie, max_age = (marks.as_cookie(keys), None) if keys else ("", 0)
    set_cookie(visit, response, marks.MARKS_COOKIE, cookie, max_age)
    return response


def _is_from_own_page(visit: Visit) -> bool:
    """Browsers send the first header only by https. What sends neither is no browser."""
    headers = visit.request.headers
    if "sec-fetch-site" in headers:
        return headers["sec-fetch-site"] == "same-origin"
    own = (headers.get("host"), urlsplit(visit.urls.base).netloc)
    return "origin" not in headers or headers["origin"].partition("://")[2] in own


def _wants_json(visit: Visit) -> bool:
    return visit.request.headers.get("accept") == "application/json"


def export(visit: Visit, snapshot: Snapshot) -> Response:
    form = LIST_FORMATS.get(visit.path_parameter("format"))
    if form is None:
        raise not_found("format")
    if named := marks.named_in(visit.parameters):
        keys = [each.edition.key for each in in_shelf_order(visit, snapshot, named)[0]]
    else:
        request = visit.parameters.search_request(held=visit.usual_held)
        keys = keys_of_search(visit, snapshot, request)
    headers = {
        "Content-Disposition": f'attachment; filename="list.{form.suffix}"',
        "Cache-Control": "no-store",
    }
    pieces = _pieces(visit, form, [] if visit.request.method == "HEAD" else keys)
    return StreamingResponse(pieces, headers=headers, media_type=form.media_type)


async def _pieces(visit: Visit, form: ListFormat, keys: list[RecordKey]) -> AsyncIterator[str]:
    """Each has a snapshot of its own, so that a slow client holds neither that nor a thread."""
    site: Site = visit.request.app.state.site

    def write(some: list[RecordKey]) -> list[str]:
        with site.catalog.snapshot() as snapshot:
            return written(visit, snapshot, form, some)

    yield form.opening(visit)
    separator = ""
    for start in range(0, len(keys), _WRITTEN_TOGETHER):
        some = keys[start : start + _WRITTEN_TOGETHER]
        if texts := await site.exporting.go_on(partial(write, some)):
            yield separator + form.separator.join(texts)
            separator = form.separator
    yield form.closing


routes = [
    Route("/list", endpoint(marked), methods=["GET", "POST"]),
    Route("/export/{format}", endpoint(export, exporting=True)),
]
