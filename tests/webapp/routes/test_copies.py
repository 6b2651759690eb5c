"""Copies as readers see them. The records are model-written, but for those of the corpus."""

import os
from datetime import datetime

import pytest
from lxml import etree

import werkschau
from indexer.model.description import (
    Description,
    ExpressionLayer,
    Item,
    ManifestationLayer,
    RecordLayer,
    WorkLayer,
)
from tests.needs import shared
from tests.webapp.sites import SERIAL, index_records, link, marc, page, text, texts, visiting
from webapp.copies import Held
from webapp.views.serial_volumes import years_of

OURS = '[site]\nour_libraries = ["DE-2"]\n'
LOCAL = """[sources.main]
copy_fields = [
    {tag = "949", library = "a", location = "l", shelfmark = "s", volume = "v", run = "r"},
]
"""


@pytest.fixture
def holding(site, folder):
    """The site of one record with these fields, read with these settings."""

    def open_site(*fields, settings="", **options):
        client = site([marc("0", "245 00 $aLeer")], settings + LOCAL)
        index_records(folder, [marc("1", "245 00 $aDie Horen", *fields, **options)])
        return client

    return open_site


def test_copies_stand_by_library_ours_first_and_identical_ones_are_counted(holding):
    copies = ["DE-3$sC 1", "DE-2$sB 10", "DE-1$sA 1", "DE-2$sB 9", "DE-3$sC 1", "DE-3$sC 1"]
    record = page(holding(*(f"949    $a{c}" for c in copies), settings=OURS), "/records/main/1")
    assert texts(record, "#copies h2") == ["6 copies in 3 libraries"]
    assert texts(record, "#copies li") == [
        "DE-2 Shelfmark B 9",
        "DE-2 Shelfmark B 10",
        "DE-1 Shelfmark A 1",
        "DE-3 Shelfmark C 1 3 copies",
    ]
    assert texts(record, "#copies .library") == ["DE-2", "DE-1", "DE-3"]


def weekly():
    issues = [
        f"949    $a{library}$sZ {library[-1]}$v{year - 1980}.{year},Nr.{number}"
        for number in range(12, 0, -1)
        for year in range(1990, 2010)
        for library in ("DE-1", "DE-2")
    ]
    runs = ["949    $aDE-1$sZ 1$r1995", "949    $aDE-1$sZ 1$r10.1990 -", "949    $aDE-3$sM$r1990 -"]
    return [*issues, *runs]


def test_a_serial_begins_with_each_librarys_run_and_then_goes_year_by_year(holding):
    client = holding(*weekly(), settings=OURS, leader=SERIAL, year=1981)
    record = page(client, "/records/main/1")
    assert texts(record, "#copies li") == [
        "DE-2 Shelfmark Z 2 240 volumes and issues, 1990–2009",
        "DE-1 Shelfmark Z 1 Holdings: 10.1990 -",
        "DE-1 Shelfmark Z 1 Holdings: 1995 240 volumes and issues, 1990–2009",
        "DE-3 Shelfmark M Holdings: 1990 -",
    ]
    years = []
    while True:
        assert not record.cssselect("#issues details")
        years += texts(record, "#issues h3")
        if not (following := record.cssselect("#issues [rel=next]")):
            break
        record = page(client, following[0].get("href"))
    assert years == [str(year) for year in range(1990, 2010)]


def test_one_year_of_a_serial_is_on_one_page_in_order(holding):
    client = holding(*weekly(), settings=OURS, leader=SERIAL, year=1981)
    year = page(client, link(page(client, "/records/main/1"), "2008", ".year-index a"))
    *runs, ours, theirs = year.cssselect("#issues .copies li")
    assert [texts(run, ".library, .years") for run in runs] == [
        ["DE-1", "10.1990 -"],
        ["DE-3", "1990 -"],
    ]
    assert texts(ours, ".numbers bdi") == [f"28.2008,Nr.{number}" for number in range(1, 13)]
    assert texts(theirs, ".library") == ["DE-1"]
    assert "No single volume of this year" in text(page(client, "/records/main/1?year=1985"))


def test_a_hit_leads_to_one_librarys_volumes(holding):
    client = holding(*weekly(), settings=OURS, leader=SERIAL, year=1981)
    own = page(client, link(page(client, "/search?q=horen"), "240 volumes"))
    assert set(texts(own, "#copies .library, #issues .library")) == {"DE-2"}


def test_volumes_without_years_stand_by_their_numbers(holding):
    client = holding(*(f"949    $sZ 44$vv.{n}" for n in (10, 2, 1, 11, 3)), leader=SERIAL)
    record = page(client, "/records/main/1")
    assert texts(record, "#issues bdi") == ["v.1", "v.2", "v.3", "v.10", "v.11"]
    assert not record.cssselect("#issues h3, .to-year")


