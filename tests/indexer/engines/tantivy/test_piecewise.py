"""A costly query is answered in pieces, and exactly as Tantivy would answer it whole."""

from random import Random

import pytest

from benchmarks.synthetic.writing import write
from indexer.engines.tantivy import common_words, piecewise, reader
from tests.indexer.engines.tantivy.test_large_results import WORDS, book
from webapp.sru.query import compile_cql
from werkschau import index_files, open_catalog

FILTERS = [{}, {"language": "eng", "year_from": 1985}, {"page": 2, "per_page": 5}]


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    folder, random = tmp_path_factory.mktemp("piecewise"), Random(1)
    first = [book(number, random) for number in range(200)]
    update = [book(89, random, "d"), *(book(number, random) for number in range(195, 215))]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(common_words, "FEWEST_EDITIONS", 1)
        for records in (first, update):
            write(folder / "run.mrc", records)
            index_files(folder / "catalog", [folder / "run.mrc"])
    with open_catalog(folder / "catalog") as catalog:
        yield catalog


def term(random, depth=0):
    first, second = random.sample(WORDS, 2)
    simple = [first, f'"{first} {second}"', f"{first[:3]}*", f"title:{first}", "Nummer7", "17"]
    if depth == 2 or (depth and random.random() < 0.6):
        return random.choice(["", "", "", "-"]) + random.choice(simple)
    members = (term(random, depth + 1) for _ in range(random.randint(1, 3)))
    return f"({random.choice([' ', ' OR ', ' OR ']).join(members)})"


def cql(random, depth=0):
    if depth == 3 or (depth and random.random() < 0.4):
        words = " ".join(random.sample(WORDS, random.randint(1, 2)))
        return f'{random.choice(["dc.title adj", "cql.serverChoice all"])} "{words}"'
    operator = random.choice(["and", "or", "or", "not"])
    return f"({cql(random, depth + 1)} {operator} {cql(random, depth + 1)})"


def in_pieces(monkeypatch, most_at_once, most_named):
    monkeypatch.setattr(piecewise, "MOST_AT_ONCE", most_at_once)
    monkeypatch.setattr(piecewise, "_MOST_NAMED", most_named)


def editions(catalog, queries):
    with catalog.snapshot() as snapshot:
        return [snapshot.index.match_editions(q.clause, q.filters, 0, 300) for q in queries]


def test_searches_find_count_and_rank_the_same(catalog, monkeypatch):
    random = Random(2)
    # "17" and "Nummer7 17" are also read as record ids, which score in their own way.
    queries = ["17", "Nummer7 17", "-17", *(term(random) for _ in range(25))]

    def answers():
        return [catalog.search(q, **rest) for q in queries for rest in FILTERS]

    in_pieces(monkeypatch, 10**6, 0)
    whole = answers()
    assert sum(answer["total"] > 5 for answer in whole) > 30
    for limits in ((0, 0), (60, 1000)):
        in_pieces(monkeypatch, *limits)
        assert answers() == whole


def test_a_page_is_filled_though_editions_that_do_not_match_rank_higher(catalog, monkeypatch):
    monkeypatch.setattr(reader, "FIRST_LOOK", 2)
    q = 'Wasser OR Feuer -"Wasser Feuer" -title:Wasser'
    whole = [hit["id"] for hit in catalog.search(q)["works"]]
    in_pieces(monkeypatch, 0, 0)
    assert [hit["id"] for hit in catalog.search(q)["works"]] == whole
    assert len(whole) == 20


def test_sru_finds_and_ranks_the_same(catalog, monkeypatch):
    random = Random(3)
    queries = [compile_cql(cql(random)) for _ in range(25)]
    in_pieces(monkeypatch, 10**6, 0)
    whole = editions(catalog, queries)
    assert sum(count > 10 for count, _ in whole) > 10
    for limits in ((12, 1000), (0, 0)):
        in_pieces(monkeypatch, *limits)
        assert editions(catalog, queries) == whole
    monkeypatch.setattr(piecewise, "MOST_FOR_RANKING", 0)
    by_weight = editions(catalog, queries)
    assert by_weight != whole
    assert [(n, set(found)) for n, found in by_weight] == [(n, set(found)) for n, found in whole]
