"""Headers, caching, prefixes, time limits and overload."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from starlette.applications import Starlette
from starlette.routing import Mount
from starlette.testclient import TestClient

from indexer.errors import CatalogError
from indexer.query.catalog import Catalog, Snapshot
from tests.webapp.sites import PATIENT, index_records, marc, page, texts
from webapp.app import create_app
from webapp.workers import Limits


@pytest.fixture
def slow_search(monkeypatch):
    """A search for "slow" signals that it has begun, and lasts until it is let go."""
    begun, let_go, search = threading.Event(), threading.Event(), Snapshot.search

    def held(snapshot, request):
        if request.q == "slow":
            begun.set()
            let_go.wait(PATIENT.seconds)
            raise CatalogError("let go")
        return search(snapshot, request)

    monkeypatch.setattr(Snapshot, "search", held)
    yield begun, let_go
    let_go.set()


@pytest.mark.parametrize("url", ["/", "/api/search", "/static/site.css", "/missing", "/?page=x"])
def test_every_response_has_a_strict_policy_and_no_cookie(sample, url):
    headers = sample.get(url).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"
    assert "set-cookie" not in headers


def test_an_etag_holds_until_the_catalogue_changes(site, folder):
    client = site([marc("1", "245 10 $aNachsommer")])
    known = {"If-None-Match": client.get("/search").headers["etag"]}
    assert client.get("/search", headers=known).status_code == 304
    assert client.get("/search?q=x", headers=known).status_code == 200
    assert client.get("/search", headers=known | {"Accept-Language": "de"}).status_code == 200
    index_records(folder, [marc("2", "245 10 $aWitiko")])
    assert texts(page(client, "/search", headers=known), "h1") == ["2 works"]


def test_compression(sample):
    assert sample.get("/search").headers["content-encoding"] == "gzip"
    plain = sample.get("/search", headers={"Accept-Encoding": "identity"})
    assert "content-encoding" not in plain.headers


def test_static_files_are_kept_for_good_under_their_fingerprint(sample):
    stylesheet = sample.get(page(sample, "/").cssselect("link[rel=stylesheet]")[0].get("href"))
    assert "immutable" in stylesheet.headers["cache-control"]
    assert stylesheet.headers["content-type"].startswith("text/css")
    assert sample.get("/static/site.css").headers["cache-control"] == "no-cache"
    assert sample.get("/static/%2E%2E/app.py").status_code == 404


def test_a_slow_search_does_not_hold_up_others(site, slow_search):
    begun, let_go = slow_search
    client = site()
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(client.get, "/search?q=slow")
        assert begun.wait(60)
        assert client.get("/search?q=amerika").status_code == 200
        assert not slow.done()
        let_go.set()


def test_a_full_queue_answers_503_and_recovers(site, slow_search):
    begun, let_go = slow_search
    client = site(limits=replace(PATIENT, threads=1, waiting=0))
    with ThreadPoolExecutor() as pool:
        pool.submit(client.get, "/search?q=slow")
        assert begun.wait(60)
        refused = client.get("/search")
        assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
        assert "Please try again" in refused.text
        assert client.get("/static/site.css").status_code == 200
        let_go.set()
    assert client.get("/search").status_code == 200


def test_a_request_that_runs_out_of_time_answers_503(site, slow_search):
    response = site(limits=Limits(seconds=0.05)).get("/api/search?q=slow")
    assert (response.status_code, response.headers["retry-after"]) == (503, "5")
    assert response.json() == {"error": "The catalogue is busy"}


def test_an_unusable_catalogue_answers_503_and_tells_only_the_log_why(sample, monkeypatch, caplog):
    def fail(catalog):
        raise CatalogError("/srv/catalog is damaged")

    assert sample.get("/healthz").status_code == 200
    monkeypatch.setattr(Catalog, "snapshot", fail)
    for url in ("/healthz", "/search?q=private"):
        response = sample.get(url)
        assert response.status_code == 503
        assert "/srv" not in response.text
    logged = [record.getMessage() for record in caplog.records if record.name == "werkschau"]
    assert logged == ["/srv/catalog is damaged"] * 2


def own_addresses(root):
    return [url for _, _, url, _ in root.iterlinks() if not url.startswith(("#", "https:"))]


def test_mounted_in_another_application(sample_catalog):
    with Catalog(sample_catalog) as catalog:
        outer = Starlette(routes=[Mount("/my library", create_app(catalog))])
        with TestClient(outer) as client:
            for url, status in (("/search?q=amerika", 200), ("/missing", 404)):
                addresses = own_addresses(page(client, f"/my%20library{url}", status))
                assert addresses
                assert all(address.startswith("/my%20library/") for address in addresses)


@pytest.mark.parametrize("arrives_as", ["/katalog", ""])
def test_the_path_of_base_url_is_the_prefix(site, arrives_as):
    client = site(settings='[site]\nbase_url = "https://example.org/katalog/"')
    record = page(client, f"{arrives_as}/records/main/100004")
    assert all(address.startswith("/katalog/") for address in own_addresses(record))
    canonical = record.cssselect("link[rel=canonical]")[0].get("href")
    assert canonical == "https://example.org/katalog/records/main/100004"
    assert client.get(arrives_as or "/").status_code == 200


def test_the_404_page_offers_ways_on(sample):
    missing = page(sample, "/works/none", 404)
    assert missing.cssselect("form[role=search]")
    assert texts(missing, "main a") == ["Titles", "Names", "Subjects", "Series"]
