import pytest

from indexer.vocabulary import roles


@pytest.mark.parametrize(
    ("words", "codes"),
    [
        ("translator.", ("trl",)),
        ("Übersetzerin", ("trl",)),
        ("VerfasserIn", ("aut",)),
        ("[Regie, Drehbuch]", ("drt", "aus")),
        ("Hrsg. u. Übers.", ("edt", "trl")),
        ("kääntäjä.", ("trl",)),
        ("juggler", ()),
    ],
)
def test_from_words(words, codes):
    assert roles.from_words(words) == codes


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ("TRL.", "trl"),
        ("http://id.loc.gov/vocabulary/relators/edt", "edt"),
        ("http://rdaregistry.info/Elements/e/object/P20037", "trl"),
        ("http://rdaregistry.info/Elements/m/object/P39999", ""),
        ("070", ""),
    ],
)
def test_from_code(given, code):
    assert roles.from_code(given) == code


def test_the_highest_layer_wins():
    assert roles.layer_of(["edt", "trl", "aut"]) == "work"
    assert roles.layer_of(["edt", "trl"]) == "expression"
    assert roles.layer_of(["xyz"]) == roles.layer_of([]) == "manifestation"
