from indexer.grouping import assembly
from indexer.schema.documents import documents
from tests.indexer.grouping.books import Book, grouped
from tests.indexer.grouping.cases import KAFKA


def test_editions_are_listed_newest_first_and_omnibuses_last():
    books = [Book("Der Bau", KAFKA, year=year) for year in (1950, 2000, 0)]
    books.append(Book("Aus Prag", KAFKA, year=2020, contains=("Der Bau", "Das Urteil")))
    work, omnibus = grouped(books, "marc")
    work_ids = {omnibus.expressions[0].editions[0].records[0].key: "other"}
    whole = assembly.assemble(work, work_ids, {}, "w")
    assert [(e.key.id, e.own_work_id) for e in whole.editions] == [
        ("2", ""),
        ("1", ""),
        ("3", ""),
        ("4", "other"),
    ]
    assert (whole.work.year, whole.work.editions_total) == (1950, 4)


def test_a_single_edition_stands_in_for_the_document_of_its_expression(form):
    books = [Book("Der Bau", KAFKA, year=1950, language="ger")]
    books += [Book("Das Urteil", KAFKA, year=year) for year in (1950, 2000)]
    single, double = (assembly.assemble(work, {}, {}, "w") for work in grouped(books, form))
    assert single.expressions == (assembly.only_expression(single.editions[0]),)
    kinds = [[other["kind"] for other in others] for _, others in documents([single, double])]
    assert kinds == [["work"], ["work", "context", "expression"]]
