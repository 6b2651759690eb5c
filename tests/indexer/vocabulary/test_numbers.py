from random import Random

import pytest
from stdnum import isbn

from indexer.vocabulary import numbers


def test_isbns_are_found_as_written_and_compared_as_13_digits():
    assert numbers.find_isbn("ISBN 3-16-148410-x kart. : EUR 12.95") == "3-16-148410-X"
    assert numbers.find_isbn("kart. : EUR 12.95") == ""
    assert numbers.isbn13("3-16-148410-X") == numbers.isbn13("978-3-16-148410-0") == "9783161484100"
    assert numbers.isbn13("3-16-148410-1") == numbers.isbn13("4006381333931") == ""


def test_issn_and_doi():
    assert numbers.find_issn("ISSN 0317 847x ;") == "0317-847X"
    assert numbers.find_doi("https://doi.org/10.1000/a.1") == "10.1000/a.1"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(DE-588)11851234x", "gnd:11851234X"),
        ("https://d-nb.info/gnd/4002214-6", "gnd:4002214-6"),
        ("http://id.loc.gov/authorities/names/n81063091.html", "lcnaf:n81063091"),
        ("(DLC)n  81063091", "lcnaf:n81063091"),
        ("http://viaf.org/viaf/56611857", "viaf:56611857"),
        ("http://viaf.org/viaf/sourceID/DNB|040425703", ""),
        ("(DE-101)040425703", ""),
    ],
)
def test_authority_id(text, expected):
    assert numbers.authority_id(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(DE-600)39-x", "(DE-600)39-X"),
        ("(DE-599)ZDB39-5", "(DE-600)39-5"),
        ("(DE-599)HBZHT012345678", "(DE-605)HT012345678"),
        ("(OCoLC)ocm00012", "(OCoLC)12"),
        ("(DLC)sn 85019703", "(DLC)sn85019703"),
        (" 77 ", "77"),
    ],
)
def test_a_target_has_one_spelling(text, expected):
    assert numbers.parse_target(text) == expected


def test_isbns_agree_with_python_stdnum():
    random = Random(1)
    valid = 0
    for _ in range(3000):
        start = random.choice(["", "978", "979", "977"])
        number = start + "".join(random.choices("0123456789", k=9)) + random.choice("0123456789X")
        expected = isbn.to_isbn13(number) if isbn.is_valid(number) else ""
        assert numbers.isbn13(number) == expected, number
        valid += bool(expected)
    assert valid > 100
