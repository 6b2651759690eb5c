"""What readers see of persons, subjects and series: A-Z, their pages, and searches within them."""

import gzip
import re
from collections import Counter
from contextlib import ExitStack

import pytest

import werkschau
from tests.indexer.query.catalogues import book
from tests.needs import ROOT, shared
from tests.webapp.sites import index_records, link, page, text, texts, visiting


def rows(client, kind, start=""):
    return page(client, f"/browse/{kind}", params={"start": start}).cssselect(".index li")


def every_page(client, url):
    while url:
        listed = page(client, url)
        yield listed
        url = next(iter(listed.xpath("//a[@rel='next']/@href")), None)


def whole_index(client, kind):
    pages = every_page(client, f"/browse/{kind}")
    return [row for each in pages for row in each.cssselect(".index li")]


def works_on(client, url):
    pages = every_page(client, url)
    links = (a.get("href") for each in pages for a in each.cssselect(".hit > .title a"))
    return {url.partition("?")[0] for url in links}


@pytest.fixture(scope="module")
def grass(tmp_path_factory, engine_options):
    folder = tmp_path_factory.mktemp("grass") / "catalog"
    werkschau.index_files(folder, [*shared("gold/grass").glob("*.gz")], workers=1, **engine_options)
    with visiting(folder) as client:
        yield client


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample") / "catalog"
    werkschau.index_files(folder, [ROOT / "sample_data"], workers=1)
    with visiting(folder) as client:
        yield client


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "catalog"


@pytest.fixture
def site(folder):
    with ExitStack() as stack:
        yield lambda records: stack.enter_context(visiting(index_records(folder, records)))


def test_searching_these_works_gives_those_of_the_page_in_each_role(grass):
    person = page(grass, link(rows(grass, "name", "Grass, Günter")[0], "Grass, Günter"))
    roles, everything = person.cssselect(".margin .choices a"), set()
    assert len(roles) >= 3
    for role in roles:
        listed = works_on(grass, role.get("href"))
        search = link(page(grass, role.get("href")), "Search and filter")
        assert works_on(grass, search + "&per_page=100") == listed
        everything |= listed
    assert works_on(grass, link(person, "Search and filter") + "&per_page=100") == everything
    assert texts(person, ".total") == [f"{len(everything)} works"]


def test_a_series_of_real_records_runs_by_its_numbers(grass):
    (row,) = [
        r for r in rows(grass, "series", "Sammlung L") if texts(r, "a") == ["Sammlung Luchterhand"]
    ]
    pages = every_page(grass, link(row, "Sammlung"))
    printed = [number for each in pages for number in texts(each, ".numbered > li > bdi")]
    numbers = [int(re.search(r"\d+", number)[0]) for number in printed if number]
    assert len(numbers) > 20
    assert numbers == sorted(numbers)


@pytest.mark.parametrize(
    "numbers",
    [("Bd. 159", "Bd. 162", "299", "416", "442", ""), ("V", "VIII", "IX", "10", "Band XI")],
)
def test_a_series_runs_by_number_whatever_word_or_numeral_carries_it(site, numbers):
    series = [f"490 0  $aKleine Reihe$v{number}" for number in sorted(numbers)]
    client = site([book(f"b{at}", f"Titel {at}", each) for at, each in enumerate(series)])
    listed = page(client, link(rows(client, "series")[0], "Kleine Reihe"))
    assert tuple(texts(listed, ".numbered > li > bdi")) == numbers


@pytest.mark.parametrize("kind", ["name", "subject", "series"])
def test_each_row_of_the_sample_opens_a_page_of_its_own_with_its_count(sample, kind):
    listed = whole_index(sample, kind)
    assert len(listed) > 10
    assert max(Counter(text(row[0]) for row in listed).values()) == 1
    assert len({link(row, "") for row in listed}) == len(listed)
    for row in listed:
        opened = page(sample, link(row, ""), follow_redirects=False)
        assert texts(opened, ".total") == texts(row, ".quiet")


def test_goethe_has_one_row_in_the_sample(sample):
    assert sum("Goethe, J" in text(row) for row in whole_index(sample, "name")) == 1


def test_subjects_of_one_name_have_rows_that_tell_them_apart(site):
    ids = ["4011882-4", "4011889-7", "4011890-3"]
    client = site([book(n, f"Bericht {n}", f"651  7 $aDeutschland$0(DE-588){n}") for n in ids])
    listed = rows(client, "subject", "Deutschland")
    assert len({text(row[0]) for row in listed}) == len(listed) == 3
    others = page(client, link(listed[0], "")).cssselect("#see-namesake a")
    assert {a.get("href") for a in others} == {link(row, "") for row in listed[1:]}


def test_the_indexes_begin_with_words(folder):
    export = gzip.decompress(shared("corpus/marc/hbz-limetrans-alma/alma.xml.gz").read_bytes())
    at = export.index(b'"001">990091587030206441<')
    record = export[export.rindex(b"<record", 0, at) : export.index(b"</record>", at)]
    (dots := folder.with_name("dots.xml")).write_bytes(record + b"</record>")
    werkschau.index_files(folder, [dots, shared("corpus/marc/marc4j")], workers=1)
    with visiting(folder) as client:
        for kind in ("name", "series"):
            first = [texts(row, "a")[0] for row in rows(client, kind)]
            assert len(first) >= 40
            assert [each for each in first if "$1" in each or not re.search(r"\w", each)] == []


@pytest.mark.parametrize(
    ("start", "first"),
    [
        ("Los Angeles", "Los Angeles by night"),
        ("los ang", "Los Angeles by night"),
        ("Los olvidados", "Los olvidados"),
        ("Die hard", "Die hard"),
        ("Die Harzreise", "Die Harzreise"),
        ("Das Harz", "Die Harzreise"),
    ],
)
def test_a_jump_drops_only_what_is_an_article_there(site, start, first):
    titles = {
        "Los Angeles by night": "eng", "Angeles y demonios": "spa", "Los olvidados": "spa",
        "Die hard": "eng", "Hard times": "eng", "Die Harzreise": "ger",
    }  # fmt: skip
    client = site([book(f"b{n}", t, language=titles[t]) for n, t in enumerate(titles)])
    assert texts(rows(client, "title", start)[0], "a") == [first]


def test_an_emptied_role_or_page_shows_what_is_left(site, folder):
    translated = book("t", "Der Fremde", "700 1  $aRoth, Eva$4trl", by="Camus, Albert")
    client = site([translated, book("own", "Gedichte", by="Roth, Eva")])
    url = link(page(client, link(rows(client, "name", "Roth")[0], "Roth")), "translator")
    assert texts(page(client, url), ".hit .title") == ["Der Fremde"]
    werkschau.delete_records(folder, ["main:t"])
    for address in (url, f"{url}&page=3"):
        left = page(client, address)
        assert texts(left, ".hit .title") == ["Gedichte"]
        assert "no works in that role" in texts(left, ".notice")[0]
