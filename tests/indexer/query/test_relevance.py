"""The figures in docs/measurements.md, on the first of the same queries."""

from contextlib import contextmanager

import pytest

from benchmarks.relevance import (
    FIRST_THREE_TARGETS,
    REAL_CATALOGUE,
    SETS,
    TARGETS,
    build,
    check_isbns,
    measure,
    measure_first_three,
)
from indexer.criteria.filters import YearRange
from indexer.query.catalog import Catalog
from tests.indexer.query.catalogues import Asking
from tests.needs import ROOT, shared


def documented(name):
    """For each kind of query, the share that the docs give."""
    manual = (ROOT / "docs/measurements.md").read_text(encoding="utf-8")
    section = manual.partition("## Finding a known item")[2].partition("\n## ")[0]
    rows = (line.split(" | ") for line in section.splitlines())
    return {row[1]: float(row[4].rstrip("%")) / 100 for row in rows if row[0] == f"| {name}"}


def check(rows, targets, figures):
    for row in rows:
        # A change to a mapping or to grouping draws other queries, which moves a figure a little.
        assert row.share >= max(targets[row.kind], figures[row.kind] - 0.015), row
        assert row.share >= row.peer, row


@contextmanager
def opened(folder, patterns):
    build(shared("gold/distinct").parent.parent, patterns, folder)
    with Catalog(folder) as catalog, catalog.snapshot() as snapshot:
        yield snapshot


@pytest.fixture(scope="module")
def corpus_folder(tmp_path_factory):
    """The German corpus is built first, and then grows into the real catalogue."""
    return tmp_path_factory.mktemp("relevance") / "catalog"


@pytest.mark.parametrize("name", SETS)
def test_known_items_come_first_as_often_as_the_docs_say(name, tmp_path, corpus_folder):
    with opened(corpus_folder if name == "German corpus" else tmp_path, SETS[name]) as snapshot:
        check(measure(snapshot, size=400), TARGETS, documented(name))
        asked, missed = check_isbns(snapshot, every=10)
    assert asked > 1000
    assert missed == []


@pytest.fixture(scope="module")
def real(corpus_folder):
    with opened(corpus_folder, REAL_CATALOGUE) as snapshot:
        yield Asking(snapshot)


def test_names_and_remembered_titles_are_found_as_often_as_the_docs_say(real):
    rows = measure_first_three(real.snapshot, size=400)
    check(rows, FIRST_THREE_TARGETS, documented("Real catalogue"))


@pytest.mark.parametrize(
    ("q", "title"),
    [
        ("Thomas Mann", "Zauberberg"),
        ("austen", "Pride and prejudice"),
        ("grass", "Blechtrommel"),
        ("Mozart", "Zauberflöte"),
        ("Zauberflöte", "Zauberflöte"),
        ("Die Buddenbrooks", "Buddenbrooks"),
        ("Der Tod von Venedig", "Tod in Venedig"),
        ("Der Zauberberg", "Zauberberg"),
        ("Mario und der Magier", "Mario und der Zauberer"),
        ("Grass Blechtrommel 1958", "Blechtrommel"),
        ("Budenbrocks", "Buddenbrooks"),
    ],
)
def test_a_famous_work_comes_first_with_all_its_editions(real, q, title):
    result = real.result(q)
    hits = (real.result(result.suggestion) if result.repair else result).hits
    assert title in hits[0].work.title.text
    of_that_title = [hit.work for hit in hits if title in hit.work.title.text]
    assert hits[0].editions_matched == max(work.editions_total for work in of_that_title) > 10


@pytest.mark.parametrize(
    ("q", "suggestion"),
    [
        ("Günther Grass", "Günter Grass"),
        ("sherlock homes", "sherlock holmes"),
        ("northhanger abby", "northanger abbey"),
    ],
)
def test_a_famous_misspelling(real, q, suggestion):
    assert real.result(q).suggestion == suggestion


def test_a_variant_of_a_famous_forename_names_its_bearer(real):
    assert real.result("Tomas Mann").names[:1] == real.result("Thomas Mann").names[:1] != ()


def test_a_book_of_1930_with_an_open_date_is_no_new_one(real):
    assert real.result("id:2509298").total == 1
    assert real.result("id:2509298", filters={"year": YearRange(2020, 2026)}).total == 0
