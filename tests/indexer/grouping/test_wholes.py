"""Omnibuses and sets."""

from dataclasses import replace

import pytest

from tests.indexer.grouping.books import FORMATS, Book, grouped, members, partition, work_with
from tests.indexer.grouping.cases import KAFKA, ROTH, titled
from tests.indexer.grouping.catalogues import Catalogue

STORIES = titled(KAFKA, "Die Verwandlung", "Das Urteil")
BOTH = ("Die Verwandlung", "Das Urteil")
WORKS = Book("Gesammelte Werke", KAFKA, id="s1", is_set=True, publisher="Fischer", year=1950)


def volume(number, title, whole=WORKS):
    return replace(
        whole,
        title=title,
        id=f"{whole.id}v{number}",
        is_set=False,
        volume_of=(whole.id, whole.title, f"Bd. {number}"),
    )


def listed_under(works):
    return [members(work_with(works, record_id), contained=True) for record_id in "12"]


@pytest.mark.parametrize(
    "omnibus",
    [
        Book("Zwei Geschichten aus Prag", KAFKA, contains=BOTH),
        Book("Erzählungen", KAFKA, contains=BOTH),
        Book("Die Verwandlung", KAFKA, contains=BOTH),
        Book("Die Verwandlung. Das Urteil", KAFKA),
        Book("Die Verwandlung ; Das Urteil", KAFKA),
        Book("Die Verwandlung / Das Urteil", KAFKA),
        Book("Die Verwandlung und Das Urteil", KAFKA),
        Book("Two stories", KAFKA, contains=BOTH, language="eng"),
    ],
    ids=lambda book: book.title,
)
def test_an_omnibus_is_a_work_and_listed_under_each_of_its_works(form, omnibus):
    works = grouped([*STORIES, omnibus], form)
    assert partition(works) == [["1"], ["2"], ["3"]]
    assert listed_under(works) == [["3"], ["3"]]


def test_and_other_stories_is_listed_under_the_one_that_it_names(form):
    works = grouped([*STORIES, Book("Das Urteil und andere Erzählungen", KAFKA)], form)
    assert listed_under(works) == [[], ["3"]]


def test_a_translation_that_adds_other_stories_has_its_own_heading(form):
    book = Book("The judgment and other stories", KAFKA, uniform="Das Urteil <engl.>")
    works = grouped([*STORIES, book], form)
    assert listed_under(works) == [[], ["3"]]
    assert work_with(works, "3").title.text == book.title


def test_an_omnibus_is_not_listed_under_another_authors_title(form):
    works = grouped([*STORIES, Book("Zwei Krimis", ROTH, contains=BOTH)], form)
    assert listed_under(works) == [[], []]


def test_editions_of_one_omnibus_are_one_work(form):
    books = [*STORIES, *titled(KAFKA, "Aus Prag", "Aus Prag", contains=BOTH)]
    works = grouped(books, form)
    assert partition(works) == [["1"], ["2"], ["3", "4"]]
    assert listed_under(works) == [["3", "4"], ["3", "4"]]


def test_an_omnibus_is_exported_under_its_own_work(catalogue):
    catalogue.index(*STORIES, Book("Aus Prag", KAFKA, contains=BOTH))
    assert catalogue.partition() == [["1"], ["2"], ["3"]]
    with catalogue.snapshot() as snapshot:
        assert [snapshot.work(catalogue.work_ids()[r]).editions_total for r in "123"] == [2, 2, 1]


def test_a_set_and_its_volumes_are_one_work(form):
    books = [WORKS, volume(1, "Tagebücher"), volume(2, ""), volume(3, "Der Bau")]
    (work,) = grouped(books, form)
    assert work.title.text == "Gesammelte Werke"


def test_volumes_find_each_other_without_their_set():
    assert len(grouped([volume(1, "Tagebücher"), volume(2, "Briefe")], "marc")) == 1


@pytest.mark.parametrize("form", FORMATS)
def test_a_volume_with_a_title_joins_that_work_and_stays_in_its_set(tmp_path, form):
    catalogue = Catalogue(tmp_path, form)
    catalogue.index(WORKS, volume(10, "Briefe"), volume(2, "Das Schloss"))
    catalogue.index(Book("Das Schloß : Roman", KAFKA))
    assert catalogue.partition() == [["1", "s1v2"], ["s1", "s1v10"]]
    with catalogue.snapshot() as snapshot:
        volumes = snapshot.volumes(snapshot.named_record("s1")[1])
    assert [edition.key.id for edition in volumes] == ["s1v2", "s1v10"]


def test_volumes_of_two_textbooks_stay_in_their_sets(form):
    sets = [
        Book(title, ROTH, id=key, is_set=True)
        for key, title in (("s1", "Experimentalphysik"), ("s2", "Theoretische Physik"))
    ]
    works = grouped([*sets, *(volume(1, "Mechanik", whole) for whole in sets)], form)
    assert partition(works) == [["s1", "s1v1"], ["s2", "s2v1"]]


@pytest.mark.parametrize("title", ["Gesammelte Werke", "Geschichte Böhmens"])
def test_a_set_from_two_sources_has_one_list_of_volumes(catalogue, title):
    first = replace(WORKS, title=title, source="a", format="mab")
    second = replace(first, id="t1", source="b", format="marc")
    catalogue.index(first, volume(1, "Briefe", first), volume(3, "", first))
    catalogue.index(second, volume(1, "Briefe", second), volume(2, "Tagebücher", second))
    with catalogue.snapshot() as snapshot:
        volumes = snapshot.volumes(snapshot.named_record("t1")[1])
    assert [sorted(record.record.id for record in edition.records) for edition in volumes] == [
        ["s1v1", "t1v1"],
        ["t1v2"],
        ["s1v3"],
    ]