@pytest.mark.parametrize(
    ("volume", "years"),
    [
        ("Jg.2023:Nr.29(2023)", [2023]),
        ("Bd. 1850 (1998)", [1998]),
        ("Nr. 1907.2004", [2004]),
        ("54,2.2006 727-1208 Reg.", [2006]),
        ("5-6(1983-1985)", [1983, 1984, 1985]),
        ("2003/04", [2003, 2004]),
        ("2003/12", [2003]),
        ("1999/2000", [1999, 2000]),
        ("Heft 12", []),
    ],
)
def test_the_years_of_a_volume(volume, years):
    serial = Description(
        RecordLayer("1", "marc"), WorkLayer(), ExpressionLayer(), ManifestationLayer(year=1950)
    )
    assert list(years_of(Held(Item(volume=volume), serial))) == years


def test_a_real_weekly_opens_on_runs_and_has_a_year_on_one_page(tmp_path):
    for name in ("mab/hbz-lobid", "marc/hbz-lobid-alma"):
        source = name.partition("/")[2]
        werkschau.index_files(tmp_path, [shared(f"corpus/{name}")], source=source, workers=1)
    with visiting(tmp_path) as client:
        record = page(client, "/records/hbz-lobid/HT001387709")
        year = page(client, link(record, "2008", ".year-index a"))
    rows = texts(record, "#copies li")
    assert len(set(rows)) == len(rows) == 50
    assert "Holdings: 1.1947" in rows[0]
    assert (texts(year, "#issues h3")[1:], year.cssselect("#issues .pager")) == (["2008"], [])


E_HOLDINGS = (
    "924 1  $bDE-1$khttps://e.org/campus1",
    "924 1  $bDE-1$khttps://e.org/doi",
    "924 1  $bDE-2$khttps://e.org/doi",
)


def test_our_full_text_is_offered_and_those_of_others_are_named_and_folded(holding):
    settings = OURS + 'proxy_prefix = "https://p.example.org/?u="\n[libraries]\nDE-1 = "Campus"\n'
    client = holding(*E_HOLDINGS, settings=settings)
    ours = ["https://p.example.org/?u=https://e.org/doi"]
    assert (
        page(client, "/search?q=horen").xpath("//*[@class='edition']//a[@class='button']/@href")
        == ours
    )
    record = page(client, "/records/main/1")
    assert [a.get("href") for a in record.cssselect("#copies > .actions a")] == ours
    assert link(record, "Full text · Campus", "#copies details a") == "https://e.org/campus1"


def test_with_only_our_copies_another_librarys_full_text_is_not_offered(holding):
    client = holding(*E_HOLDINGS, settings=OURS + "only_our_copies = true\n")
    assert "campus1" not in client.get("/export/mods/main/1").text
    for url in ("/search?q=horen", "/records/main/1"):
        addresses = page(client, url).xpath("//@href")
        assert "https://e.org/doi" in addresses
        assert "https://e.org/campus1" not in addresses


@pytest.mark.parametrize(
    ("fields", "line"),
    [
        (("949    $aDE-1$sA 1", "949    $aDE-2$lM2$sB 2"), ["Our copy: Stacks · B 2"]),
        (("949    $aDE-1$sA 1",), []),
        (E_HOLDINGS, ["Full text"]),
    ],
)
def test_a_folded_hit_says_where_our_copy_stands_or_offers_our_full_text(
    site, folder, fields, line
):
    client = site([marc("0", "245 00 $aHoren")], OURS + LOCAL + 'locations = { M2 = "Stacks" }')
    index_records(folder, [marc("1", "245 00 $aDie Horen und Grazien", *fields)])
    assert texts(page(client, "/search?q=horen"), ".hit > .ours") == line


KOHA = """[sources.main]
system = "koha"
request_url = "https://opac.example.org/ask?b={barcode}&at={library}/{branch}/{shelves}&r={id}"
policies = { BK = { en = "Four weeks", de = "Vier Wochen" } }
"""


def test_an_exported_loan_a_named_policy_and_a_link_to_request_the_copy(site, folder):
    client = site([marc("0", "245 00 $aLeer", "999    $c0")], OURS + KOHA)
    copies = (
        "952    $aDE-2$bDE-2$cM / 2$oB 1$p4711$q2031-03-05$yBK",
        "952    $aDE-2$bDE-2$oB 2$p4712$11",
        "952    $aDE-1$bDE-1$oA 1$p4713$yBK",
    )
    export = folder.parent / "dump.xml"
    export.write_bytes(etree.tostring(marc("1", "245 00 $aDie Horen", "999    $c1", *copies)))
    os.utime(export, (datetime(2024, 2, 3, 12).timestamp(),) * 2)
    werkschau.index_files(folder, [export], workers=1)
    record = page(client, "/records/main/1")
    assert texts(record, "#copies li > .terms")[0] == (
        "On loan until Mar 5, 2031 (as of Feb 3, 2024) Four weeks Request"
    )
    assert [a.get("href") for a in record.cssselect("#copies .request")] == [
        "https://opac.example.org/ask?b=4711&at=DE-2/M/2&r=1"
    ]
    assert "Four weeks" not in texts(record, "#copies li")[-1]
    [hit] = client.get("/api/search?q=horen").json()["works"]
    assert hit["editions"][0]["items"][0]["due"] == "2031-03-05"
