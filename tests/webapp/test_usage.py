import json
import socket
import subprocess
import sys
from contextlib import ExitStack
from datetime import date

import pytest
from prometheus_client.parser import text_string_to_metric_families

from indexer.errors import CatalogError
from indexer.query.snapshot import Snapshot
from tests.needs import ROOT
from tests.webapp.sites import index_records, marc, visiting
from tests.werkschau.operating import Library
from webapp.usage.ledger import Asked, Ledger
from webapp.workers import Limits

ON = "[monitoring]\nmetrics = true\nno_hits = true\n"
RECORDS = [marc("1", "245 10 $aZauberberg")]
SEARCHES = ("werkschau_requests_total", "/search", "200")


def scraped(client):
    """By each sample's name and the values of its labels."""
    response = client.get("/metrics")
    assert response.headers["content-type"].startswith("text/plain; version=0.0.4")
    families = text_string_to_metric_families(response.text)
    return {(s.name, *s.labels.values()): s.value for each in families for s in each.samples}


def test_nothing_is_counted_by_default(folder):
    with visiting(index_records(folder, RECORDS)) as client:
        client.get("/search?q=nichts")
        assert client.get("/metrics").status_code == 404
    assert not (folder / "usage.sqlite").exists()


def test_requests_latency_and_sources(site):
    client = site(RECORDS, ON)
    for url in ("/search?q=a", "/search?q=b", "/search?page=x", "/records/main/1", "/geheim"):
        client.get(url)
    samples = scraped(client)
    assert {key[1:]: n for key, n in samples.items() if key[0] == SEARCHES[0]} == {
        ("/search", "200"): 2,
        ("/search", "400"): 1,
        ("/records/{source}/{id}", "200"): 1,
        ("other", "404"): 1,
    }
    duration = "werkschau_request_duration_seconds"
    assert samples[f"{duration}_bucket", "+Inf", "/search"] == 3
    assert samples[f"{duration}_count", "/search"] == 3
    assert samples[f"{duration}_sum", "/search"] > 0
    assert 0 <= samples["werkschau_source_age_seconds", "main"] < 3600
    assert 0 <= samples["werkschau_source_quiet_seconds", "main"] < 3600
    assert (samples["werkschau_up",], samples["werkschau_works",]) == (1, 1)


def test_overload_is_counted_and_does_not_hold_up_the_metrics(site):
    client = site(RECORDS, ON, Limits(threads=1, waiting=-1, seconds=600))
    assert client.get("/search").status_code == 503
    assert scraped(client)["werkschau_overloads_total", "queue_full"] == 1


def test_an_unusable_index_shows(site, monkeypatch):
    def fail(snapshot):
        raise CatalogError("Solr is down")

    client = site(RECORDS, ON)
    monkeypatch.setattr(Snapshot, "check_index", fail)
    assert scraped(client)["werkschau_up",] == 0


def test_availability_calls(site):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{deaf.getsockname()[1]}/daia"
        client = site(RECORDS, f'{ON}[sources.main]\nlive = {{protocol = "daia", url = "{url}"}}')
        for _ in range(2):
            client.get("/api/availability/main/1")
    assert scraped(client)["werkschau_availability_calls_total", "unreachable", "main"] == 1


OTHER_PROCESS = """
import sys, pathlib
from webapp.usage.tally import Tally
tally = Tally(pathlib.Path(sys.argv[1]))
for n in range(200):
    tally.count_request("/search", 200, 0.1)
    if n % 10 == 0:
        tally.write()
"""


def test_the_counts_of_all_processes_add_up_and_outlast_them(site, folder):
    client = site(RECORDS, ON)
    command = [sys.executable, "-c", OTHER_PROCESS, folder]
    with ExitStack() as stack:
        others = [stack.enter_context(subprocess.Popen(command, cwd=ROOT)) for _ in range(2)]
        client.get("/search")
        assert [other.wait() for other in others] == [0, 0]
    assert scraped(client)[SEARCHES] == 401


def test_a_damaged_ledger_is_named_and_no_count_is_lost(site, folder, caplog):
    client = site(RECORDS, ON)
    (folder / "usage.sqlite").write_bytes(b"rubbish" * 200)
    assert client.get("/search").status_code == 200
    assert client.get("/metrics").status_code == 503
    assert "usage.sqlite cannot be used" in caplog.text
    (folder / "usage.sqlite").unlink()
    assert scraped(client)[SEARCHES] == 1


@pytest.fixture
def library(tmp_path):
    library = Library(tmp_path)
    index_records(library.catalog, RECORDS)
    return library


def test_queries_without_hits_are_listed(library):
    assert "not being counted" in library.run("no-hits").err
    (library.catalog / "werkschau.toml").write_text("[monitoring]\nno_hits = true")
    with visiting(library.catalog) as client:
        for query in (
            "Harry  Potter",
            "harry potter",
            "zauberbreg",
            "zauberberg",
            "me@example.org",
        ):
            client.get("/search", params={"q": query})
        client.get("/search?q=zauberberg&language=fre")
        assert client.get("/metrics").status_code == 404
    today = date.today().isoformat()
    assert json.loads(library.run("no-hits", "--json").out) == [
        {"query": "harry potter", "count": 2, "last_day": today, "offered": ""},
        {"query": "zauberbreg", "count": 1, "last_day": today, "offered": "zauberberg"},
    ]
    lines = library.run("no-hits", "--limit", 1).out.splitlines()
    assert lines == [f"      2  {today}  harry potter", "… and 1 more."]
    assert library.run("no-hits", "--clear").out == "The list is empty.\n"
    assert b"potter" not in (library.catalog / "usage.sqlite").read_bytes()


def test_the_list_is_bounded_and_keeps_the_commonest(tmp_path, monkeypatch):
    monkeypatch.setattr("webapp.usage.ledger.MOST_QUERIES", 5)
    ledger = Ledger(tmp_path)
    ledger.add({}, {Asked("often", ""): 3})
    ledger.add({}, {Asked(f"once {n}", ""): 1 for n in range(20)})
    assert [each.count for each in ledger.queries()] == [3, 1, 1, 1, 1]
