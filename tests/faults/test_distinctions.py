"""Works under one heading say what they are. The books are model-written."""

import json

import pytest
from starlette.testclient import TestClient

import werkschau
from benchmarks.grouping_look_alikes import UNTOLD, look_alikes, told_by, works_in
from indexer.model.works import Distinction as D
from tests.indexer.grouping.books import FORMATS, grouped, work_with
from tests.indexer.grouping.books import Book as B
from tests.indexer.grouping.cases import MOZART, ROTH, editor, titled
from tests.indexer.grouping.catalogues import Catalogue

NOVEL = B("Ebbe", ROTH)
FILM = B("Ebbe", ROTH, kind="film", roles=(("drt", "Blum, Anna"),))
OMNIBUS = B("Ebbe", ROTH, contains=("Ebbe", "Flut"))


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(
    ("book", "beside", "expected"),
    [
        (NOVEL, [FILM, OMNIBUS], []),
        (FILM, [], [D("film", "Blum, Anna")]),
        (OMNIBUS, [], [D("collection")]),
        (OMNIBUS, [NOVEL], [D("collection", "Ebbe; Flut")]),
        (B("Ebbe : Comic", ROTH), [NOVEL], [D("adaptation")]),
        (B("Ebbe", "Blum, Anna", links=(("Verfilmung von", "n", "Ebbe"),)), [], [D("adaptation")]),
        (B("Ebbe : Lektürehilfe", ROTH), [NOVEL], [D("companion")]),
        (B("Ebbe : solutions to coastal erosion", ROTH), [], []),
        (B("Idomeneo : Querschnitt", MOZART, kind="score"), [], [D("excerpts")]),
        (B("Gedichte : Auswahl", ROTH), [], [D("excerpts")]),
        (B("Ebbe", ROTH, series="Ebbe ; Bd. 2"), [], [D("volume", "2")]),
        (B("Ebbe", ROTH, series="Ebbe ; Bd. 1"), [NOVEL, NOVEL], []),
        (B("Ebbe", ROTH, edition="2nd ed., Level 4"), [], [D("level", "Level 4")]),
        (
            B("Gedichte", ROTH, roles=editor("Blum, Anna")),
            [B("Gedichte", ROTH, roles=editor("Holm, Olaf"))],
            [D("editor", "Blum, Anna")],
        ),
        (
            B("Gedichte", ROTH, publisher="Insel"),
            [B("Gedichte", ROTH, publisher="Reclam")],
            [D("publisher", "Insel")],
        ),
        (B("Gedichte", ROTH, publisher="Insel"), [], []),
    ],
)
def test_what_a_work_says_it_is(form, book, beside, expected):
    assert list(work_with(grouped([book, *beside], form), "1").distinctions) == expected


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    made = Catalogue(tmp_path_factory.mktemp("distinctions"))
    made.index(*titled(ROTH, *["Ebbe"] * 10), FILM, OMNIBUS)
    return made


@pytest.fixture(scope="module")
def site(catalogue):
    with TestClient(werkschau.create_app(catalogue.path)) as client:
        yield client


def test_lists_and_pages_show_it(site):
    works = site.get("/api/search", params={"q": "ebbe"}).json()["works"]
    (film,) = (work for work in works if work["carriers"] == ["video"])
    for address in ("/search?q=ebbe", "/names/roth--ute", f"/works/{film['id']}"):
        assert "Film by Anna Blum" in site.get(address).text
    german = site.get("/search?q=ebbe", headers={"Accept-Language": "de"}).text
    assert "Film von Anna Blum" in german
    assert "Sammlung: Ebbe; Flut" in german


def test_json_has_it(site, catalogue):
    works = site.get("/api/search", params={"q": "ebbe"}).json()["works"]
    assert sorted((work["distinctions"] for work in works), key=json.dumps) == [
        [],
        [{"kind": "collection", "detail": "Ebbe; Flut"}],
        [{"kind": "film", "detail": "Blum, Anna"}],
    ]
    for work in works:
        assert site.get(f"/api/works/{work['id']}").json()["distinctions"] == work["distinctions"]


def test_the_benchmark_finds_the_look_alikes_and_what_tells_them(catalogue):
    ((large, others),) = look_alikes(works_in(catalogue.path))
    assert [told_by(large.work, other.work) for other in others] == ["label", "label"]
    assert told_by(large.work, large.work) == UNTOLD


def test_a_namesake_that_arrives_later_changes_the_label_as_a_rebuild_would(tmp_path):
    catalogue = Catalogue(tmp_path)
    catalogue.index(B("Gedichte", ROTH, id="a", publisher="Insel"))
    catalogue.index(B("Gedichte", ROTH, id="b", publisher="Reclam"))
    assert [each.work.distinctions for each in works_in(catalogue.path)] == [
        (D("publisher", "Insel"),),
        (D("publisher", "Reclam"),),
    ]
