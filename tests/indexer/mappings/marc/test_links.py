import pytest

from indexer.model.description import Link
from tests.indexer.mappings.marc.records import TITLE, book, source

URL = "https://example.org/a"


@pytest.mark.parametrize(
    ("line", "kind", "access"),
    [
        ("856 40 $u{}", "full_text", "unknown"),
        ("856 40 $u{}$70", "full_text", "free"),
        ("856 4_ $u{}$xVerlag$zkostenfrei", "full_text", "free"),
        ("856 40 $u{}$zlizenzpflichtig", "full_text", "licensed"),
        ("856 41 $u{}$3Table of contents only", "contents", "unknown"),
        ("856 42 $u{}$3Cover", "cover", "unknown"),
        ("856 42 $u{}$yCatalog record", "other", "unknown"),
        ("856 __ $u{}$3(paper)", "other", "unknown"),
        ("POR __ $D{}$bAvailable", "full_text", "licensed"),
        ("POR __ $e{}$Dhttps://example.org/resolver$lkostenfrei", "full_text", "free"),
    ],
)
def test_kind_and_access(line, kind, access):
    assert [(link.url, link.kind, link.access) for link in book(line.format(URL)).links] == [
        (URL, kind, access)
    ]


def test_506_speaks_for_a_link_that_says_nothing():
    assert book("506 0_ $aOpen access", f"856 40 $u{URL}").links[0].access == "free"


def test_a_portfolio_has_collection_and_coverage():
    links = book(f"856 40 $u{URL}", f"AVE __ $u{URL}$mRiver journals$sFrom 1996.$eAvailable").links
    assert links == (Link(URL, "full_text", "licensed", "River journals", "From 1996"),)


def test_only_web_addresses_become_links():
    assert book("856 40 $uftp://example.org/a", "856 40 $zNo address").links == ()


@pytest.mark.parametrize(
    "line", ["POR __ $D{}$bNot Available", "AVE __ $u{}$eNot Available", "856 40 $u{}$t1"]
)
def test_a_link_that_is_switched_off_appears_nowhere(line):
    assert book(line.format(URL)).links == ()
    assert URL not in source(TITLE, line.format(URL))
