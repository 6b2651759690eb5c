import pytest
from msgspec.structs import replace

from indexer.model.description import Link, PartOf, Title
from tests.webapp.exports.samples import BOOK, article
from webapp.exports.reference import reference_to


def book_with(**changes):
    return replace(BOOK, manifestation=replace(BOOK.manifestation, **changes))


@pytest.mark.parametrize(
    ("details", "expected"),
    [
        ("14(2003)1, S. 26-29", ("14", "1", "26-29")),
        ("14(1987), 56/57, Seite 63-89", ("14", "56/57", "63-89")),
        ("Bd. 56.2011, 3=Nr. 243, S. 129 - 131", ("56", "3", "129-131")),
        ("32. Jahrgang 2013 (2014), Seite 80-95", ("32", "", "80-95")),
        ("Vol. 3, no. 2 (1999), p. 7", ("3", "2", "7")),
        ("30, 2, 197-205", ("30", "2", "197-205")),
        ("S. [266]-344 : Ill.", ("", "", "266-344")),
        ("1985-1986", ("", "", "")),
    ],
)
def test_volume_issue_and_pages(details, expected):
    cited = reference_to(article(details))
    assert (cited.volume, cited.issue, cited.pages("-")) == expected
    assert cited.note == details


def test_an_article_in_a_book_is_a_chapter():
    assert reference_to(article("S. 1-9", ("isbn:9783161484100",))).types.ris == "CHAP"


def test_a_volume_is_cited_under_the_title_of_its_set():
    volume = book_with(title=None, part_of=PartOf(number="Knj. 1", title=Title("Propast Zapada")))
    assert reference_to(volume).title == "Propast Zapada. Knj. 1"


def test_the_address_is_the_page_or_else_a_full_text_on_the_web():
    links = (Link("https://example.org/toc", "contents"), Link("javascript:x()", "full_text"))
    book = book_with(links=(*links, Link("https://example.org/a b", "full_text")))
    assert reference_to(book, "https://example.org/record").url == "https://example.org/record"
    assert reference_to(book).url == "https://example.org/a%20b"
