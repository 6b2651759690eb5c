"""One request as the pages see it: its language, its parameters and where the site lies."""

import re
from collections.abc import Mapping
from urllib.parse import quote, urlsplit

import msgspec
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from indexer.query.catalog import Snapshot
from indexer.schema.facets import HELD, OURS
from webapp import marks
from webapp.addresses import Addresses, with_query
from webapp.facet_names import FacetNames
from webapp.i18n import code_of, preferred_locale, translator
from webapp.parameters import ANYWHERE, Pairs, Parameters, with_years_in_order
from webapp.theme import Theme

LANGUAGE_COOKIE = "lang"
OPEN_TO_SCRIPTS = {"Access-Control-Allow-Origin": "*"}
_BEFORE_DOTS = re.compile(r"(?<=.)/(?=\.\.?(?:/|$))")
"""A browser would take the "/../" in a record's id for a step up."""
_HOST = re.compile(r"[A-Za-z0-9._\-\[\]:]+")


class Visit:
    def __init__(self, request: Request, theme: Theme) -> None:
        self.request = request
        self.theme = theme
        self.settings = theme.settings
        self.urls = self._addresses()
        self.route = _route_path(request)
        """The path below the prefix."""
        sent = request.query_params.multi_items()
        self.pairs = [(name, value) for name, value in sent if name != "lang"]
        # A program is told of its mistake; a reader is understood.
        if not self.route.startswith("/api/"):
            self.pairs = with_years_in_order(self.pairs)
        self.parameters = Parameters(self.pairs)
        self.path = self.urls.root + _BEFORE_DOTS.sub("%2F", quote(self.route, safe="/:"))
        chosen = request.query_params.get("lang")
        self.chosen_locale = chosen if chosen in theme.languages.locales else None
        self.locale = theme.languages.locales[self.chosen_locale or self._usual_locale()]
        """It names a wording. Other programs, Babel among them, need `i18n.code_of` it."""
        self.gettext = translator(self.locale)
        cookie = request.cookies.get(marks.MARKS_COOKIE)
        self.marks = marks.from_cookie(cookie) if cookie else ()

    def meet(self, snapshot: Snapshot) -> None:
        """Before a page is made from the catalogue, on which its facets and fields depend."""
        self.declared = snapshot.declared
        self.parameters = Parameters(self.pairs, snapshot.declared)
        self.names = FacetNames(snapshot, self.locale)
        site = self.settings.site
        self.offers_ours = bool(site.our_libraries) and HELD in snapshot.declared.facets
        self.usual_held = site.held if self.offers_ours else ANYWHERE

    def with_held(self, pairs: Pairs) -> Pairs:
        """For a link to a search, which must not gain the filter that the site has by default."""
        is_stated = self.usual_held != OURS or any(name == HELD for name, _ in pairs)
        return pairs if is_stated else [*pairs, (HELD, ANYWHERE)]

    def _addresses(self) -> Addresses:
        scope = self.request.scope
        root = quote(scope.get("root_path", "").rstrip("/"))
        if base := self.settings.site.base_url.rstrip("/"):
            return Addresses(root, base if urlsplit(base).path else base + root)
        host = self.request.headers.get("host", "")
        return Addresses(
            root, f"{scope['scheme']}://{host if _HOST.fullmatch(host) else 'localhost'}{root}"
        )

    def _usual_locale(self) -> str:
        languages = self.theme.languages
        if (remembered := self.request.cookies.get(LANGUAGE_COOKIE, "")) in languages.locales:
            return remembered
        accepted = self.request.headers.get("accept-language", "")
        return preferred_locale(accepted, languages.default, languages.locales)

    def path_parameter(self, name: str) -> str:
        return str(self.request.path_params[name])

    def here(self, **changes: object) -> str:
        """This page's address with other parameters; None removes one."""
        kept = [pair for pair in self.pairs if pair[0] not in changes]
        added = [(name, str(value)) for name, value in changes.items() if value is not None]
        return with_query(self.path, kept + added)

    def static(self, name: str) -> str:
        return f"{self.urls.root}/static/{quote(name)}?v={self.theme.fingerprint}"

    def render(
        self,
        template: str,
        context: Mapping[str, object],
        status: int = 200,
        media_type: str = "text/html",
    ) -> Response:
        variables = {**context, "visit": self, "urls": self.urls, "site": self.settings.site}
        text = self.theme.render(template, self.locale, variables)
        return Response(
            text.lstrip(), status, {"Content-Language": code_of(self.locale)}, media_type
        )

    def moved_to(self, path: str) -> Response:
        return RedirectResponse(with_query(path, self.request.query_params.multi_items()), 301)

    def now_at(self, path: str) -> Response:
        """Not for good: a second person of a name may enter the catalogue tomorrow."""
        return RedirectResponse(with_query(path, self.request.query_params.multi_items()), 302)


def json_response(document: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(document), status, OPEN_TO_SCRIPTS, "application/json")


def _route_path(request: Request) -> str:
    path: str = request.scope["path"]
    root: str = request.scope.get("root_path", "").rstrip("/")
    below = path.removeprefix(root) if f"{path}/".startswith(f"{root}/") else path
    # A link that began with two slashes would name another host.
    return "/" + below.lstrip("/")
