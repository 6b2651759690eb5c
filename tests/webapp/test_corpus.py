"""The site over real records."""

import re

import pytest
from starlette.applications import Starlette
from starlette.routing import Mount
from starlette.testclient import TestClient

from indexer.formats import read
from indexer.formats.record import Problem
from indexer.mappings import describe
from indexer.mappings.outcomes import Deletion
from indexer.query.catalog import Catalog
from indexer.vocabulary.text import fold, fold_german
from tests.needs import shared
from tests.webapp.crawling import crawl, kind_of
from tests.webapp.sites import link, page, visiting
from webapp.app import create_app

PAGES = 2000
ALMA_FOLDERS = ("hbz-lobid-alma", "hbz-limetrans-alma")
# Who created a record, holding, item or portfolio, and who changed it last.
LOG_IN_SUBFIELDS = {"MNG": "ac", "HOL": "ac", "ITM": "VX", "POR": "vx"}


@pytest.mark.parametrize("prefix", ["", "/katalog"])
def test_a_crawl_meets_no_broken_link(corpus_catalog, prefix):
    with Catalog(corpus_catalog) as catalog:
        app = create_app(catalog)
        with TestClient(Starlette(routes=[Mount(prefix, app)]) if prefix else app) as client:
            visits = crawl(client, [f"{prefix}/"], PAGES, prefix, seed=len(prefix))
            statuses = {url: response.status_code for url, response in visits}
    assert {url: status for url, status in statuses.items() if status != 200} == {}
    assert len(statuses) == PAGES
    assert {kind_of(url, prefix)[0] for url in statuses} >= {
        "search", "facets", "works", "records", "sets", "export", "names", "subjects", "series",
        "browse", "advanced", "static",
    }  # fmt: skip


def words(text):
    return set(re.findall(r"[^\W_]+", f"{fold(text)} {fold_german(text)}"))


@pytest.fixture(scope="module")
def log_ins():
    """Each log-in with a record that holds it. One that is also a word elsewhere tells nothing."""
    found, elsewhere = {}, set()
    for name in ALMA_FOLDERS:
        for entry in read([shared(f"corpus/marc/{name}")]):
            if isinstance(entry, Problem) or isinstance(describe(entry.record), Deletion):
                continue
            fields = entry.record.fields
            record_id = next((field.content for field in fields if field.tag == "001"), "")
            for field in fields:
                for code, value in field.subfields():
                    if code in LOG_IN_SUBFIELDS.get(field.tag, ""):
                        found[value.lower()] = f"/records/marc-{name}/{record_id}"
                    elif field.tag.isdigit() and field.tag < "900":
                        elsewhere |= words(value)
    return {
        name: url
        for name, url in found.items()
        if len(name) > 5 and words(name) - elsewhere and name.replace(" ", "") not in elsewhere
    }


def test_no_staff_log_in_is_shown_or_found(corpus_catalog, log_ins):
    assert len(log_ins) > 200
    any_log_in = re.compile(rf"\b(?:{'|'.join(map(re.escape, log_ins))})\b")
    with visiting(corpus_catalog) as client:
        sources = [("source", f"marc-{name}") for name in ALMA_FOLDERS]
        for name, url in log_ins.items():
            found = client.get("/api/search", params=[("q", f'"{name}"'), *sources]).json()
            # Another source's record of an edition may name an author who is called the same.
            editions = [each for work in found["works"] for each in work["editions"]]
            assert all(each["other_records"] for each in editions), name
            assert not any(url.endswith(f"/{each['id']}") for each in editions), name
            assert found["suggestion"] is None or not any_log_in.search(found["suggestion"].lower())
        for url in sorted(set(log_ins.values())):
            record = page(client, f"{url}?lines=all")
            work = record.cssselect(".trail a")[0].get("href")
            for address in (f"{url}?lines=all", work, f"/api{work}", link(record, "MODS")):
                assert not any_log_in.search(client.get(address).text.lower()), address
