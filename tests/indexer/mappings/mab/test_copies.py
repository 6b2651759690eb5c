import pytest

from indexer.mappings.outcomes import Holdings
from indexer.model.description import Item, Link
from tests.indexer.mappings.mab.records import described, titled, titled_aleph


@pytest.mark.parametrize(
    ("line", "item"),
    [
        ("544aDBF#2004 A 1", Item("DBF", shelfmark="2004 A 1", loan="reading_room")),
        ("544 2 an: Eu 9 #3", Item(shelfmark="2 an: Eu 9 #3")),
        ("088 $a61$b00000000$cA 1$eILL Ausleihe", Item("61", "", "A 1", loan="loan")),
        ("088 $a61$cA 1$eNicht ausleihb./FL", Item("61", "", "A 1", loan="reading_room")),
        ("088 $a61$cA 1$eVerlust", Item("61", "", "A 1", status="lost")),
        ("088 $a61$cA 1$eHandapparat", Item("61", "", "A 1", loan_text="Handapparat")),
        ("088 $a61$cA 1$ekeine Angabe", Item("61", "", "A 1")),
        ("088 DNW$bVERW$cZ 1$d1992 -$e05", Item("DNW", "VERW", "Z 1", run="1992 -")),
        ("LOC $aP1$b11$dABC 12$i2003/77", Item("P1", "11", "ABC 12")),
        ("200 $01$b1.1947 -$c3$fZ 5$gLS$2F1", Item("F1", "LS", "Z 5", run="1.1947 -", gaps="3")),
    ],
)
def test_each_source_of_copies(line, item):
    book = titled(line)
    assert (book.items, book.agents) == ((item,), [])


def test_a_library_alone_is_listed_only_where_none_of_its_copies_is():
    lines = ("088 $a5", "088 $a5$cA 1", "088 $a5$cA 1", "088 $a6", "088 $a6", "LOW $aM0001")
    assert titled(*lines).items == (Item("5", "", "A 1"), Item("5", "", "A 1"), Item("6"))


def test_a_run_that_hbz_lists_twice_is_one():
    items = titled_aleph("088  $a38$cZ 5$d1.1947 -", "200 9$b1.1947 -$c3$fZ 5$2K1").items
    assert items == (Item("38", "", "Z 5", run="1.1947 -", gaps="3"),)


def test_aleph_items_take_their_collections_name_and_are_not_counted_twice():
    assert titled_aleph(
        "Z30 1$1ZB$2M3$3D 8/1991$h1991, Juli",
        "AVA  $bZB$cMagazin$dD 8/1991$jM3",
        "AVA  $bZB$cLesesaal$dL 1$jLS",
    ).items == (Item("ZB", "Lesesaal", "L 1"), Item("ZB", "Magazin", "D 8/1991", "1991, Juli"))


LOCAL = ("012 77", "071 21", "100 A 1", "100sA 00001", "105 LS", "125aMit Beil.", "125bSchimmel")
LOCAL_ITEM = Item("21", "LS", "A 1", note="Mit Beil.")


@pytest.mark.parametrize("kind", "le")
def test_a_local_record_is_holdings(kind):
    assert described("001 5", *LOCAL, kind=kind) == Holdings("holdings:5", ("77",), (LOCAL_ITEM,))


def test_a_local_records_runs():
    coded = described("001 5", "012 77", "210b$d3$j1991", kind="l")
    stated = described("001 5", "012 77", "071 21", "200 $b1 - 9$fZ 2", kind="l")
    assert coded.items + stated.items == (Item(run="3.1991 -"), Item("21", "", "Z 2", run="1 - 9"))


def test_local_records_inside_the_title():
    block = ["000 xxxxxcM2.01200024      l", *LOCAL, "655e$uhttp://example.org/a"]
    copy = ["000 xxxxxcM2.01200024      e", "100 A 1+2"]
    deleted = ["000 xxxxxdM2.01200024      l", "071 25", "100 B 1"]
    book = titled(*(f"LOK {line}" for line in block + copy + deleted))
    assert book.items == (LOCAL_ITEM, Item("21", "", "A 1+2"))
    assert (book.agents, book.manifestation.links[0].url) == ([], "http://example.org/a")


@pytest.mark.parametrize(
    ("carrier", "subfields", "link"),
    [
        ("a", "$3Inhaltsverzeichnis", ("contents", "unknown", "Inhaltsverzeichnis")),
        ("a", "$304", ("contents",)),
        ("a", "$yTitel$xZusätzliche Angaben", ("other",)),
        ("a", "$3Volltext$zkostenfrei", ("full_text", "free", "Volltext")),
        ("||||||||g", "$xVerlag; 1.1994 -", ("full_text", "unknown", "", "1.1994 -")),
        ("||||||||g", "$A2", ("other",)),
        ("||||||||g", "$zIm Hochschulnetz", ("full_text", "licensed", "Im Hochschulnetz")),
    ],
)
def test_links(carrier, subfields, link):
    book = titled(f"050 {carrier}", f"655e$uhttp://example.org/a{subfields}").manifestation
    assert book.links == (Link("http://example.org/a", *link),)
