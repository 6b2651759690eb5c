"""What happens around every route: a snapshot, a thread, an ETag and the language cookie."""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from datetime import date
from functools import partial
from hashlib import blake2b

from starlette.requests import Request
from starlette.responses import Response

from indexer.query.captions import captions_state
from indexer.query.catalog import Catalog, Snapshot
from webapp.reader_languages import reader_languages
from webapp.theme import Theme
from webapp.usage.tally import Tally
from webapp.visit import LANGUAGE_COOKIE, Visit
from webapp.wording.languages import po_stamp
from webapp.workers import Limits, Workers

Handler = Callable[[Visit, Snapshot], Response]

_A_YEAR = 365 * 24 * 60 * 60


class Site:
    """What the requests to one catalogue share."""

    def __init__(self, catalog: Catalog, limits: Limits) -> None:
        self.catalog = catalog
        self.workers = Workers(limits)
        self.monitoring = Workers(replace(limits, threads=2, waiting=Limits.waiting))
        """A site that is only busy must not look dead, or it would be restarted."""
        self.exporting = Workers(replace(limits, threads=1))
        """Long files wait for one another, and never take a thread from a page."""
        self.tally = Tally(catalog.path)
        self._seen = catalog.settings
        self._theme = Theme(self._seen, catalog.path)

    def theme(self) -> Theme:
        """Follows werkschau.toml and the .po files. The last good templates outlast a mistake."""
        settings = self.catalog.settings
        if settings is not self._seen or po_stamp(self.catalog.path) != self._theme.languages.stamp:
            self._seen = settings
            self._theme = Theme(settings, self.catalog.path, self._theme)
        return self._theme


def visit_of(request: Request) -> Visit:
    return Visit(request, request.scope["werkschau.theme"])


def endpoint(
    handler: Handler, *, monitoring: bool = False, exporting: bool = False
) -> Callable[[Request], Awaitable[Response]]:
    """Turns a function of a visit and a snapshot into a Starlette endpoint.

    With `monitoring`, it does not wait behind readers' requests. With `exporting`, they do not
    wait behind it.
    """

    async def respond(request: Request) -> Response:
        site: Site = request.app.state.site
        visit = visit_of(request)
        workers = site.monitoring if monitoring else site.exporting if exporting else site.workers
        work = partial(_answer, handler, visit, site.catalog)
        response = await workers.run(work, request.is_disconnected)
        remember_language(visit, response)
        return response

    return respond


def remember_language(visit: Visit, response: Response) -> None:
    if visit.chosen_locale and not visit.route.startswith("/api/"):
        set_cookie(visit, response, LANGUAGE_COOKIE, visit.chosen_locale, _A_YEAR)


def set_cookie(
    visit: Visit, response: Response, name: str, value: str, max_age: int | None
) -> None:
    response.set_cookie(
        name,
        value,
        max_age=max_age,
        path=visit.urls.root or "/",
        secure=visit.urls.base.startswith("https:"),
        httponly=True,
    )


def _answer(handler: Handler, visit: Visit, catalog: Catalog) -> Response:
    with catalog.snapshot() as snapshot:
        visit.meet(snapshot)
        if visit.request.method not in ("GET", "HEAD"):
            return handler(visit, snapshot)
        etag = _etag(visit, snapshot)
        known = etag in visit.request.headers.get("if-none-match", "")
        response = Response(status_code=304) if known else handler(visit, snapshot)
    response.headers.setdefault("Cache-Control", "private, no-cache" if visit.marks else "no-cache")
    if response.status_code in (200, 304) and response.headers["Cache-Control"] != "no-store":
        response.headers["ETag"] = f"W/{etag}"
        response.headers["Vary"] = "Accept-Language, Cookie"
    return response


def _etag(visit: Visit, snapshot: Snapshot) -> str:
    """Known before the page is made, so that a repeated request costs no search."""
    state = (
        snapshot.generation,
        visit.theme.fingerprint,
        visit.locale,
        visit.urls.base,
        snapshot.synonyms.digest,
        captions_state(visit.request.app.state.catalog.path, visit.settings),
    )
    # What is still new depends on the day.
    reader = (reader_languages(visit), visit.marks, date.today())
    digest = blake2b(repr((state, reader, visit.route, visit.pairs)).encode(), digest_size=12)
    return f'"{digest.hexdigest()}"'
