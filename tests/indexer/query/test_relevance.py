"""The figures in docs/measurements.md, on the first of the same queries."""

import pytest

from benchmarks.relevance import SETS, TARGETS, build, check_isbns, measure
from indexer.query.catalog import Catalog
from tests.needs import ROOT, shared


def documented(name):
    """For each kind of query, the share that the docs give."""
    manual = (ROOT / "docs/measurements.md").read_text(encoding="utf-8")
    section = manual.partition("## Finding a known item")[2].partition("\n## ")[0]
    rows = (line.split(" | ") for line in section.splitlines())
    return {row[1]: float(row[4].rstrip("%")) / 100 for row in rows if row[0] == f"| {name}"}


@pytest.fixture(scope="module", params=SETS)
def indexed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("relevance") / "catalog"
    build(shared("gold/distinct").parent.parent, SETS[request.param], folder)
    with Catalog(folder) as catalog, catalog.snapshot() as snapshot:
        yield request.param, snapshot


def test_known_items_come_first_as_often_as_the_docs_say(indexed):
    name, snapshot = indexed
    figures = documented(name)
    for row in measure(snapshot, size=400):
        # A change to a mapping or to grouping draws other queries, which moves a figure a little.
        assert row.share >= max(TARGETS[row.kind], figures[row.kind] - 0.015), row
        assert row.share >= row.peer, row


def test_every_valid_isbn_finds_its_edition(indexed):
    name, snapshot = indexed
    asked, missed = check_isbns(snapshot, every=10)
    assert asked > 1000, name
    assert missed == []
