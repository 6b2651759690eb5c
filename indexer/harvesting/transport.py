"""HTTP requests that are repeated with patience, and whose answers go to disk, not to memory."""

import logging
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from mmap import ACCESS_READ, mmap
from pathlib import Path
from time import monotonic, sleep
from typing import IO, NamedTuple, TypeVar
from urllib.parse import quote, urlencode

import httpx2

from indexer.formats.limits import MEGABYTE
from indexer.harvesting.address import Address
from indexer.harvesting.errors import HarvestError, PassingError
from indexer.harvesting.progress import FetchProgress
from indexer.settings import HarvestSettings

Result = TypeVar("Result")

LARGEST_ANSWER = 2048 * MEGABYTE
_TIMEOUTS_FOR_AN_ANSWER = 10
"""An answer that trickles in is never silent for long, but must end too."""
_LONGEST_PAUSE = 60
_LONGEST_RETRY_AFTER = 3600
_MOST_RETRY_AFTERS = 10

# It would log each address, key and all.
logging.getLogger("httpx2").setLevel(logging.WARNING)


class Answer(NamedTuple):
    status: int
    body: bytes | mmap
    date: datetime | None
    """By the server's clock."""
    took: timedelta
    retry_after: float | None

    @property
    def is_passing_failure(self) -> bool:
        return self.status in (408, 429) or self.status >= 500

    @property
    def status_in_words(self) -> str:
        return f"HTTP {self.status} {httpx2.codes.get_reason_phrase(self.status)}".strip()


class Transport:
    def __init__(
        self, address: Address, settings: HarvestSettings, scratch: Path, progress: FetchProgress
    ) -> None:
        self._address, self._settings = address, settings
        self._scratch, self._progress = scratch, progress
        try:
            self._client = httpx2.Client(
                auth=address.login,
                timeout=settings.timeout,
                follow_redirects=True,
                headers={"User-Agent": f"Werkschau/{version('werkschau')}"},
            )
        except (ImportError, ValueError, OSError, httpx2.InvalidURL) as error:
            # Its message may quote the proxy's password.
            raise HarvestError(
                "the proxy or the certificates that the environment names cannot be used"
                f" ({type(error).__name__})"
            ) from None

    def close(self) -> None:
        self._client.close()

    def ask(self, arguments: dict[str, str], read: Callable[[Answer], Result]) -> Result:
        """`read` raises PassingError to have the request repeated."""
        failures = delays = 0
        while True:
            try:
                with self._answer(arguments) as answer:
                    return read(answer)
            except PassingError as error:
                # A busy server that names its time has not failed.
                failures += error.retry_after is None
                delays += error.retry_after is not None
                if failures > self._settings.retries or delays > _MOST_RETRY_AFTERS:
                    tries = f" (tried {failures + delays} times)" if failures + delays > 1 else ""
                    raise HarvestError(f"{error}{tries}") from None
                pause = min(2 ** (failures - 1), _LONGEST_PAUSE)
                pause = pause if error.retry_after is None else max(error.retry_after, 1)
                if pause > _LONGEST_RETRY_AFTER:
                    wait = f"it asks to be left alone for {pause / 60:,.0f} minutes"
                    raise HarvestError(f"{error}, and {wait}") from None
                self._progress.note(f"{error}; trying again in {pause:,.0f} s")
                sleep(pause)

    @contextmanager
    def _answer(self, arguments: dict[str, str]) -> Iterator[Answer]:
        # The library's own `params` would replace a key in the address.
        url = self._address.url.rstrip("?&")
        url += ("&" if "?" in url else "?") + urlencode(arguments, quote_via=quote)
        started = monotonic()
        with tempfile.TemporaryFile(dir=self._scratch) as file:
            try:
                with self._client.stream("GET", url) as response:
                    self._download(response, file, started)
            except (httpx2.HTTPError, httpx2.InvalidURL, UnicodeError) as error:
                raise self._failure(error) from None
            took, date = timedelta(seconds=monotonic() - started), _date(response, "Date")
            answer = Answer(response.status_code, b"", date, took, _retry_after(response, date))
            if not file.tell():
                yield answer
                return
            with mmap(file.fileno(), 0, access=ACCESS_READ) as body:
                yield answer._replace(body=body)

    def _download(self, response: httpx2.Response, file: IO[bytes], started: float) -> None:
        host, allowed = self._address.host, self._settings.timeout * _TIMEOUTS_FOR_AN_ANSWER
        for block in response.iter_bytes():
            file.write(block)
            if file.tell() > LARGEST_ANSWER:
                limit = f"{LARGEST_ANSWER // MEGABYTE:,} MB"
                raise HarvestError(f"an answer of {host} is larger than the limit of {limit}")
            if monotonic() - started > allowed:
                raise PassingError(f"{host} did not finish its answer in {allowed:g} seconds")
        file.flush()

    def _failure(self, error: Exception) -> HarvestError:
        host, said = self._address.host, self._address.quoted(str(error))
        if isinstance(error, httpx2.TimeoutException):
            return PassingError(f"{host} did not answer in {self._settings.timeout:g} seconds")
        if "certificate verify failed" in said:
            return HarvestError(f"the certificate of {host} is not trusted ({said})")
        if isinstance(error, httpx2.ConnectError | httpx2.ProxyError):
            return PassingError(f"{host} cannot be reached ({said})")
        if isinstance(error, httpx2.DecodingError):
            return PassingError(f"the compressed answer of {host} is damaged ({said})")
        if isinstance(error, httpx2.NetworkError | httpx2.RemoteProtocolError):
            return PassingError(f"the answer of {host} broke off ({said})")
        return HarvestError(f"{host} cannot be asked ({said})")


def _date(response: httpx2.Response, header: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        moment = parsedate_to_datetime(response.headers.get(header, ""))
        return moment.replace(tzinfo=moment.tzinfo or UTC)
    return None


def _retry_after(response: httpx2.Response, now: datetime | None) -> float | None:
    if (seconds := response.headers.get("Retry-After", "").strip()).isdecimal():
        return float(seconds)
    moment = _date(response, "Retry-After")
    return (moment - (now or datetime.now(UTC))).total_seconds() if moment else None
