"""Recordings are told apart by who made them, and by nothing that is only a matter of coding."""

import pytest

from indexer.grouping.expressions import expressions_of
from indexer.grouping.result import GroupedEdition
from indexer.vocabulary.performer_phrases import names_in_role
from tests.faults.mapped import from_mab
from tests.indexer.mappings.marc import records as marc
from webapp.labels import version_label

MUSIC, READING = "German (Performed music)", "German (Spoken word)"


def record(kind, *lines, language="ger", statement=""):
    title = f"245 10 $aFrost$c{statement}"
    return marc.describe(
        marc.fixed(language=language), "100 1_ $aKlang, Ada", title, *lines, kind=f"{kind}m"
    )


def versions(*records):
    found = expressions_of([GroupedEdition((each,)) for each in records], "Frost")
    return {version_label(each.version, "en"): len(each.editions) for each in found}


@pytest.mark.parametrize(
    "note",
    [
        "Eva Berg (S) ; Nordchor ; Tal, Max (Dir.)",
        "Chor und Orchester der Oper, Sir Max Tal (Ltg.) u.a.",
        "Nordchor ; Max Tal, conductor",
        "Nordchor ; Dirigent: Max Tal ; Regie: Jo Roth",
        "Tal, Max (direction) ; Berg, Eva (soprano)",
        "Conducted by Max Tal. Produced by Jo Roth",
    ],
)
def test_wordings_for_a_conductor(note):
    assert names_in_role(note, "cnd") == ["Tal, Max"]


def test_recordings_are_told_apart_by_their_conductors():
    assert versions(
        record("j", "511 0_ $aNordchor ; Max Tal (Dir.)"),
        record("j", statement="Ada Klang ; Nordchor ; Max Tal"),
        record("j", "700 1_ $aTal, Max$4cnd", "700 1_ $aBerg, Eva$4sng"),
        record("j", "511 0_ $aSüdchor ; Jo Roth, conductor"),
        record("j", "511 0_ $aEva Berg (S) ; Ostchor ; Ole Sund"),
        record("j"),
    ) == {
        f"{MUSIC}, conducted by Max Tal, with Eva Berg": 3,
        f"{MUSIC}, conducted by Jo Roth": 1,
        f"{MUSIC}, with Ole Sund": 1,
        MUSIC: 1,
    }


def test_a_disc_that_is_coded_as_text_is_a_reading():
    assert versions(
        record("a", "300 __ $a200 p. + 1 CD"),
        record("a", "300 __ $a3 CDs", statement="Ada Klang ; read by Max Tal"),
        from_mab("037bger", "050 |||||aa|||||||", "359 gelesen von Max Tal", title="Frost"),
    ) == {"German": 1, f"{READING}, read by Max Tal": 2}


def test_beside_scores_it_is_music():
    disc = record("a", "300 __ $a2 disques compacts")
    assert versions(record("c"), disc) == {"German (Printed music)": 1, MUSIC: 1}


def test_a_novel_on_a_data_disc_is_its_text():
    assert versions(record("a"), record("a"), record("m", "300 __ $a1 CD-ROM")) == {"German": 3}


@pytest.mark.parametrize("code", ["mul", "zxx", "   "])
def test_a_score_without_a_language_is_no_version_of_its_own(code):
    scores = record("c"), record("c"), record("c", language=code)
    assert versions(*scores) == {"German (Printed music)": 3}


def test_a_selection_does_not_take_in_one_of_its_translations():
    one, other = "700 1_ $aRío, Ana$4trl", "700 1_ $aMar, Luis$4trl"
    selection = record("a", "240 10 $aFrost$kSelections", one, other, language="spa")
    assert len(versions(record("a", one, language="spa"), selection)) == 2


def test_a_longer_cast_list_makes_no_second_version_of_a_film():
    def film(*names):
        return record("g", *(f"700 1_ $a{name}$4act" for name in names))

    found = versions(
        film("Berg, Eva", "Tal, Max"),
        film("Tal, Max", "Roth, Jo", "Berg, Eva"),
        film("Sund, Ole", "Mar, Luis"),
    )
    assert sorted(found.values()) == [1, 2]


def test_a_version_has_the_plain_spelling_of_its_translator():
    spellings = ("Lund, Helen Tracy (Porter)", "Lund-Porter, H. T.")
    books = (record("a", f"700 1_ $a{name}$4trl", language="eng") for name in spellings)
    assert versions(*books) == {"English, translated by H. T. Lund-Porter": 2}


def test_a_name_that_runs_on_into_the_next_is_recognised():
    notes = ("Dirigent: Max Tal Nordchor", "Max Tal (Dir.)")
    found = versions(*(record("j", f"511 0_ $a{note}") for note in notes))
    assert found == {f"{MUSIC}, conducted by Max Tal": 2}


def test_a_parallel_text_is_listed_with_its_translation():
    codes = ("$aspa$hger", "$aspa$ager$hger")
    books = (record("a", f"041 1_ {c}", "700 1_ $aRío, Ana$4trl", language="spa") for c in codes)
    assert versions(*books) == {"Spanish, translated by Ana Río": 2}


def test_records_of_one_data_disc_are_one_version():
    disc = "300 __ $a1 CD-ROM", "260 __ $bNordlicht"
    found = versions(record("m", *disc), record("m", "041 0_ $ager$afre", *disc))
    assert list(found.values()) == [2]
