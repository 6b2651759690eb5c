from itertools import chain

import pytest

from indexer.pipeline.backup import back_up
from indexer.query.captions import caption_doubts, captions_of
from indexer.settings import checked_settings
from tests.webapp.routes.test_shelves import walk
from tests.webapp.shelved_site import book, long_shelf
from tests.webapp.sites import link, marc, page, texts
from werkschau.settings_check import doubtful_settings

DEWEY = '[classes.ddc]\ncaptions = "ddc.csv"\n'
ORDERS = {
    "ddc": ["004", "004.6", "050", "833", "833.912", "833.92", "B"],
    "lcc": ["Q180", "QA9", "QA76", "QA76.73.P98", "QA 76.9", "QA761"],
    "rvk": ["GM 4780", "GM 4782", "ST 250 J35", "ST 250 J4", "ST 277"],
    "udc": ["(075)", "82", "821.111", '821.112.2-31"19"', "83", "9*"],
    "local": ["Ge 2", "Ge 2.9", "Ge 2.10", "Ge 10", "Kunst & Musik (alt)"],
}


def classed(record_id, scheme, *numbers):
    return book(record_id, f"Titel {record_id}", *(f"084    $a{n}$2{scheme}" for n in numbers))


def total(client, url):
    return client.get(f"/api{url}").json()["total"]


def test_classes_are_in_their_schemes_order_and_lead_to_their_works(site):
    pairs = [(scheme, number) for scheme, numbers in ORDERS.items() for number in numbers]
    client = site([classed(f"r{n}", *pair) for n, pair in enumerate(reversed(pairs))])
    first = page(client, link(page(client, "/"), "Classes"))
    assert [each.get("value") for each in first.cssselect(".jump option")] == [
        "local", "ddc", "rvk", "lcc", "udc",
    ]  # fmt: skip
    for scheme, numbers in ORDERS.items():
        listed = page(client, f"/browse/class?scheme={scheme}")
        assert texts(listed, ".index .place") == numbers
        assert {total(client, a.get("href")) for a in listed.cssselect(".index a")} == {1}
    assert texts(page(client, "/browse/class?scheme=lc&start=qa76.8"), ".place")[0] == "QA 76.9"
    page(client, "/browse/class?scheme=msc", 404)


def test_a_class_counts_works_in_all_its_spellings_and_in_its_own_scheme_alone(site):
    one_work = ("100 1  $aMann, Thomas", "245 10 $aDer Zauberberg", "084    $aST 277$2rvk")
    client = site(
        [
            marc("a", *one_work, year=1950),
            marc("b", *one_work, year=1960),
            book("c", "Zuletzt", "084    $ast277$2RVK"),
            book("d", "Ohne Angabe", "084    $aST 277", "084    $a--"),
        ],
        '[site]\nour_libraries = ["DE-1"]\nheld = "ours"',
    )
    for scheme, row, works in (("rvk", "ST 277 2 works", 2), ("other", "ST 277 1 work", 1)):
        listed = page(client, f"/browse/class?scheme={scheme}")
        assert texts(listed, ".index li") == [row]
        assert len(page(client, link(listed, "ST 277")).cssselect(".hit")) == works


def test_pages_turn_both_ways(site):
    client = site([*long_shelf(85), classed("x", "rvk", "ST 277"), classed("y", "bk", "17.97")])
    forwards = list(walk(client, "/browse/class?scheme=ddc", selector=".place"))
    assert list(chain(*forwards)) == [f"500.{n:03}" for n in range(1, 86)]
    backwards = walk(client, "/browse/class?scheme=ddc&start=500.081", "prev", ".place")
    assert list(backwards) == forwards[::-1]


def test_a_record_links_its_classes_with_their_captions(site, folder):
    client = site([classed("a", "ddc", "833.912", "943"), classed("b", "ddc", "004")], DEWEY)
    (folder / "ddc.csv").write_text("830;German literature\n943;Germany <&>\n")
    record = page(client, "/records/main/a")
    assert texts(record, "#fields dt")[-1] == "Dewey (DDC)"
    assert texts(record, "#fields dd")[-1] == "833.912 (830 German literature) 943 Germany <&>"
    listed = page(client, link(record, "833.912"))
    assert texts(listed, ".above, .index a") == [
        "830 German literature", "833.912", "943 Germany <&>",
    ]  # fmt: skip


def test_a_class_that_is_listed_is_no_heading_as_well(site, folder):
    client = site([classed("a", "ddc", "830", "830.9", "833", "833.9", "834", "900")], DEWEY)
    (folder / "ddc.csv").write_text("830;Literature\n833;Fiction\n")
    assert texts(page(client, "/browse/class"), ".above, .index a") == [
        "830 Literature", "830.9", "833 Fiction", "833.9", "830 Literature", "834", "900",
    ]  # fmt: skip


