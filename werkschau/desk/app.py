"""The desk's ASGI application: the checks at its door, and what happens around every page."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from mimetypes import guess_type
from pathlib import Path
from urllib.parse import parse_qs

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

import webapp.app
from indexer.errors import WerkschauError
from indexer.query.catalog import Catalog
from indexer.query.inspection import SentenceModel
from webapp.middleware import CONTENT_SECURITY_POLICY
from webapp.theme import Asset
from webapp.visit import LANGUAGE_COOKIE
from werkschau.desk.entries import UntouchableError
from werkschau.desk.guard import Guard
from werkschau.desk.ledger import ContradictionError
from werkschau.desk.pages import cases, decisions, faults, works
from werkschau.desk.state import Desk
from werkschau.desk.visit import SITE_FOLDER, SITTING_COOKIE, RefusalError, Visit

Handler = Callable[[Visit], Response]

_LARGEST_FORM = 1_000_000
_A_YEAR = 365 * 24 * 60 * 60
_HEADERS = {
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    # With "no-referrer", a browser would not name the origin of our own forms.
    "Referrer-Policy": "same-origin",
    "X-Frame-Options": "DENY",
}
_ASSETS = {
    path.name: Asset(path.read_bytes(), guess_type(path.name)[0] or "text/plain")
    for path in (Path(__file__).parent / "static").glob("desk.*")
}


def create_desk(catalog: Catalog, guard: Guard, model: SentenceModel | None = None) -> Starlette:
    """The public site is mounted in it, so that links work wherever that is served."""
    site = webapp.app.create_app(catalog)
    desk = Desk(catalog, site.state.site, guard, model)

    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[None]:
        with catalog.snapshot() as snapshot:
            desk.docket.follow(snapshot, desk.ledger.read(snapshot))
        # It would keep this index on the disk long after a run has removed it.
        del snapshot
        yield
        await run_in_threadpool(desk.applier.stop)

    routes = [
        Route(path, _endpoint(desk, handler), methods=[method])
        for module in (cases, works, decisions, faults)
        for method, path, handler in module.routes
    ]
    app = Starlette(
        routes=[*routes, Mount(SITE_FOLDER, site)],
        middleware=[Middleware(_Door, desk=desk)],
        exception_handlers={404: _endpoint(desk, _no_such_page)},
        lifespan=lifespan,
    )
    app.state.desk = desk
    return app


class _Door:
    def __init__(self, app: ASGIApp, desk: Desk) -> None:
        self._app = app
        self._desk = desk

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        # The web server in front may or may not strip the prefix.
        prefix = scope["root_path"] = self._desk.guard.prefix
        if scope["path"] == prefix:
            scope["path"] += "/"
        elif not scope["path"].startswith(f"{prefix}/"):
            scope["path"] = prefix + scope["path"]
        answer = self._answer_at_the_door(Request(scope)) or self._app
        await answer(scope, receive, send_with_headers)

    def _answer_at_the_door(self, request: Request) -> Response | None:
        guard = self._desk.guard
        if not guard.knows_host(request):
            reason = "The desk does not answer under this name. See `werkschau desk --url`.\n"
            return PlainTextResponse(reason, 400)
        visit = Visit(request, self._desk)
        folder, _, name = visit.route[1:].partition("/")
        if folder == "static" and (asset := _ASSETS.get(name) or visit.theme.assets.get(name)):
            return Response(asset.content, 200, {"Cache-Control": "max-age=600"}, asset.media_type)
        if request.method == "GET" and guard.is_token(visit.parameter("token")):
            # The token leaves the address bar at once.
            response = RedirectResponse(visit.here(lang=visit.parameter("lang")), 303)
            _set_cookie(visit, response, guard.cookie, guard.pass_)
            return response
        return None if guard.admits(request) else visit.render("locked.html", 403)


def _endpoint(desk: Desk, handler: Handler) -> Callable[..., Awaitable[Response]]:
    async def respond(request: Request, _: Exception | None = None) -> Response:
        visit = Visit(request, desk)
        if request.method not in ("GET", "HEAD"):
            visit.form = await _form(request)
            if not desk.guard.is_own_form(request, visit.field("secret")):
                return visit.render("foreign.html", 403)
        response = await run_in_threadpool(_answer, handler, visit)
        if request.cookies.get(SITTING_COOKIE) != visit.sitting.id:
            _set_cookie(visit, response, SITTING_COOKIE, visit.sitting.id)
        if visit.parameter("lang") == visit.locale:
            _set_cookie(visit, response, LANGUAGE_COOKIE, visit.locale, _A_YEAR)
        return response

    return respond


async def _form(request: Request) -> dict[str, list[str]]:
    """Empty if it is larger than any of ours."""
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LARGEST_FORM:
            return {}
    return parse_qs(body.decode(errors="replace"))


def _answer(handler: Handler, visit: Visit) -> Response:
    _ = visit.gettext
    try:
        with visit.desk.catalog.snapshot() as visit.snapshot:
            try:
                return handler(visit)
            except ContradictionError as error:
                return decisions.contradiction(visit, error)
            except RefusalError as refusal:
                return visit.render("refused.html", refusal.status, reason=str(refusal))
            except UntouchableError:
                reason = _("The desk cannot safely remove this entry. Remove it in an editor.")
                return visit.render("refused.html", 409, reason=reason)
    except (WerkschauError, OSError) as error:
        return visit.render("failure.html", 503, reason=str(error))


def _no_such_page(visit: Visit) -> Response:
    _ = visit.gettext
    raise RefusalError(404, _("The desk has no such page."))


def _set_cookie(
    visit: Visit, response: Response, name: str, value: str, seconds: int | None = None
) -> None:
    is_secure = visit.request.url.scheme == "https"
    response.set_cookie(
        name, value, seconds, path=visit.root or "/", secure=is_secure, httponly=True
    )
