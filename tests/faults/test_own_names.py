"""The library's own names for its libraries, locations and policies."""

import tomllib

import pytest

from indexer.errors import SettingsError
from indexer.model.description import Item
from indexer.settings import checked_settings
from webapp.labels import library_name, location_name, policy_name

NAMES = """
[site]
language = "de"
[libraries]
MAIN = { en = "Main library", de = "Zentralbibliothek" }
NORTH = { de = "Zweigstelle Nord" }
[sources.main.locations]
M2 = { en = "Closed stacks", de = "Magazin" }
"NORTH/M2" = "Music room"
W0001 = "Campus"
04 = "Textbooks"
"W0002/04" = "Maps"
"NORTH/W0001 / 04" = "Attic"
[sources.main.policies]
01 = { en = "Four weeks", de = "Vier Wochen" }
"NORTH/01" = "One week"
"""


def settings(text=NAMES):
    return checked_settings(tomllib.loads(text))


def test_a_library_is_named_in_the_readers_language_or_else_in_the_other():
    assert library_name("MAIN", settings(), "en") == "Main library"
    assert library_name("MAIN", settings()) == "Zentralbibliothek"
    assert library_name("NORTH", settings(), "en") == "Zweigstelle Nord"
    assert library_name("SOUTH", settings(), "en") == "SOUTH"


@pytest.mark.parametrize(
    ("library", "code", "name"),
    [
        ("MAIN", "M2", "Closed stacks"),
        ("", "M2", "Closed stacks"),
        ("NORTH", "M2", "Music room"),
        ("MAIN", "W0001 / 04", "Campus / Textbooks"),
        ("MAIN", "W0001 / 99", "Campus / 99"),
        ("MAIN", "W0002 / 04", "Maps"),
        ("NORTH", "W0001 / 04", "Attic"),
        ("MAIN", "X", "X"),
        ("MAIN", "", ""),
    ],
)
def test_a_location_is_named_by_its_most_particular_key(library, code, name):
    assert location_name(Item(library, code), "main", settings(), "en") == name
    assert location_name(Item(library, code), "other", settings(), "en") == code


def test_a_policy_is_shown_only_by_its_name():
    def name(library, code):
        return policy_name(Item(library, policy=code), "main", settings(), "de")

    assert [name("MAIN", "01"), name("NORTH", "01")] == ["Vier Wochen", "One week"]
    assert name("MAIN", "02") == ""


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "[sources.a]\n[sources.b.locations]\nA = 'a'\nM2 = 4",
            "sources.b.locations.M2: Expected a text",
        ),
        (
            "[sources.a.policies]\n01 = { french = 'x' }",
            "sources.a.policies.01.french: Expected the",
        ),
        ("[libraries]\nA = { en = 'x', fr = 1 }", "libraries.A.fr: Expected `str`"),
        ("[site]\nlanguage = 'French'", "site.language: Expected the code of a language"),
        ("[libraries]\nA = {}", "libraries.A: a label needs a text"),
    ],
)
def test_a_wrong_label_is_named(text, message):
    with pytest.raises(SettingsError, match=message):
        settings(text)
