from urllib.parse import parse_qsl

from lxml import etree
from msgspec.structs import replace

from tests.webapp.exports.corpus import read_back_bibtex
from tests.webapp.exports.samples import ARTICLE, BOOK
from webapp.exports import bibtex, coins, csl_json, dublin_core_element, ris


def test_ris_of_a_book():
    assert ris(BOOK, "https://example.org/b1").split("\r\n") == [
        "TY  - BOOK", "ID  - main:b 1", "AU  - Kafka, Franz", "ED  - Art and Letters Inc.,",
        "A4  - Čermák, Josef", "TI  - Nezvěstný: román", "T3  - Edice Granada", "VL  - 6",
        "ET  - 1. vyd.", "CY  - Praha", "PB  - Labyrint", "PY  - 2003", "SN  - 80-85935-35-X",
        "LA  - cze", "KW  - USA", "KW  - Auswanderer", "CN  - A 1",
        "UR  - https://example.org/b1", "ER  - ", "", "",
    ]  # fmt: skip


def test_ris_of_an_article():
    expected = {"TY  - JOUR", "T2  - Annalen der Physik", "VL  - 17", "IS  - 10", "SP  - 891"}
    assert expected | {"EP  - 921", "SN  - 0003-3804"} <= set(ris(ARTICLE).splitlines())


def test_bibtex_of_an_article():
    assert bibtex(ARTICLE).splitlines() == [
        "@article{main:a1,",
        "  author = {Einstein, Albert},",
        "  title = {{Zur Elektrodynamik bewegter Körper}},",
        "  journal = {Annalen der Physik},",
        "  volume = {17},",
        "  number = {10},",
        "  pages = {891--921},",
        "  year = {1905},",
        "  issn = {0003-3804},",
        "  doi = {10.1002/andp.19053221004},",
        "}",
    ]


def test_bibtex_keeps_a_body_whole():
    [entry] = read_back_bibtex([BOOK])
    assert [p.last_names for p in entry.persons["editor"]] == [["{Art and Letters, Inc.}"]]
    assert [p.first_names for p in entry.persons["author"]] == [["Franz"]]


def test_bibtex_keys_differ_where_ids_do():
    books = [replace(BOOK, record=replace(BOOK.record, id=i)) for i in ("b 1", "b_1", "b,1", "b1")]
    assert len({entry.key for entry in read_back_bibtex(books)}) == 4


def test_csl_json_of_a_book():
    assert csl_json(BOOK) == {
        "id": "main:b 1",
        "type": "book",
        "title": "Nezvěstný: román",
        "collection-title": "Edice Granada",
        "collection-number": "6",
        "edition": "1. vyd.",
        "publisher-place": "Praha",
        "publisher": "Labyrint",
        "ISBN": "80-85935-35-X",
        "language": "cs",
        "keyword": "USA; Auswanderer",
        "call-number": "A 1",
        "author": [{"family": "Kafka", "given": "Franz"}],
        "editor": [{"literal": "Art and Letters, Inc."}],
        "translator": [{"family": "Čermák", "given": "Josef"}],
        "issued": {"date-parts": [[2003]]},
    }


def test_coins_has_a_format_for_books_articles_and_the_rest():
    film = replace(BOOK, manifestation=replace(BOOK.manifestation, publication_type="film"))
    book, article, other = (dict(parse_qsl(coins(d))) for d in (BOOK, ARTICLE, film))
    assert book["ctx_ver"] == "Z39.88-2004"
    assert book["rft_val_fmt"] == "info:ofi/fmt:kev:mtx:book"
    assert (book["rft.btitle"], book["rft.au"]) == ("Nezvěstný: román", "Kafka, Franz")
    assert article["rft_val_fmt"] == "info:ofi/fmt:kev:mtx:journal"
    assert (article["rft.jtitle"], article["rft.spage"]) == ("Annalen der Physik", "891")
    assert article["rft_id"] == "info:doi/10.1002/andp.19053221004"
    assert (other["rft_val_fmt"], other["rft.type"]) == (
        "info:ofi/fmt:kev:mtx:dc",
        "videoRecording",
    )


def test_dublin_core():
    record = dublin_core_element(BOOK)
    assert record.tag == "{info:srw/schema/1/dc-schema}dc"
    assert {etree.QName(child).namespace for child in record} == {
        "http://purl.org/dc/elements/1.1/"
    }
    assert [(etree.QName(child).localname, child.text) for child in record] == [
        ("title", "Nezvěstný: román"), ("creator", "Kafka, Franz"),
        ("contributor", "Art and Letters, Inc."), ("contributor", "Čermák, Josef"),
        ("subject", "USA / Auswanderer"), ("publisher", "Praha : Labyrint"), ("date", "2003"),
        ("type", "Text"), ("format", "293 S."), ("identifier", "urn:isbn:80-85935-35-X"),
        ("language", "cze"), ("relation", "Edice Granada ; 6"),
    ]  # fmt: skip
