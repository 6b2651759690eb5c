"""Kinds of record, ids, deletions, and Aleph's habits."""

import pytest

from indexer import mappings
from indexer.errors import RecordError
from indexer.linking import link_all
from indexer.mappings.outcomes import Deletion, Skipped
from indexer.model.description import Item
from tests.indexer.mappings.mab.records import aleph, described, record, titled, titled_aleph

VOLUME_WITH_ITS_PARENT = aleph(
    "001 2$aSET1",
    "001 1$aVOL2",
    "010 1$aSET1",
    "037b2$ager",
    "089 Bd. 2",
    "100 2$pRanke, Ida$d1850-1920",
    "331 2$a<<Die>> Flüsse",
    "331 1$aElbe",
    "540a2$a3-16-148410-X",
    "Z30 2$1ZB$2MAG$3B 12/2",
    kind="u",
)


def test_a_volume_keeps_only_its_own_values_and_its_parents_as_a_stand_in():
    volume = mappings.describe(VOLUME_WITH_ITS_PARENT)
    book = volume.manifestation
    assert (volume.record.id, volume.record.issuance, book.title.text) == ("VOL2", "volume", "Elbe")
    assert volume.work.creators == volume.expression.languages == ()
    assert book.identifiers == book.carriers == ()
    assert volume.items == (Item("ZB", "MAG", "B 12/2"),)
    assert (book.part_of.targets, book.part_of.number) == (("SET1",), "Bd. 2")
    stand_in = book.part_of.stand_in
    assert (stand_in.record.id, stand_in.title) == ("SET1", "Die Flüsse")
    assert stand_in.items == ()


def test_a_volume_whose_set_is_absent_inherits_from_the_stand_in():
    (volume,) = link_all([mappings.describe(VOLUME_WITH_ITS_PARENT)])
    assert volume.title == "Die Flüsse. Bd. 2. Elbe"
    assert (volume.work.creators[0].name, volume.expression.languages) == ("Ranke, Ida", ("ger",))


def test_a_volume_coded_as_an_article_stays_in_its_set():
    volume = described("001 2", "010 1", "051 a", "089 [1]", "590 Schulprogramm", kind="u")
    assert volume.manifestation.part_of.targets == ("1",)
    assert volume.manifestation.host.title == "Schulprogramm"


def test_a_main_record_with_010_is_a_title_of_its_own_in_a_set():
    part_of = titled("010 7", "451 Corpus ; [1]").manifestation.part_of
    assert (part_of.targets, part_of.number, part_of.independent) == (("7",), "[1]", True)


def test_453m_links_a_set_and_453r_only_a_series():
    in_set = titled("451 Werke ; 3", "453m77", "456 13").manifestation
    assert (in_set.part_of.targets, in_set.part_of.independent) == (("77",), True)
    assert (in_set.part_of.number, in_set.part_of.sort_number) == ("3", "13")
    in_series = titled("451 Reihe ; 3", "453r77").manifestation
    assert (in_series.part_of, in_series.series[0].targets) == (None, ("77",))


@pytest.mark.parametrize(
    ("source", "deletion"),
    [
        (record("001 5", "003 20200102", status="d"), Deletion("5", changed="20200102")),
        (record("001 5", "015 9", "331 Still titled", status="u"), Deletion("5", successor="9")),
        (record("001 5", "012 1", status="d", kind="l"), Deletion("holdings:5")),
        (aleph("SYS 0042", "DEL 1$aY", status="v"), Deletion()),
    ],
)
def test_deletions_in_every_spelling(source, deletion):
    assert mappings.describe(source) == deletion


def test_a_live_record_answers_to_the_system_number_of_its_deletion_stub():
    assert titled_aleph("SYS 0042").record.system_ids == ("sys:0042",)


@pytest.mark.parametrize("kind", "ptkwsrxqmcv")
def test_authority_and_reference_records_are_skipped(kind):
    assert isinstance(described("001 5", "800 Name", kind=kind), Skipped)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        (record("001 5", "331 ", "410 Ulm"), "no title"),
        (record("001 5", "100 A 1", kind="l"), "names no title"),
        (record("331 Titel", status="d"), "neither 001 nor SYS"),
    ],
)
def test_a_useless_record_is_rejected_with_the_reason(source, reason):
    with pytest.raises(RecordError, match=reason):
        mappings.describe(source)


def test_ids_in_other_catalogues():
    lines = (
        "016 12-3‡ZDB",
        "025a0123X",
        "025z39-5",
        "025o0085",
        "026 HBZHT01",
        "026f107",
        "026 99",
    )
    assert set(titled(*lines).record.known_as) == {
        "(DE-600)12-3", "(DE-101)0123X", "(DE-600)39-5", "(OCoLC)85", "(DE-605)HT01", "(DE-576)107",
    }  # fmt: skip


def test_a_link_gains_the_code_of_the_records_own_network():
    volume = described("001 HT2", "010 HT1", "026 HBZHT2", kind="u")
    assert volume.manifestation.part_of.targets == ("HT1", "(DE-605)HT1")


@pytest.mark.parametrize(
    ("line", "changed"),
    [
        ("003 20090217000000.0", "20090217000000"),
        ("003 25.05.2011", "20110525"),
        ("002a19991118", "19991118"),
        ("003 gestern", ""),
    ],
)
def test_the_date_of_the_last_change(line, changed):
    assert titled(line).record.changed == changed
