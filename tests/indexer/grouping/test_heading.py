import pytest

from tests.indexer.grouping.books import Book, grouped
from tests.indexer.grouping.cases import BOELL, KAFKA, titled


@pytest.mark.parametrize(
    ("books", "heading"),
    [
        (titled(KAFKA, "Der Process", "Der Prozeß", "Der Prozeß"), "Der Prozeß"),
        ([Book("The trial", KAFKA, uniform="Der Prozess <engl.>")], "Der Prozess"),
        (
            [
                *titled(KAFKA, "The trial", "The trial", language="eng"),
                Book("The trial", KAFKA, note="Originaltitel: Der Prozess", language="eng"),
            ],
            "Der Prozess",
        ),
        (
            [Book("Das Schloss", KAFKA), Book("The castle", KAFKA, uniform="Schloss <engl.>")],
            "Das Schloss",
        ),
        ([Book("Roses", KAFKA, uniform="Gedichte <engl.>", language="eng")], "Roses"),
    ],
)
def test_the_original_title_or_else_the_commonest(form, books, heading):
    (work,) = grouped(books, form)
    assert work.title.with_parts == heading


def test_the_fullest_form_of_the_name(form):
    books = [Book("Billard", name) for name in ("Boell, H.", f"{BOELL}||118512676", "Boell, H.")]
    (work,) = grouped(books, form)
    assert [(agent.name, agent.ids) for agent in work.creators] == [(BOELL, ("gnd:118512676",))]


def test_a_journal_with_a_generic_title_names_its_issuer(form):
    (work,) = grouped([Book("Jahresbericht", serial=True, body="Verein für Erdkunde")], form)
    assert work.title.qualifier == "Verein für Erdkunde"
