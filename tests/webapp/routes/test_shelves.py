import random
import shutil
from itertools import chain

import pytest
from lxml import etree

import werkschau
from indexer.query import shelves as shelves_module
from tests.needs import ROOT
from tests.webapp.shelved_site import book, long_shelf
from tests.webapp.sites import SERIAL, index_records, link, marc, page, texts, visiting

OURS = '[site]\nour_libraries = ["DE-9"]\n{}\n[libraries]\nDE-9 = "Zentrale"\nDE-1 = "Archiv"\n'
TWO_LIBRARIES = (
    ("a", "Alpha", ["DE-1:Fremd 1", "DE-9:Z 10"]),
    ("b", "Beta", ["DE-9:Z 9"]),
    ("c", "Gamma", ["DE-1:Fremd 2"]),
)


def books(rows):
    return [book(record_id, title, marks=marks) for record_id, title, marks in rows]


def places(root):
    return texts(root, ".spines .place")


def walk(client, url, direction="next", selector=".spines li"):
    """The entries of each page in turn."""
    while url:
        shown = page(client, url)
        yield texts(shown, selector)
        url = next((a.get("href") for a in shown.cssselect(f"a[rel={direction}]")), None)


def test_the_shelf_is_in_shelf_order_and_leads_to_the_records(site):
    marks = ["833.912 M281", "833.92 A1", "QA76.73 .P98", "QA76.9 .A25", "Z 9", "Z 10"]
    client = site(
        [book(f"r{n}", f"Titel {9 - n}", marks=[f"DE-1:{m}"]) for n, m in enumerate(marks)]
    )
    shelf = page(client, link(page(client, "/browse/title"), "Shelfmarks"))
    assert places(shelf) == marks
    assert texts(shelf, ".spines .facts")[0] == "Autorr0, Ida 2000"
    assert link(shelf, "Titel 9") == "/records/main/r0"
    for typed, first in (("qa76.9", marks[3]), ("z10", "Z 10"), ("R", "Z 9"), ("?", marks[0])):
        assert places(page(client, "/browse/shelfmark", params={"start": typed}))[0] == first
    assert "no entries from here on" in client.get("/browse/shelfmark?start=zz").text


def test_pages_turn_both_ways_even_within_one_shelfmark(site, monkeypatch):
    alike = [book(f"e{n}", f"Datei {n:02}", marks=["DE-1:Z 20"]) for n in range(50)]
    client = site(long_shelf(69) + alike + books(TWO_LIBRARIES[1:2]))
    forwards = list(walk(client, "/browse/shelfmark?library=DE-1"))
    entries = [entry for each in forwards for entry in each]
    assert [len(each) for each in forwards] == [40, 40, 39]
    assert len(set(entries)) == 119
    assert entries[20].startswith("Z 20 Datei 00")
    backwards = list(walk(client, "/browse/shelfmark?library=DE-1&start=Z 69~999", "prev"))
    assert backwards[:2] == [[], entries[-40:]]
    assert backwards[-1] == entries[:40]
    monkeypatch.setattr(shelves_module, "_ENTRIES_READ", 25)
    assert list(chain(*walk(client, "/browse/shelfmark?library=DE-1"))) == entries


def test_copies_side_by_side_are_one_entry_and_volumes_stand_by_number(site):
    client = site(
        [
            book("a", "Lehrbuch", marks=["DE-1:A 1", "DE-1:A 1+1", "DE-1:A 1+2", "DE-1:C 1"]),
            book("b", "Aal", marks=["DE-1:B 1$3Bd. 10"]),
            book("c", "Zander", marks=["DE-1:B 1$3Bd. 2"]),
            book("d", "Blatt", marks=["DE-1:D 1$31990", "DE-1:D 1$31991"], leader=SERIAL),
        ]
    )
    expected = ["A 1 to A 1+2", "B 1 Bd. 2", "B 1 Bd. 10", "C 1", "D 1"]
    assert places(page(client, "/browse/shelfmark")) == expected


def test_each_library_has_a_shelf_and_ours_is_first(site):
    client = site(books(TWO_LIBRARIES), OURS.format(""))
    shelf = page(client, "/browse/shelfmark")
    assert texts(shelf, ".jump option") == ["Zentrale", "Archiv"]
    assert places(shelf) == ["Z 9", "Z 10"]
    assert places(page(client, "/browse/shelfmark?library=DE-1")) == ["Fremd 1", "Fremd 2"]
    assert places(page(client, "/records/main/a")) == ["Z 9", "Z 10"]
    assert places(page(client, "/records/main/c")) == ["Fremd 1", "Fremd 2"]
    page(client, "/browse/shelfmark?library=DE-0", 404)


def test_without_our_libraries_the_largest_shelf_opens(site):
    stray = marc("s", "245 10 $aIrrläufer", "852    $hS 1")
    client = site([stray, *books(TWO_LIBRARIES[:2])])
    shelf = page(client, "/browse/shelfmark")
    assert places(shelf) == ["Z 9", "Z 10"]
    [menu] = shelf.cssselect(".jump select")
    assert (menu.label.text, menu.value) == ("Library", "DE-9")
    assert places(page(client, "/browse/shelfmark?library=-")) == ["S 1"]


def test_only_our_copies_hides_the_other_shelves(site):
    client = site(books(TWO_LIBRARIES), OURS.format("only_our_copies = true"))
    page(client, "/browse/shelfmark?library=DE-1", 404)
    for url in ("/browse/shelfmark", "/browse/shelfmark?start=Fremd"):
        assert places(page(client, url)) == ["Z 9", "Z 10"]
        assert "Archiv" not in client.get(url).text
    assert page(client, "/records/main/c").cssselect("#shelf") == []


