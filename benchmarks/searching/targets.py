"""The servers that are measured, each reached over loopback HTTP."""

import json
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import psutil

from benchmarks.processes import WERKSCHAU
from indexer.criteria.request import SearchRequest
from indexer.query.catalog import Catalog
from indexer.query.compiling import compile_query
from indexer.query.meanings import meaning_of
from webapp.parameters import search_pairs


class Call(NamedTuple):
    path: str
    form: bytes | None = None


class Answer(NamedTuple):
    seconds: float
    status: int
    body: bytes
    retry_after: str | None


class Client:
    """One connection, kept open."""

    def __init__(self, url: str) -> None:
        self._connection = HTTPConnection(urlsplit(url).netloc, timeout=120)

    def ask(self, call: Call) -> Answer:
        headers = {"Content-Type": "application/x-www-form-urlencoded"} if call.form else {}
        started = time.perf_counter()
        self._connection.request("POST" if call.form else "GET", call.path, call.form, headers)
        response = self._connection.getresponse()
        body, seconds = response.read(), time.perf_counter() - started
        return Answer(seconds, response.status, body, response.getheader("Retry-After"))

    def close(self) -> None:
        self._connection.close()


class Site:
    """`werkschau serve`, with all that it does for a request."""

    def __init__(self, url: str, process: psutil.Process) -> None:
        self.url = url
        self.process = process

    def call(self, request: SearchRequest, route: str = "/api/search", **more: str) -> Call:
        return Call(f"{route}?{urlencode([*search_pairs(request), *more.items()])}")

    def total(self, body: bytes) -> int:
        return json.loads(body)["total"]


class Solr:
    """Solr alone: one request for the works, their stored editions, the total and the facets."""

    def __init__(self, url: str, process: psutil.Process, catalog: Path) -> None:
        self.url = url
        self.process = process
        self.catalog = catalog
        with Catalog(catalog) as opened, opened.snapshot() as snapshot:
            self._index, self._headings = snapshot.index, snapshot.headings

    def call(self, request: SearchRequest) -> Call:
        """It ranks as Werkschau does. Whether the query is a name is found out beforehand."""
        preferences = meaning_of(self._index, self._headings, request).preferences
        path, form = self._index.search_request(compile_query(request.q, preferences), request)
        form["fl"] += ",payload"
        return Call(f"{urlsplit(self.url).path}/{path}", urlencode(form, doseq=True).encode())

    def total(self, body: bytes) -> int:
        return json.loads(body)["response"]["numFound"]


@contextmanager
def serving(catalog: Path, workers: int = 1) -> Iterator[Site]:
    command = [*WERKSCHAU, "serve", "--catalog", str(catalog), "--port", "0"]
    with psutil.Popen([*command, f"--workers={workers}"], stdout=subprocess.PIPE) as process:
        try:
            url = re.search(r"http://\S+", process.stdout.readline().decode())
            if url is None:
                raise RuntimeError(f"{catalog} could not be served")
            yield Site(url[0], process)
        finally:
            process.terminate()
