"""What holds for every response: the path prefix and the security headers."""

from urllib.parse import unquote, urlsplit

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from webapp.covers import image_sources
from webapp.serving import Site

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'self'"
)
_HEADERS = [
    (b"x-content-type-options", b"nosniff"),
    # A publisher whose full text is opened does not learn what the reader searched for.
    (b"referrer-policy", b"same-origin"),
]


class SiteMiddleware:
    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._app = app
        self._site = site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        theme = scope["werkschau.theme"] = self._site.theme()
        if theme.settings.site.base_url and not scope.get("root_path"):
            _adopt_prefix(scope, unquote(urlsplit(theme.settings.site.base_url).path).rstrip("/"))
        images = " ".join(["img-src 'self'", *image_sources(theme.settings.covers)])
        policy = CONTENT_SECURITY_POLICY.replace("img-src 'self'", images)
        headers = [(b"content-security-policy", policy.encode()), *_HEADERS]

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *headers]
            await send(message)

        await self._app(scope, receive, send_with_headers)


def _adopt_prefix(scope: Scope, prefix: str) -> None:
    """The path of base_url is the prefix, whether or not the web server in front strips it."""
    scope["root_path"] = prefix
    if scope["path"] == prefix:
        scope["path"] += "/"
    elif not scope["path"].startswith(f"{prefix}/"):
        scope["path"] = prefix + scope["path"]