def test_a_hidden_or_lost_copy_is_not_on_the_shelf(site, folder):
    settings = (
        '[sources.main]\nsuppress_locations = ["Tresor"]\n'
        'copy_fields = [{ tag = "949", location = "l", shelfmark = "s", status = "t" }]'
    )
    folder.mkdir()
    (folder / "werkschau.toml").write_text(settings)
    copies = ("949    $lSaal$sA 1", "949    $lTresor$sA 2", "949    $lSaal$sA 3$tlost")
    client = site([book(f"r{n}", f"Titel {n}", each) for n, each in enumerate(copies)], settings)
    assert texts(page(client, "/browse/shelfmark"), ".spines li") == [
        "A 1 Titel 0 Autorr0, Ida 2000 Saal"
    ]
    assert page(client, "/records/main/r2").cssselect("#shelf") == []


def test_a_record_shows_its_neighbours_and_leads_to_the_shelf(site):
    client = site(long_shelf(20))
    record = page(client, "/records/main/b10")
    assert places(record) == [f"Z {n}" for n in range(7, 14)]
    assert texts(record, "#shelf [aria-current] b") == ["Buch 10"]
    assert places(page(client, link(record, "Go along the shelf")))[:7] == places(record)
    assert places(page(client, "/records/main/b1")) == [f"Z {n}" for n in range(1, 8)]
    assert places(page(client, "/records/main/b20")) == [f"Z {n}" for n in range(17, 21)]


def test_editions_with_one_shelfmark_each_find_their_own_place(site):
    same = ("100 1  $aMann, Thomas", "245 10 $aDer Zauberberg", "852    $aDE-1$hMann")
    client = site([marc(f"z{n}", *same, year=1950 + n) for n in range(12)])
    for n in range(12):
        record = page(client, f"/records/main/z{n}")
        assert texts(record, "#shelf [aria-current] .facts") == [f"Mann, Thomas {1950 + n}"]


def test_a_record_leads_to_the_shelves_of_our_other_libraries(site):
    client = site(books(TWO_LIBRARIES), OURS.format("").replace('"DE-9"]', '"DE-9", "DE-1"]'))
    other = link(page(client, "/records/main/a"), "The shelf in Archiv")
    assert places(page(client, other)) == ["Fremd 1", "Fremd 2"]


def test_a_catalogue_without_shelfmarks_or_classes_does_not_offer_them(site):
    client = site([book("a", "Alpha")])
    for url in ("/", "/browse/title"):
        assert "/browse/shelfmark" not in client.get(url).text
        assert "/browse/class" not in client.get(url).text
    for url in ("/browse/shelfmark", "/browse/class"):
        assert "no entries yet" in client.get(url).text


def test_an_index_of_the_first_release_has_the_lists_after_its_next_run(folder):
    shutil.copytree(ROOT / "tests/releases/format-1/catalog", folder)
    with visiting(folder) as client:
        assert "no entries yet" in client.get("/browse/shelfmark?lang=en").text
        assert "no entries yet" in client.get("/browse/class?lang=en").text
        index_records(folder, long_shelf(1), source="more")
        assert places(page(client, "/browse/shelfmark")) != []
        assert "500.001" in client.get("/browse/class?scheme=ddc&start=500").text


def test_a_stale_index_that_filed_otherwise_is_still_served(site, monkeypatch):
    client = site(long_shelf(3))
    monkeypatch.setattr("indexer.schema.filing.shelf_key", str.upper)
    monkeypatch.setattr("indexer.query.classes.filed_class", str)
    assert page(client, "/records/main/b2").cssselect("#shelf") == []
    assert texts(page(client, "/browse/class"), ".place") == ["500.001", "500.002", "500.003"]


@pytest.mark.parametrize("path", ["/browse/shelfmark", "/browse/class"])
def test_any_start_gives_a_page(site, path):
    client = site(long_shelf(3))
    for start in (
        "~",
        "~0",
        "~999999999",
        "\x01",
        "\x00",
        "~~1",
        "²~²",
        "9" * 5000,
        "<b>",
        "\U0010ffff",
    ):
        assert "<b>" not in client.get(path, params={"start": start}).raise_for_status().text


def test_an_update_gives_the_lists_of_a_rebuild(tmp_path, engine_options):
    chance = random.Random(1)

    def drawn(n):
        marks = [f"DE-{chance.randint(1, 2)}:Z {chance.randint(1, 12)}" for _ in range(n % 3)]
        return book(
            f"r{n}", f"Titel {n}", f"082 04 $a50{chance.randint(0, 9)}.{n % 4}", marks=marks
        )

    def lists(name, *runs):
        for at, records in enumerate(runs):
            export = tmp_path / f"{name}{at}.xml"
            export.write_bytes(
                b"<collection>%s</collection>" % b"".join(map(etree.tostring, records))
            )
            options = engine_options if name == "updated" else {}
            werkschau.index_files(tmp_path / name, [export], workers=1, **options)
        urls = ("shelfmark?library=DE-1", "shelfmark?library=DE-2", "class")
        with visiting(tmp_path / name) as client:
            found = [list(walk(client, f"/browse/{url}", selector=".filed li")) for url in urls]
            return found, texts(page(client, "/records/main/r1"), "#shelf li")

    first, changes = [drawn(n) for n in range(80)], [drawn(n) for n in range(70, 90)]
    updated = lists("updated", first, changes)
    assert all(pages[0] for pages in updated[0])
    assert updated[1]
    assert updated == lists("rebuilt", first[:70] + changes)
