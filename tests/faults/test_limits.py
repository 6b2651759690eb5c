"""Millions of editions, and a site that is asked for more than it can do."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from urllib.parse import urlencode

import numpy as np
import pytest
from tantivy import Index

import werkschau
from benchmarks import large_catalogue
from benchmarks.synthetic.small_records import SmallRecords
from benchmarks.synthetic.writing import write
from indexer.criteria import deadline
from indexer.engines.tantivy import listing, piecewise, reader
from indexer.engines.tantivy.queries import any_of
from indexer.engines.tantivy.schema import BLOCK, schema
from indexer.errors import CatalogError
from indexer.query.catalog import Snapshot
from tests import needs
from tests.webapp.sites import PATIENT, index_records, marc, visiting
from webapp.app import create_app

MOST_BUCKETS = 65_000


def test_matches_in_more_blocks_than_one_aggregation_may_have():
    """One edition in each block stands for the others, so Tantivy's own limit is met."""
    size = (MOST_BUCKETS + 2000) * BLOCK
    numbers = np.arange(0, size, BLOCK) + np.arange(size // BLOCK) % BLOCK
    index = Index(schema())
    writer = index.writer(50_000_000, 1)
    for number in numbers.tolist():
        writer.add_json(f'{{"kind":"x","number":{number},"bit":{1 << number % BLOCK}}}')
    writer.commit()
    index.reload()
    searcher, query = index.searcher(), any_of("kind", ["x"])
    with pytest.raises(ValueError, match="bucket limit"):
        listing._summed_numbers(searcher, query)
    assert np.array_equal(listing.all_numbers(searcher, query, size, count=size // 6), numbers)


def test_the_checks_of_the_large_benchmark_hold_across_slices(tmp_path, monkeypatch):
    monkeypatch.setattr(listing, "BLOCKS_AT_ONCE", 5)
    monkeypatch.setattr(reader, "FIRST_LOOK", 20)
    monkeypatch.setattr("indexer.engines.tantivy.common_words.FEWEST_EDITIONS", 50)
    made = SmallRecords.drawn(800, 20)
    for run in (lambda: np.arange(800), made.update):
        write(tmp_path / "run.mrc", made.records(run()))
        werkschau.index_files(tmp_path / "catalog", [tmp_path / "run.mrc"], workers=1)
    assert large_catalogue.search(tmp_path / "catalog", made)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    records = [marc("1", "245 10 $aA history of the sea"), marc("2", "245 10 $aThe sea of ice")]
    return index_records(tmp_path_factory.mktemp("limits") / "catalog", records)


@pytest.fixture
def slow_query():
    return needs.shared("cases/slow-query.txt").read_text().strip()


class Pieces:
    """Notes the costly queries' calls of Tantivy, and holds each until the gate is open."""

    def __init__(self):
        self.calls, self.deadlines = [], []
        self.begun, self.gate = threading.Semaphore(0), threading.Event()

    def __call__(self, searcher, query, size):
        found = listing.numbers_by_blocks(searcher, query, size)
        self.calls.append(query)
        self.deadlines.append(deadline._current.get())
        self.begun.release()
        assert self.gate.wait(120)
        return found


@pytest.fixture
def pieces(monkeypatch):
    monkeypatch.setattr(piecewise, "numbers_by_blocks", pieces := Pieces())
    yield pieces
    pieces.gate.set()


def until_idle(app):
    app.state.site.workers._pool.shutdown()


def test_the_slow_query_runs_each_phrase_once_and_few_at_a_time(
    folder, slow_query, pieces, monkeypatch
):
    ranked, rank = [], reader.TantivyReader._ranked_rows
    monkeypatch.setattr(
        reader.TantivyReader,
        "_ranked_rows",
        lambda self, query, limit: ranked.append(query) or rank(self, query, limit),
    )
    pieces.gate.set()
    with werkschau.open_catalog(folder) as catalog:
        found = catalog.search(slow_query)
    assert [hit["title"] for hit in found["works"]] == ["A history of the sea"]
    phrases = [repr(query).count("PhraseQuery") for query in pieces.calls]
    # Each phrase is sought in six fields.
    assert sum(phrases) == 6 * slow_query.count('"') // 2
    assert max(phrases) <= 6 * 4
    assert [repr(query).count("PhraseQuery") for query in ranked] == [0]


def test_healthz_answers_the_truth_beside_24_slow_queries(folder, slow_query, pieces, monkeypatch):
    def fail(snapshot):
        raise CatalogError("The index is damaged.")

    limits = replace(PATIENT, waiting=15)
    with visiting(folder, limits) as client, ThreadPoolExecutor(24) as pool:
        slow = [pool.submit(client.get, "/search", params={"q": slow_query}) for _ in range(24)]
        try:
            assert next(as_completed(slow)).result().status_code == 503
            assert client.get("/healthz").json()["status"] == "ok"
            monkeypatch.setattr(Snapshot, "check_index", fail)
            assert client.get("/healthz").status_code == 503
        finally:
            pieces.gate.set()
        assert sorted(each.result().status_code for each in slow) == [200] * 23 + [503]


def test_a_request_that_has_timed_out_stops_working(folder, slow_query, pieces):
    with visiting(folder) as client, ThreadPoolExecutor() as pool:
        slow = pool.submit(client.get, "/api/search", params={"q": slow_query})
        assert pieces.begun.acquire(timeout=120)
        pieces.deadlines[0].expire()
        assert slow.result().json() == {"error": "The catalogue is busy"}
        pieces.gate.set()
        until_idle(client.app)
    assert len(pieces.calls) == 1


async def ask(app, method, path, parameters, has_left):
    """As a server calls the site."""
    query = urlencode(parameters).encode()
    messages = [{"type": "http.request", "body": query if method == "POST" else b""}]
    scope = {
        "type": "http",
        "method": method,
        "scheme": "http",
        "path": path,
        "query_string": query if method == "GET" else b"",
        "headers": [(b"host", b"x"), (b"content-type", b"application/x-www-form-urlencoded")],
    }

    async def receive():
        if messages:
            return messages.pop()
        await has_left.wait()
        return {"type": "http.disconnect"}

    async def send(message):
        pass

    await app(scope, receive, send)


def test_requests_whose_clients_have_left_stop_or_never_begin(folder, slow_query, pieces):
    phrases = " or ".join(f'dc.title adj "sea {number} of ice"' for number in range(25))

    async def leave(app):
        has_left = asyncio.Event()
        running = asyncio.create_task(ask(app, "GET", "/search", {"q": slow_query}, has_left))
        assert await asyncio.to_thread(pieces.begun.acquire, timeout=120)
        has_left.set()
        await asyncio.gather(running, ask(app, "POST", "/sru", {"query": phrases}, has_left))

    with werkschau.open_catalog(folder) as catalog:
        app = create_app(catalog, replace(PATIENT, threads=1))
        asyncio.run(leave(app))
        pieces.gate.set()
        until_idle(app)
    assert len(pieces.calls) == 1
