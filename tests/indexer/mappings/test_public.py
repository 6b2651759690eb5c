"""The edges of the decision about what is public. tests/privacy follows markers to the outputs."""

import unicodedata

import pytest

from indexer import mappings
from indexer.formats.record import Field, Record
from indexer.mappings.outcomes import Deletion
from indexer.model.description import Item
from indexer.settings import CopyField, FieldMatch, SourceSettings
from tests.indexer.mappings.mab import records as mab
from tests.indexer.mappings.marc import records as marc

CLOSED = SourceSettings(suppress_locations=("Closed",))
SIERRA = "907 __ $a.b10000012"


def in_marc(*lines):
    return marc.record("001 1", marc.TITLE, *lines)


def in_mab(*lines):
    return mab.record("001 1", "331 Titel", *lines)


def in_mods(body):
    title = "<titleInfo><title>T</title></titleInfo>"
    return Record("mods", xml=f'<mods xmlns="http://www.loc.gov/mods/v3">{title}{body}</mods>')


def items(record, settings=CLOSED):
    return mappings.describe(record, settings=settings).items


def view(record, settings=CLOSED):
    return "\n".join(f"{line.tag} {line.text}" for line in mappings.source_view(record, settings))


@pytest.mark.parametrize(
    ("lines", "is_hidden"),
    [
        ([SIERRA, "998 __ $en"], True),
        ([SIERRA, "998 __ $ed"], True),
        ([SIERRA, "998 __ $e-"], False),
        (["907 __ $am", "998 __ $en"], False),
    ],
)
def test_998_suppresses_only_a_record_from_sierra(lines, is_hidden):
    assert isinstance(mappings.describe(in_marc(*lines)), Deletion) == is_hidden


def test_a_remark_that_only_has_the_word_hides_no_copy():
    assert items(in_marc("852 __ $bMain$hA 1$xfound hidden behind a shelf")) != ()


@pytest.mark.parametrize(
    ("tag", "lines"),
    [
        ("852", ["852 4_ $bBR1$aQQ$xhidden"]),
        ("952", ["952 ff $aQQ$t1"]),
        ("ITM", ["HOL __ $822$gtrue", "ITM __ $H22$aQQ"]),
        ("ITM", ["H52 __ $822$bMain$cClosed", "ITM __ $H22$aQQ"]),
    ],
)
def test_a_configured_copy_stays_hidden_if_its_system_hides_it(tag, lines):
    rule = CopyField(tag, shelfmark="a")
    settings = SourceSettings(copy_fields=(rule,), suppress_locations=("Closed",))
    assert items(in_marc(*lines), settings) == ()
    assert "QQ" not in view(in_marc(*lines), settings)


def test_a_class_number_that_serves_as_shelfmark_is_hidden_with_its_copy():
    rule = CopyField("084", location="q", shelfmark="a")
    settings = SourceSettings(copy_fields=(rule,), suppress_locations=("Closed",))
    record = in_marc("084 __ $aA 1$qOpen", "084 __ $aQQ$qClosed")
    description = mappings.describe(record, settings=settings)
    assert description.items == (Item(location="Open", shelfmark="A 1"),)
    assert "A 1" in repr(description.work.classes)
    assert "QQ" not in repr(description) + view(record, settings)


def test_a_hidden_copys_field_is_left_out_even_if_a_visible_copy_has_its_equal():
    record = in_marc("852 __ $bOpen", "866 30 $a1950 -", "852 __ $bClosed", "866 30 $a1950 -")
    assert view(record).count("866") == 1


def test_a_link_number_of_a_hidden_copy_takes_no_heading_and_no_other_copys_note():
    lines = ["852 __ $81$bClosed", "852 __ $82$bOpen", "500 __ $82$aWorn", "650 _0 $81$aPrague"]
    assert all(word in view(in_marc(*lines)) for word in ("Worn", "Prague"))


def test_a_place_matches_however_its_letters_and_blanks_were_typed():
    typed = unicodedata.normalize("NFD", " bücher  MAGAZIN")
    settings = SourceSettings(suppress_locations=(typed, ""))
    record = in_mab("088 $a5$bBücher Magazin$cQQ", "088 $a5$cA 1")
    assert items(record, settings) == (Item("5", shelfmark="A 1"),)