def test_a_changed_file_shows_at_once_in_the_readers_language(site, folder):
    settings = '[classes.ghb]\nlabel = "Ours"\ncaptions = { en = "en.tsv", de = "de.tsv" }'
    client = site([classed("a", "ghb", "TWR"), classed("b", "ddc", "004")], settings)
    before = client.get("/browse/class")
    (folder / "en.tsv").write_text("TWR\tComputing")
    (folder / "de.tsv").write_text("twr\tInformatik")
    after = page(client, "/browse/class", headers={"If-None-Match": before.headers["etag"]})
    assert texts(after, ".filed h2, .index a") == ["Ours", "TWR Computing"]
    assert texts(page(client, "/browse/class?lang=de"), ".index a") == ["TWR Informatik"]


def read(tmp_path, content, scheme="ddc"):
    (tmp_path / "c.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    settings = checked_settings({"classes": {scheme: {"captions": "c.csv"}}})
    faults = [doubt.reason for doubt in caption_doubts(tmp_path, settings)]
    return captions_of(tmp_path, settings, scheme, "en"), faults


@pytest.mark.parametrize(
    "content",
    [
        "004;Daten, Netze; Geräte\n830;Literatur",
        "004\tDaten, Netze; Geräte\r\n\r\n830\tLiteratur\r\n".encode("utf-16"),
        'Unsere Systematik\n\nNummer,Text\n"004","Daten, Netze; Geräte"\n,\n830,Literatur,,\n',
        '004;"Daten, Netze; Geräte";geprüft\n830;Literatur;\n',
        "# Stand 2020\n 004 ; Daten, Netze; Geräte \n830;Literatur\n830;Literatur\n".encode(
            "cp1252"
        ),
    ],
)
def test_captions_as_editors_and_spreadsheets_save_them(tmp_path, content):
    captions, faults = read(tmp_path, content)
    assert list(captions.by_name.values()) == [
        ("004", "Daten, Netze; Geräte"),
        ("830", "Literatur"),
    ]
    assert faults == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("830", 'it needs a class and its caption, with ";" between them'),
        ("830 Literatur", 'it needs a class and its caption, with ";" between them'),
        ("4;Informatik", '"4" is no Dewey number'),
        ("833,9;Romane", '"833,9" is no Dewey number'),
        ('830;"Literatur', "a quotation mark is never closed"),
        ("100;Denken", '"100" has another caption further up'),
    ],
)
def test_a_broken_line_is_named_and_costs_only_itself(tmp_path, line, cause):
    captions, [fault] = read(tmp_path, f"100;Philosophie\n{line}\n900;Geschichte\n")
    assert f"c.csv, line 2: {cause}" in fault
    assert list(captions.by_name.values()) == [("100", "Philosophie"), ("900", "Geschichte")]


@pytest.mark.parametrize(
    ("number", "above"),
    [("QA76.73.P98", "QA76"), ("QA761", "QA"), ("QA7.5", "QA7"), ("QB1", "Q"), ("Z1", None)],
)
def test_the_class_above_never_cuts_a_whole_number(tmp_path, number, above):
    captions, _ = read(tmp_path, "Q;Science\nQA;Mathematics\nQA7;Essays\nQA76;Computers", "lcc")
    found = captions.nearest(number)
    assert (found and found.number) == above


def test_a_broken_first_line_is_not_taken_for_a_heading(tmp_path):
    captions, [fault] = read(tmp_path, "ST 250 Sprachen\n12,2;Kunst\n", "local")
    assert "line 1: it needs a class and its caption" in fault
    assert list(captions.by_name.values()) == [("12,2", "Kunst")]


def test_a_backup_has_the_captions(site, folder, tmp_path):
    site([classed("a", "ddc", "004")], DEWEY)
    (folder / "ddc.csv").write_text("004;Informatik")
    back_up(folder, tmp_path / "saved")
    assert (tmp_path / "saved/ddc.csv").read_text() == "004;Informatik"


def test_commands_warn_of_a_file_that_gives_no_captions(site, folder):
    site([classed("a", "ddc", "004")], DEWEY)
    [warning] = doubtful_settings(folder)
    assert "classes.ddc.captions" in warning
    assert "ddc.csv cannot be read (No such file or directory)" in warning
    (folder / "ddc.csv").write_bytes(b"PK\x03\x04\x00\x00")
    assert "is not a text file. Save it as CSV." in doubtful_settings(folder)[0]
    (folder / "ddc.csv").write_text("")
    assert "has no line with a class" in doubtful_settings(folder)[0]
