"""Requests to any node of a SolrCloud that answers."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from threading import Event
from typing import Any, NamedTuple
from urllib.parse import unquote_to_bytes, urlencode

import msgspec

from indexer.engines.passwords import PASSWORD_VARIABLE, password_of_environment
from indexer.errors import CatalogError
from indexer.settings import SETTINGS_FILE

try:
    import urllib3
except ImportError as error:
    raise CatalogError(
        "The Solr engine needs the extra werkschau[solr]: `pip install '.[solr]'` in a clone."
    ) from error

Parameters = Mapping[str, str | int | list[str]]
Answer = dict[str, Any]


class Patience(NamedTuple):
    seconds: float
    """How long one answer may take."""
    pauses: tuple[float, ...]
    """The seconds before each further round of the nodes."""


READER = Patience(10, (0.1,))
PROBE = Patience(60, (0.5, 1))
WRITER = Patience(900, (0.5, 1, 2, 4, 8, 15, 30))
_CONNECT_SECONDS = 2
_UNAUTHORIZED = 401
_TIMED_OUT = 408


class SolrError(CatalogError):
    """Solr cannot be reached (status 0), or has refused a request."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


class _Node:
    def __init__(self, url: str) -> None:
        parts = urllib3.util.parse_url(url)
        self.path = (parts.path or "").rstrip("/") or "/solr"
        self.address = parts._replace(auth=None, path=self.path).url
        """Without the password, for messages."""
        self.headers = {"Authorization": _authorization(parts.auth)} if parts.auth else {}
        self.pool = urllib3.connection_from_url(self.address, maxsize=16, retries=False)


def _authorization(user_and_password: str) -> str:
    credentials = unquote_to_bytes(user_and_password)
    if ":" not in user_and_password:
        credentials += b":" + password_of_environment().encode(errors="surrogateescape")
    # Solr reads UTF-8, where urllib3 would send Latin-1.
    return "Basic " + b64encode(credentials).decode()


class SolrClient:
    def __init__(self, urls: Sequence[str]) -> None:
        self._nodes = list(map(_Node, urls))
        self._given_up = Event()

    def __str__(self) -> str:
        return f"Solr at {', '.join(sorted(node.address for node in self._nodes))}"

    def ask(self, path: str, parameters: Parameters, patience: Patience) -> Answer:
        form = urlencode(parameters, doseq=True, errors="replace").encode()
        return self.send(path, form, "application/x-www-form-urlencoded", patience)

    def send(self, path: str, body: bytes, content_type: str, patience: Patience) -> Answer:
        """The request must do no harm if it arrives twice."""
        for pause in patience.pauses:
            try:
                return self._try_each_node(path, body, content_type, patience.seconds)
            except SolrError as error:
                if not (_may_pass(error) and self._pause(pause)):
                    raise
        return self._try_each_node(path, body, content_type, patience.seconds)

    def give_up(self) -> None:
        """Let no thread try a failed request again."""
        self._given_up.set()

    def _pause(self, seconds: float) -> bool:
        return not self._given_up.wait(seconds)

    def _try_each_node(self, path: str, body: bytes, content_type: str, seconds: float) -> Answer:
        failures = []
        for node in self._nodes:
            try:
                return self._post(node, path, body, content_type, seconds)
            except SolrError as error:
                if _may_pass(error) or error.status == _TIMED_OUT:
                    # Later requests should not have to wait for it too.
                    self._nodes = [*(other for other in self._nodes if other is not node), node]
                if not _may_pass(error):
                    raise
                failures.append(error)
        raise max(failures, key=lambda failure: failure.status)

    def _post(self, node: _Node, path: str, body: bytes, kind: str, seconds: float) -> Answer:
        try:
            response = node.pool.urlopen(
                "POST",
                f"{node.path}/{path}",
                body,
                node.headers | {"Content-Type": kind},
                timeout=urllib3.Timeout(connect=_CONNECT_SECONDS, read=seconds),
                redirect=False,
            )
        except urllib3.exceptions.ReadTimeoutError as error:
            # Sent again, a request that is too heavy would hold up every node.
            late = f"Solr at {node.address} did not answer within {seconds:g} seconds."
            raise SolrError(late, _TIMED_OUT) from error
        except urllib3.exceptions.HTTPError as error:
            cause = getattr(error.__cause__, "strerror", None) or error.__cause__ or error
            raise SolrError(f"{self} cannot be reached: {cause}.", 0) from error
        try:
            answer = msgspec.json.decode(response.data, type=Answer)
        except msgspec.DecodeError:
            answer = {}
        if response.status == 200 and answer:
            return answer
        reason = response.reason if response.status != 200 else "not as Solr does"
        if isinstance(stated := answer.get("error"), dict):
            reason = stated.get("msg", reason)
        message = f"Solr at {node.address} answered {response.status} to {path.partition('?')[0]}"
        message += f": {_abridged(str(reason))}."
        if response.status == _UNAUTHORIZED:
            message += (
                " The catalogue keeps no password. Name the user in the URL, as in"
                " http://USER@HOST:8983/solr, and give the password in the environment variable"
                f" {PASSWORD_VARIABLE}; or write USER:PASSWORD@ into solr.url in {SETTINGS_FILE}."
            )
        raise SolrError(message, response.status)


def _abridged(reason: str) -> str:
    """Solr may quote a whole query before it says what is wrong."""
    return (reason if len(reason) < 600 else f"{reason[:300]} ... {reason[-300:]}").rstrip(".")


def _may_pass(error: SolrError) -> bool:
    return error.status in (0, 429) or error.status >= 500
