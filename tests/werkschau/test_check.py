"""`werkschau check`, on model-written records. Each fault stands beside its harmless likeness."""

import csv
import io

import pytest

from indexer.query.checks import CHECKS
from tests.needs import ROOT
from tests.werkschau.operating import Library, mab, marc


def fixed(dates="s1990    ", language="ger"):
    return f"008 240101{dates}gw {' ' * 17}{language} d"


def edition(id, *lines, isbn="9780306406157", year=1990):
    imprint = f"264 _1 $aKiel$bMöwe$c{year}"
    numbers = [f"020 __ $a{isbn}"] if isbn else []
    return marc(id, "Uferwege", *numbers, "100 1_ $aKranz, Ute", imprint, "300 __ $a212 S.", *lines)


def by(id, title, gnd, dates="$d1950-"):
    return marc(id, title, f"100 1_ $aWendelin, Ortrud{dates}$0(DE-588){gnd}")


FAULTY = {
    "open_set_link": [marc("set-open", "Band eins", "773 08 $wgone$q1", level="c")],
    "open_host_link": [marc("host-open", "Ein Aufsatz", "773 0_ $tBlatt$wgone", kind="aa")],
    "bad_isbn": [
        marc("isbn-digit", "Zahl", "020 __ $a3-16-148410-1 (kart.)"),
        marc("isbn-short", "Ziffer", "020 __ $a978159312460"),
    ],
    "contradictory_languages": [
        marc("language-codes", "The mill", fixed(language="eng"), "041 0_ $ager"),
        marc("language-title", "El molino", fixed(), "240 10 $aDie Mühle$lSpanish"),
    ],
    "contradictory_years": [
        marc("year-imprint", "Jahr", fixed("s1909    "), "264 _1 $c1990"),
        marc("year-backwards", "Jahre", fixed("m19951985")),
        marc("year-future", "Morgen", "264 _1 $c2099"),
    ],
    "damaged_characters": [
        marc("lost", "Gr\ufffdn ist die Heide"),
        marc("markup", "Salz &amp; Brot"),
        marc("accent", "Briefe an Rene \u0301A. Barker"),
    ],
    "duplicate_record": [edition("twin-2")],
    "two_authority_ids": [by("other-id", "Spätwerk", "1000001")],
}
SOUND = [
    marc("set", "Gesammelte Reden", level="a"),
    marc("volume", "Band zwei", "773 08 $wset$q2", level="c"),
    marc("journal", "Blätter", "022 __ $a0378-5955", kind="as"),
    marc("by-issn", "Zweiter Aufsatz", "773 0_ $tBlätter$x0378-5955$wgone", kind="aa"),
    marc("elsewhere", "Dritter Aufsatz", "035 __ $a(OCoLC)5", "773 0_ $w(OCoLC)77", kind="aa"),
    marc("marked", "Falsch gedruckt", "020 __ $z3161484101"),
    marc("sbn", "Old number", "020 __ $a340013818"),
    marc("price", "Preis", "020 __ $aDM 12.80"),
    marc("translated", "The weir", fixed(language="eng"), "041 1_ $aeng$hger"),
    marc("bokmal", "Sult", fixed(language="nor"), "041 0_ $anob"),
    marc("state", "Tax guide", fixed(language="eng"), "130 0_ $aTax guide (Delaware)"),
    marc("corrected", "Später", fixed("s1991    "), "264 _1 $c1990 [i.e. 1991]"),
    marc("reprint", "Nachdruck", fixed("r19901890"), "264 _1 $c1890"),
    marc("copyright", "Essays", fixed("c19591958"), "264 _1 $c1959 [c1958]"),
    marc("samvat", "Kosa", fixed("s1976    "), "264 _1 $csaṃ. 2033"),
    marc("letters", "SÃO PAULO & Âme", "856 40 $uhttps://example.org/?a=1&amp;b=2"),
    marc("private", "Geschenk", "541 0_ $aFrau M\ufffdller"),
    edition("twin-1"),
    edition("paperback", isbn="9781861972712"),
    edition("later", year=1994),
    edition("second", "250 __ $a2. Aufl."),
    edition("issue-1", "086 0_ $aA 1:1", "035 __ $a(OCoLC)9", isbn="", year=1970),
    edition("issue-2", "086 0_ $aA 1:2", "035 __ $a(OCoLC)9", isbn="", year=1970),
    by("usual-1", "Frühwerk", "1000002"),
    by("usual-2", "Hauptwerk", "1000002"),
    by("namesake", "Anderes", "1000003", "$d1801-1870"),
]


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("checked"))
    library.index(b"".join([*SOUND, *(record for each in FAULTY.values() for record in each)]))
    library.index(edition("of-another-library"), flags="--source branch")
    library.index(
        mab("m1", "331 Zahl", "425 1990", "425a1890", "540aISBN 3-16-148410-1")
        + mab("m2", "331 Ziffer", "425 [ca. 1990]", "425a1989", "540bISBN 3-16-148410-1"),
        flags="--source old",
    )
    return library


