"""Who may use the desk: a request needs the right Host, the token, and, to change anything, more.

A page of another site can make a cataloguer's browser send the cookie, and a web server in front
adds the token to whatever it lets through. So a change also needs our Origin and a form's secret.
"""

import hmac
from urllib.parse import urlsplit

from starlette.requests import Request

TOKEN_HEADER = "x-desk-token"
USER_HEADER = "x-desk-user"
_LOOPBACK = ("127.0.0.1", "localhost", "[::1]")
_USUAL_PORTS = {"http": ":80", "https": ":443"}


class Guard:
    def __init__(self, token: str, port: int, url: str = "") -> None:
        """`url` is the address under which a web server in front offers the desk."""
        self._token = token
        self.cookie = f"desk_{port}"
        self.pass_ = self._derived("cookie")
        """Other servers on this host get the cookie too, so it is not the token itself."""
        self.form_secret = self._derived("form")
        outer = urlsplit(url)
        self.prefix = outer.path.rstrip("/")
        places = [("http", f"{host}:{port}") for host in _LOOPBACK]
        places += [(outer.scheme, outer.netloc.lower())] if url else []
        places += [(scheme, host.removesuffix(_USUAL_PORTS[scheme])) for scheme, host in places]
        self._hosts = {host for _, host in places}
        self._origins = {f"{scheme}://{host}" for scheme, host in places}

    def knows_host(self, request: Request) -> bool:
        """Another name that leads here is a stranger's, whose scripts could then read the pages."""
        return request.headers.get("host", "").lower() in self._hosts

    def is_token(self, given: str) -> bool:
        return _same(given, self._token)

    def admits(self, request: Request) -> bool:
        has_pass = _same(request.cookies.get(self.cookie, ""), self.pass_)
        return has_pass or self.is_token(request.headers.get(TOKEN_HEADER, ""))

    def user(self, request: Request) -> str:
        """The name from the library's log-in. Only the web server in front is believed."""
        is_vouched = self.is_token(request.headers.get(TOKEN_HEADER, ""))
        name = request.headers.get(USER_HEADER, "") if is_vouched else ""
        return name.encode("latin-1").decode(errors="replace")

    def is_own_form(self, request: Request, secret: str) -> bool:
        is_from_here = request.headers.get("origin", "").lower() in self._origins
        return is_from_here and _same(secret, self.form_secret)

    def _derived(self, purpose: str) -> str:
        return hmac.new(self._token.encode(), purpose.encode(), "sha256").hexdigest()


def _same(given: str, expected: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), expected.encode())
