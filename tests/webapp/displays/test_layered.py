"""The layer view against the five examples of the paper on MAB2 and FRBR."""

import re

import pytest

from indexer.model.inherited import own_description
from tests.indexer.mappings.mab.records import outcomes_of
from tests.needs import shared
from tests.webapp.displays.showing import monograph, pairs, set_with, shown_by_id
from webapp.displays import Shown, as_text, layers

IDS = ["970846126", "00155925", "00004510", "972782109", "972768815", "972768890"]


def as_we_write_it(label, text):
    """Without the paper's non-sort marks, rules, and abbreviations for want of room."""
    text = re.sub("[¬→←]|-(?=\\[)|(?<=])-", "", text).rstrip(" -")
    return label.removesuffix(" DDB"), text.replace("Stückt.", "Stücktitel")


def rows_in_the_paper(index):
    paper = shared("specs/mab-to-frbr.de.txt").read_text("utf-8").partition("Anhang 1: Feld")[0]
    printout = [block for block in paper.split("```") if "0 MAB --" in block][index]
    layer = None
    for line in printout.splitlines():
        if re.match(r"\d ", line):
            layer = int(line[0])
        if codes := re.search(r"Satzstatus (\w) -- Satztyp (\w)", line):
            yield from ((0, "Satzstatus", codes[1]), (0, "Satztyp", codes[2]))
        elif ": " in line:
            yield layer, *as_we_write_it(*line.strip().split(": ", 1))


@pytest.mark.parametrize(("index", "record_id"), list(enumerate(IDS)))
def test_each_value_stands_in_the_layer_where_the_paper_has_it(index, record_id):
    shown = shown_by_id(outcomes_of("examples/six-records.mab")[0])[record_id]
    ours = {
        (number, row.label, row.text.partition(" – ")[0])
        for number, section in enumerate(layers(Shown(own_description(shown.description)), "de"))
        for row in section.rows
    }
    theirs = set(rows_in_the_paper(index))
    assert len(theirs) > 10
    assert theirs - ours == set()


def test_what_the_paper_could_not_place_stays_on_the_manifestation():
    shown = monograph("030 g", "331 Titel", "359 von Ute Roth", "501 Lizenz", "544 A 1")
    assert as_text("layers", shown, "de").split("\n") == [
        "0 MAB",
        "   Identifikationsnummer: 1",
        "   Satzstatus: n",
        "   Satztyp: h",
        "   Bearbeitungsstatus: vervollständigt CIP",
        "   Erscheinungsform: Einbändiges Werk, nicht Stücktitel",
        "1 Work",
        "   Hauptsachtitel: Titel",
        "2 Expression",
        "   Inhaltstyp: Text",
        "3 Manifestation",
        "   Verfasserangabe: von Ute Roth",
        "   Anmerkung: Lizenz",
        "4 Item",
        "   Signatur: A 1",
    ]


def test_what_a_volume_took_from_its_set_says_so():
    volume = set_with(("100 Roth, Ute", "331 Flüsse"), ("331 Elbe",))["2"]
    assert pairs(layers(volume, "en")[1:2]) == [
        ("Person 1 (from the set)", "Roth, Ute"),
        ("Title proper", "Elbe"),
    ]