def found(library, *flags):
    return {(f["check"], f["record"]) for f in library.run("check", "--json", *flags).json}


def test_each_fault_is_found_and_no_sound_record_is_named(checked):
    expected = {
        "open_set_link": "set-open",
        "open_host_link": "host-open",
        "bad_isbn": "isbn-digit isbn-short",
        "contradictory_languages": "language-codes language-title",
        "contradictory_years": "year-imprint year-backwards year-future",
        "damaged_characters": "lost markup accent",
        "duplicate_record": "twin-2",
        "two_authority_ids": "other-id",
    }
    assert expected.keys() == CHECKS.keys()
    assert found(checked, "--source", "main") == {
        (check, f"main:{id}") for check, ids in expected.items() for id in ids.split()
    }


def test_mab2_is_checked_too_and_another_source_has_no_duplicates(checked):
    assert found(checked) - found(checked, "--source", "main") == {
        ("bad_isbn", "old:m1"),
        ("contradictory_years", "old:m1"),
    }


def test_a_sheet_cannot_mark_an_isbn_as_wrong(library):
    sheet = library.folder / "titles.csv"
    sheet.write_text("id,title,isbn\n1,Zahl,3161484101\n2,Ziffer,316148410X\n")
    library.index(sheet)
    assert found(library) == {("bad_isbn", "main:1")}


def test_a_message_says_what_to_look_for(checked):
    listed = checked.run("check", "--json").json
    assert {tuple(fault) for fault in listed} == {("check", "record", "message")}
    messages = {fault["record"]: fault["message"] for fault in listed}
    assert messages["main:lost"] == "A character is lost in 245: “$a Gr\ufffdn ist die Heide”."
    assert messages["main:twin-2"].endswith("(ISBN 9780306406157) as twin-1.")
    assert "gnd:1000001 here, but gnd:1000002" in messages["main:other-id"]


def test_the_list_for_people(checked):
    run = checked.run("check", "--source", "old", "--locale", "de")
    assert (run.status, run.err) == (0, "2 faults found.\n")
    assert run.out.startswith("Fehlerhafte ISBNs (1)\n")
    assert "  old:m1  Die ISBN 3-16-148410-1 passt nicht zu ihrer Prüfziffer.\n" in run.out


@pytest.mark.parametrize(
    ("flags", "cause"), [("--source mian", "branch, main, old"), ("--json --csv", "not both")]
)
def test_wrong_usage(checked, flags, cause):
    run = checked.run("check", *flags.split())
    assert run.status == 2
    assert cause in run.err


@pytest.mark.parametrize("separator", ",;")
def test_no_cell_can_become_a_formula(library, separator):
    titles = ["=1+1", "+49 Wege", "-3 Grad", "@home", "Summe;=2+2", 'Zitat";=3+3']
    library.index(b"".join(marc(f"-{n}", t, "020 __ $a3161484101") for n, t in enumerate(titles)))
    text = library.run("check", "--csv").out
    assert text.startswith('\ufeff"check","source","id","title","message"')
    rows = list(csv.reader(io.StringIO(text), delimiter=separator))
    assert len(rows) == len(titles) + 1
    assert [cell for row in rows for cell in row if cell.strip().startswith(tuple("=+-@"))] == []
    assert "'=1+1" in text


def test_the_manual_has_every_check():
    manual = (ROOT / "docs" / "check.md").read_text(encoding="utf-8")
    assert [name for name in CHECKS if f"| `{name}` |" not in manual] == []
