"""Back up, index a record, restore as documented, index it again: the same work id."""

import shutil

import pytest

import werkschau
from tests.werkschau.operating import books, marc

KAFKA = "100 1_ $aKafka, Franz"
SHEET = 'Titel,Verfasser,Jahr,Signatur\nEbbe,"Roth, Ida",1990,B 7\n{}\n'


def works_by_title(library):
    return {work["title"]: work["id"] for work in library.search()["works"]}


def backed_up(library):
    library.index(books(6))
    assert library.run("backup", library.folder / "backup").status == 0


def restore(library):
    shutil.rmtree(library.catalog)
    shutil.copytree(library.folder / "backup", library.catalog)
    assert library.run("rebuild").status == 0


def test_a_record_that_is_indexed_again_after_a_restore_gets_its_work_id_again(library):
    backed_up(library)
    change = library.export(marc("new", "Amerika", KAFKA))
    library.index(change)
    before = works_by_title(library)
    restore(library)
    assert "Amerika" not in works_by_title(library)
    library.index(change)
    assert works_by_title(library) == before


def test_the_change_files_of_several_nights_may_come_in_one_run_and_any_order(library):
    backed_up(library)
    nights = [
        marc("z", "Amerika", KAFKA, changed="20240101"),
        marc("a", "Amerika", KAFKA, changed="20240102") + marc("b", "Der Bau", KAFKA),
    ]
    for night in nights:
        library.index(night)
    before = works_by_title(library)
    for files in (nights, nights[::-1]):
        restore(library)
        library.index(*files)
        assert works_by_title(library) == before


def test_an_id_that_one_run_does_not_give_out_again_leads_to_its_work(library):
    backed_up(library)
    nights = [
        marc("z", "The castle", KAFKA),
        marc("a", "Das Schloss", KAFKA),
        marc("m", "The castle", KAFKA, "240 10 $aDas Schloss"),
    ]
    given = set()
    for night in nights:
        library.index(night)
        given |= {work["id"] for work in library.search("kafka")["works"]}
    restore(library)
    library.index(*nights)
    [work] = library.search("kafka")["works"]
    with werkschau.open_catalog(library.catalog) as catalog:
        assert [catalog.work(address)["id"] for address in given] == [work["id"]] * 2


@pytest.mark.parametrize(
    ("row", "corrected"),
    [
        ('Amerika,"Kafka, Franz",1927,A 1', 'Amerika,"Kafka, Franz",1927,A 2'),
        ("Gedichte,,,A 1", "Gedichte,,,A 2"),
        ('Amerkia,"Kafka, Franz",1927,A 1', 'Amerika,"Kafka, Franz",1927,A 1'),
        ('Amerika,"Kafak, Franz",1927,A 1', 'Amerika,"Kafka, Franz",1927,A 1'),
        ('Amerika,"Kafka, Franz",1972,A 1', 'Amerika,"Kafka, Franz",1927,A 1'),
    ],
)
def test_a_corrected_row_without_an_id_keeps_its_work_id(library, row, corrected):
    sheet, ids, records = library.folder / "books.csv", [], []
    for line in (row, corrected):
        sheet.write_text(SHEET.format(line), "utf-8")
        report = library.index(sheet, flags="--replace").report
        ids.append(sorted(works_by_title(library).values()))
        records.append(set(library.titles()))
    assert records[0] != records[1]
    assert ids[0] == ids[1]
    assert (report["merges"], report["splits"]) == ([], [])
