"""What authority records add to the pages of names and subjects, and to a search."""

import pytest

from tests.webapp import authority_site
from tests.webapp.sites import link, page, texts, visiting


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with visiting(authority_site.build(tmp_path_factory.mktemp("authorities"))) as client:
        yield client


def test_a_page_says_who_this_is(client):
    twain = page(client, "/names/gnd:1")
    assert texts(twain, ".heading p")[1:] == [
        "1835-1910",
        "Schriftsteller 3 works",
        "Lotse auf dem Mississippi",
    ]
    assert texts(twain, "#see-real_name li") == ["Clemens, Samuel Langhorne (1835-1910)"]
    assert not twain.cssselect("#see-real_name a")
    assert len(twain.cssselect("#see-variant > ul li")) == 4
    assert len(twain.cssselect("#see-variant details li")) >= 5
    assert [a.get("href") for a in twain.cssselect(".margin a[href^=https]")] == [
        "https://d-nb.info/gnd/1",
        "https://viaf.org/viaf/50566653",
        "https://isni.org/isni/0000000121324854",
        "https://www.wikidata.org/entity/Q7245",
    ]


def test_related_persons_are_those_with_titles_and_no_namesakes_of_theirs(client):
    tucholsky = page(client, "/names/gnd:3")
    assert texts(tucholsky, "#see-related a") == ["Gerold, Mary"]
    wife = page(client, link(tucholsky, "Gerold"))
    assert link(wife, "Tucholsky", "#see-related a") == "/names/gnd:3"
    assert not page(client, "/names/gnd:7").cssselect(".portrait")


def test_a_pseudonym_and_its_bearer_link_to_each_other(client):
    tiger = page(client, link(page(client, "/names/gnd:3"), "Tiger", "#see-pseudonym a"))
    assert link(tiger, "Tucholsky", "#see-real_name a") == "/names/gnd:3"
    assert client.get("/api/names/gnd:4").json()["see_also"] == [
        {"key": "gnd:3", "name": "Tucholsky, Kurt", "dates": "1890-1935", "relation": "real_name"}
    ]
    assert [each["key"] for each in client.get("/api/names/gnd:1").json()["see_also"]] == [None]


def test_a_subject_shows_its_neighbours_that_have_titles(client):
    cats = page(client, "/subjects/gnd:11-1")
    assert texts(cats, ".portrait dt") == ["Broader subjects", "Related subjects"]
    assert texts(cats, ".portrait li") == ["Tiere", "Haustiere"]
    assert texts(page(client, link(cats, "Tiere")), "#see-narrower a") == ["Katzen"]
    assert texts(page(client, link(cats, "Haustiere")), "#see-related a") == ["Katzen"]


@pytest.mark.parametrize(
    ("q", "phrase", "linked"),
    [
        ("Samuel Clemens", "also wrote as", ["Twain, Mark"]),
        ("clemens, samuel langhorne", "also wrote as", ["Twain, Mark"]),
        ("twain", "is a pseudonym of Clemens", ["Twain, Mark"]),
        ("Kurt Tucholsky", "also wrote as", ["Tucholsky, Kurt", "Tiger, Theobald"]),
        ('author:"Tiger, Theobald"', "is a pseudonym of", ["Tiger, Theobald", "Tucholsky, Kurt"]),
        ("Charles Dodgson", "also known as", ["Dodgson, Charles Lutwidge", "Carroll, Lewis"]),
    ],
)
def test_a_search_for_one_name_of_a_person_offers_the_other(client, q, phrase, linked):
    for filters in ({}, {"carrier": "braille"}):
        found = page(client, "/search", params={"q": q, **filters})
        (line,) = texts(found, ".other-names")
        assert phrase in line
        assert texts(found, ".other-names a") == linked


@pytest.mark.parametrize(
    "q", ["tiger", "Anna Tiger", "mark", "twain sawyer", "title:twain", "-twain"]
)
def test_other_searches_offer_no_name(client, q):
    assert not page(client, "/search", params={"q": q}).cssselect(".other-names")


def test_the_keys_of_references_are_no_pages(client):
    for key in (">gnd:4", ">>twain"):
        page(client, f"/names/{key}", 404)
