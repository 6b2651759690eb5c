"""One request to a library system: at its configured address, limited in time and in size."""

import asyncio
import logging
import ssl
from collections.abc import Sequence
from enum import StrEnum
from functools import cache
from importlib.metadata import version
from typing import NamedTuple
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import httpx2

from indexer.availability.reports import Protocol, Reports, UnreadableError
from indexer.harvesting.address import Address

LARGEST_ANSWER = 5_000_000
"""In bytes, once unpacked."""

# They would log each address, key and all.
logging.getLogger("httpx2").setLevel(logging.WARNING)
logging.getLogger("httpcore2").setLevel(logging.WARNING)


class Outcome(StrEnum):
    ANSWERED = "answered"
    REFUSED = "refused"
    UNREACHABLE = "unreachable"
    TIMED_OUT = "timed_out"
    UNREADABLE = "unreadable"
    TOO_LARGE = "too_large"
    LEFT_OUT = "left_out"
    """The call was not made: the system is being left alone, or has enough to do."""


class CallError(Exception):
    """Its message has none of the system's words and nothing of its address, so no key."""

    def __init__(self, outcome: Outcome, reason: str, status: int = 0, wait: float = 0) -> None:
        super().__init__(reason)
        self.outcome, self.status = outcome, status
        self.wait = wait
        """For how many seconds the system asks to be left alone."""


class Reply(NamedTuple):
    reports: Reports
    is_partial: bool = False
    """A DAIA server may take only some of the ids."""


@cache
def _trusted_certificates() -> ssl.SSLContext:
    return httpx2.create_ssl_context()


@cache
def _user_agent() -> str:
    return f"Werkschau/{version('werkschau')}"


async def call(address: Address, protocol: Protocol, ids: Sequence[str], seconds: float) -> Reply:
    try:
        async with (
            asyncio.timeout(seconds),
            httpx2.AsyncClient(
                auth=address.login,
                verify=_trusted_certificates(),
                timeout=None,
                follow_redirects=False,
                headers={"Accept": protocol.media_type, "User-Agent": _user_agent()},
            ) as client,
            client.stream("GET", _url(address, protocol, ids)) as response,
        ):
            body = await _body(response)
    except TimeoutError:
        raise CallError(Outcome.TIMED_OUT, f"did not answer in {seconds:g} seconds") from None
    except httpx2.DecodingError:
        raise CallError(Outcome.UNREADABLE, "sent an answer that cannot be unpacked") from None
    # The last three come from a proxy or certificates that the environment names.
    except (httpx2.HTTPError, httpx2.InvalidURL, ImportError, ValueError, OSError) as error:
        is_distrusted = "certificate verify failed" in str(error)
        cause = "its certificate is not trusted" if is_distrusted else type(error).__name__
        raise CallError(Outcome.UNREACHABLE, f"cannot be reached ({cause})") from None
    if response.status_code == 404 and protocol.means_unknown_record(body):
        return Reply({})
    if response.status_code != 200:
        raise _refusal(response)
    try:
        reports = await asyncio.to_thread(protocol.read, body, ids)
    except UnreadableError as error:
        reason = f"sent an answer that cannot be read: {error}"
        raise CallError(Outcome.UNREADABLE, reason) from None
    return Reply(reports, is_partial=len(ids) > 1 and "next" in response.links)


def _url(address: Address, protocol: Protocol, ids: Sequence[str]) -> str:
    parts = urlsplit(address.url)
    path, parameters = protocol.request(parts.path, ids)
    own = [pair for pair in parse_qsl(parts.query, True) if pair[0] not in parameters]
    query = urlencode([*own, *parameters.items()], quote_via=quote)
    return parts._replace(path=path, query=query).geturl()


async def _body(response: httpx2.Response) -> bytes:
    body = bytearray()
    async for block in response.aiter_bytes():
        body += block
        if len(body) > LARGEST_ANSWER:
            raise CallError(Outcome.TOO_LARGE, f"sent more than {LARGEST_ANSWER:,} bytes")
    return bytes(body)


def _refusal(response: httpx2.Response) -> CallError:
    status, wait = response.status_code, response.headers.get("Retry-After", "")
    reason = f"answered HTTP {status} {httpx2.codes.get_reason_phrase(status)}".strip()
    if response.is_redirect:
        reason += ", and redirects are not followed: give the final address as `url`"
    return CallError(Outcome.REFUSED, reason, status, float(wait) if wait.isdecimal() else 0)
