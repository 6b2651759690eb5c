"""What the mappings hand on of imprints and hosts, and text that was escaped once too often."""

import pytest

from indexer import mappings
from indexer.formats import read
from indexer.model.description import Imprint
from indexer.vocabulary.entities import resolved
from tests.indexer.mappings.mab import records as mab
from tests.indexer.mappings.marc import records as marc
from tests.indexer.mappings.mods import test_mods as mods
from tests.indexer.mappings.sheet import test_sheet as sheet
from tests.needs import shared
from tests.webapp.displays.showing import set_with


@pytest.mark.parametrize(
    "description",
    [
        marc.describe("245 10 $aSalt &amp; caf&#233; /$cAnn Brook."),
        mab.described("001 1", "331 Salt &amp; caf&eacute;"),
        mods.described("", "<titleInfo><title>Salt &amp;amp; caf&amp;#xE9;</title></titleInfo>"),
        sheet.described("Salt &amp;amp; café"),
    ],
)
def test_a_character_reference_is_read_as_its_character(description):
    assert description.title == "Salt & café"


@pytest.mark.parametrize("text", ["R&D; B&B", "?id=1&copy=2", "&nosuch;", "a&#31;b", "&#xD800;"])
def test_what_is_no_reference_to_a_printable_character_stays(text):
    assert resolved(text) == text


def test_an_id_keeps_its_reference():
    assert mappings.identify(sheet.row(id="a&amp;b", title="T")) == "a&amp;b"
    assert mab.described("001 a&amp;b", "331 T").record.id == "a&amp;b"


def test_an_imprint_and_edition_in_the_original_script_alone():
    book = marc.book("880 __ $6250-00$aמהדורה 2", "880 __ $6260-00$aחיפה :\u200f$bפרדס,$c2009.")
    assert (book.imprints, book.year) == ((Imprint("חיפה", "פרדס"),), 2009)
    assert book.edition == "מהדורה 2"
    book = mab.titled_aleph("D10 1$a東京$6Jpan", "D12 1$a講談社$6Jpan").manifestation
    assert book.imprints == (Imprint("東京", "講談社"),)


def test_a_romanised_imprint_is_not_doubled():
    book = marc.book("260 __ $6880-01$aHefah :$bPardes", "880 __ $6260-01$aחיפה :$bפרדס")
    assert book.imprints == (Imprint("Hefah", "Pardes"),)


def test_an_agent_of_the_imprint_keeps_its_role():
    first = next(iter(read([shared("cases/mods.xml")]))).record
    assert mappings.describe(first).manifestation.imprints == (
        Imprint("Basel", "Verlag Amerbach"),
        Imprint("", "Froben", "printer"),
    )


@pytest.mark.parametrize(("place", "publisher"), [("Ulm", "Kern"), ("Bern", "")])
def test_a_volume_with_its_sets_place_has_its_publisher(place, publisher):
    shown = set_with(("331 Flüsse", "410 Ulm", "412 Kern"), ("089 1", f"410 {place}"))
    assert shown["2"].description.manifestation.imprints == (Imprint(place, publisher),)


def test_coded_details_of_a_host():
    coded = "773 08 $7|||s$gvolume:167$gnumber:87$gyear:2000$gpages:A645-A646"
    book = marc.book(coded, "773 08 $iIn:$tBörsenblatt$dUlm : Kern, 1945-2002", kind="aa")
    assert (book.host.details, book.year) == ("167 (2000), 87, A645-A646", 2000)


@pytest.mark.parametrize(("level", "year"), [("m", 2001), ("s", None)])
def test_a_chapter_has_the_year_of_its_book(level, year):
    book = marc.book(f"773 0_ $7nna{level}$tRivers$dYork : Hive, 2001$gp. 10-20", kind="aa")
    assert (book.year, book.host.imprints) == (year, (Imprint("York", "Hive"),))
