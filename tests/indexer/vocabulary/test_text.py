from itertools import pairwise

import pytest

from indexer.vocabulary.text import (
    clean,
    filing_key,
    fold,
    fold_german,
    name_key,
    natural_key,
    with_filing,
)


@pytest.mark.parametrize(
    ("written", "shown", "filing"),
    [
        ("<<L'>>identità", "L'identità", "identità"),
        ("\x88Die\x89 Räuber", "Die Räuber", "Räuber"),
        ("Arnim, Achim ¬von¬", "Arnim, Achim von", "Arnim, Achim"),
        ("Arnim, Achim ¬von", "Arnim, Achim von", ""),
        ("<<Die>> Presse <Wien>", "Die Presse <Wien>", "Presse <Wien>"),
        ("Ohne Marke", "Ohne Marke", ""),
    ],
)
def test_non_sort_words_are_shown_but_not_filed(written, shown, filing):
    assert with_filing(written) == (shown, filing)


def test_control_characters_go_and_white_space_is_evened():
    assert clean(" Ein\x00 \tTi\xadtel\r\nmehr ") == "Ein Titel mehr"


def test_folding():
    assert (fold("Müßig Łódź"), fold_german("Müßig Łódź")) == ("mussig lodz", "muessig lodz")


def test_filing_order():
    assert sorted(["Muff", "Müller", "Mudra"], key=filing_key) == ["Mudra", "Müller", "Muff"]
    assert sorted(["Bd. 10", "Bd. 2"], key=natural_key) == ["Bd. 2", "Bd. 10"]


def test_a_lost_accent_does_not_cut_a_word():
    assert fold("Ch\ufffdavez") == "chavez"


def test_a_family_name_files_before_its_compounds():
    names = ["Müller", "Müller, Claus", "Müller, Uwe", "Müller-Crusius, Jenny", "Müllerin, Ada"]
    assert all(name_key(first) < name_key(second) for first, second in pairwise(names))
