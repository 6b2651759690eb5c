"""Work ids that last."""

import pytest

import werkschau
from indexer.pipeline.report import Merge, Split
from tests.indexer.grouping.books import Book
from tests.indexer.grouping.cases import KAFKA, ROTH
from tests.indexer.grouping.catalogues import Catalogue

GERMAN = [Book("Das Schloss", KAFKA, id=f"g{n}") for n in (1, 2, 3)]
ENGLISH = [Book("The castle", KAFKA, id=f"e{n}", language="eng") for n in (1, 2)]
WITNESS = Book("The castle", KAFKA, id="w", uniform="Das Schloss <engl.>", language="eng")


@pytest.fixture
def catalogue(tmp_path):
    made = Catalogue(tmp_path)
    made.index(*GERMAN, *ENGLISH, *(Book(f"Ebbe {n}", ROTH, id=f"x{n}") for n in range(1, 9)))
    return made


def leads_to(catalogue, work_id):
    with werkschau.open_catalog(catalogue.path) as opened:
        work = opened.work(work_id)
    return work and work["id"]


def test_an_id_survives_a_rebuild_a_new_edition_and_the_loss_of_its_first_records(catalogue):
    before = catalogue.work_ids()
    catalogue.rebuild()
    assert catalogue.work_ids() == before
    report = catalogue.index(Book("Das Schloß", KAFKA, id="a"))
    werkschau.delete_records(catalogue.path, ["g1", "g2", "g3"])
    assert catalogue.work_ids()["a"] == before["g1"]
    assert (report.merges, report.splits) == ([], [])


def test_an_id_survives_a_corrected_title_and_name(catalogue):
    before = catalogue.work_ids()
    catalogue.index(Book("Flut", "Blum, Anna", id="x1"))
    assert catalogue.work_ids() == before


def test_after_a_merge_the_smaller_works_id_redirects(catalogue):
    before = catalogue.work_ids()
    report = catalogue.index(WITNESS)
    assert catalogue.work_ids()["e1"] == before["g1"]
    assert report.merges == [Merge(before["g1"], "Das Schloss", (before["e1"],))]
    catalogue.rebuild()
    assert leads_to(catalogue, before["e1"]) == before["g1"]


def test_a_redirect_follows_a_second_merge(catalogue):
    before = catalogue.work_ids()
    catalogue.override('[[merge]]\nrecords = ["x1", "e1"]')
    catalogue.rebuild()
    catalogue.index(WITNESS, Book("Das Schloss", KAFKA, id="g4"))
    catalogue.override('[[merge]]\nrecords = ["x1", "e1", "g1"]')
    catalogue.rebuild()
    assert {leads_to(catalogue, before[r]) for r in ("x1", "e1", "g1")} == {
        catalogue.work_ids()["g1"]
    }


def test_after_a_split_the_larger_part_keeps_the_id(catalogue):
    before = catalogue.work_ids()
    report = catalogue.index(Book("Der Bau", KAFKA, id="g1"))
    after = catalogue.work_ids()
    assert after["g2"] == after["g3"] == before["g1"]
    assert after["g1"] not in before.values()
    assert report.splits == [Split(before["g1"], "Das Schloss", (after["g1"],))]


def test_a_merge_that_is_undone_gives_both_ids_back(catalogue):
    before = catalogue.work_ids()
    catalogue.index(WITNESS)
    werkschau.delete_records(catalogue.path, ["w"])
    assert catalogue.work_ids() == before
    assert leads_to(catalogue, before["e1"]) == before["e1"]


def test_the_id_of_a_work_that_is_gone_is_not_given_to_another(catalogue):
    before = catalogue.work_ids()
    werkschau.delete_records(catalogue.path, ["x1"])
    catalogue.index(Book("Flut", "Blum, Anna", id="y"))
    assert leads_to(catalogue, before["x1"]) is None