@pytest.mark.parametrize("siglum", ["6", "Kn 28", "Hag 4/E", "385 M", "DE-Kn28", "DE-MUS", "AHB"])
def test_a_siglum_alone_in_088_is_a_holding_library(siglum):
    assert items(in_mab(f"088 $a{siglum}")) == (Item(siglum),)


@pytest.mark.parametrize("line", ["088 Geschenk", "088 $aRechnung 2019 offen", "088 1.1950 -"])
def test_other_words_in_088_are_private(line):
    assert items(in_mab(line)) == ()
    assert "088" not in view(in_mab(line))


def test_a_mab_field_described_in_the_settings_gives_one_copy():
    settings = SourceSettings(copy_fields=(CopyField("088", shelfmark="c"),))
    assert items(in_mab("088 $aClerk$cA 1"), settings) == (Item(shelfmark="A 1"),)


def test_one_hidden_run_leaves_the_rest_of_a_local_record():
    lines = ["012 1", "071 5", "200 $b1950 -$fQQ$gClosed", "200 $b1990 -$fA 1$gOpen"]
    record = mab.record("001 7", *lines, kind="l")
    assert items(record) == (Item("5", "Open", "A 1", run="1990 -"),)


def test_another_librarys_local_record_follows_a_hidden_one():
    start = "LOK 000 xxxxxnM2.01200024      l"
    record = in_mab(start, "LOK 071 Closed", "LOK 100 QQ", start, "LOK 071 5", "LOK 100 A 1")
    assert items(record) == (Item("5", shelfmark="A 1"),)


def test_what_aleph_repeats_of_a_suppressed_set_is_left_out():
    lines = ["001 1$a2", "010 1$a1", "331 1$aBriefe", "331 2$aQQ", "STA 2$aSUPPRESSED"]
    record = mab.aleph(*lines, kind="u")
    assert mappings.describe(record).manifestation.title.text == "Briefe"
    assert "QQ" not in repr(mappings.describe(record)) + view(record)


def test_a_librarys_own_link_is_hidden_with_the_library():
    record = mab.aleph("001 1$a1", "331 1$aT", "655e9$uhttp://example.org/QQ$2Closed")
    assert "QQ" in view(record, SourceSettings())
    assert "QQ" not in repr(mappings.describe(record, settings=CLOSED)) + view(record)


def test_a_shelfmark_in_a_location_of_its_own_is_hidden_with_the_library():
    record = in_mods(
        "<location><physicalLocation>Closed</physicalLocation></location>"
        "<location><shelfLocator>QQ</shelfLocator></location>"
        "<location><url>https://example.org/scan</url></location>"
    )
    assert items(record) == ()
    assert "QQ" not in view(record) and "example.org/scan" in view(record)


@pytest.mark.parametrize(
    ("rule", "is_hidden"),
    [
        (FieldMatch("extension/flow"), True),
        (FieldMatch("extension/flow", "@state", "DRAFT"), True),
        (FieldMatch("extension/flow", "step", "review"), True),
        (FieldMatch("extension", value="review"), True),
        (FieldMatch("extension/flow[@state='draft']/step"), True),
        (FieldMatch("extension/flow[@state='done']"), False),
        (FieldMatch("extension/flow", "@owner"), False),
        (FieldMatch("extension/flow", value="rev"), False),
        (FieldMatch("flow"), False),
        (FieldMatch("942", "n", "1"), False),
    ],
)
def test_a_rule_names_a_mods_element_by_its_path(rule, is_hidden):
    record = in_mods(
        '<extension><x:flow xmlns:x="urn:x" state="draft">'
        "<x:by>Ada</x:by><x:step>Review</x:step></x:flow></extension>"
    )
    settings = SourceSettings(suppress_fields=(rule,))
    assert isinstance(mappings.describe(record, settings=settings), Deletion) == is_hidden
    assert (view(record, settings) == "") == is_hidden


@pytest.mark.parametrize(("cell", "is_hidden"), [("Prag; Gesperrt", True), ("Ungesperrt", False)])
def test_a_rule_matches_one_value_of_a_cell(cell, is_hidden):
    record = Record("sheet", fields=(Field("title", "", "T"), Field("subjects", "", cell)))
    settings = SourceSettings(suppress_fields=(FieldMatch("subjects", value="gesperrt"),))
    assert isinstance(mappings.describe(record, settings=settings), Deletion) == is_hidden
