from typing import get_args

import pytest

from indexer.criteria.request import ALL_FACETS, SORTS
from indexer.model import description
from indexer.model.description import OPEN_END, Agent
from indexer.model.works import Version
from webapp import labels

CERMAK = Agent("Čermák, Josef", roles=("trl",))


@pytest.mark.parametrize(
    ("code", "english", "german", "tag"),
    [
        ("ger", "German", "Deutsch", "de"),
        ("cze", "Czech", "Tschechisch", "cs"),
        ("grc", "Ancient Greek", "Altgriechisch", "grc"),
        ("mul", "Multiple languages", "Mehrsprachig", ""),
        ("qqq", "qqq", "qqq", ""),
    ],
)
def test_languages(code, english, german, tag):
    assert labels.language_name(code, "en") == english
    assert labels.language_name(code, "de") == german
    assert labels.language_tag(code) == tag


@pytest.mark.parametrize(
    ("version", "locale", "expected"),
    [
        (Version(("cze",), "text", (CERMAK,)), "en", "Czech, translated by Josef Čermák"),
        (Version(("cze",), "text", (CERMAK,)), "de", "Tschechisch, übersetzt von Josef Čermák"),
        (Version(("ger", "lat")), "en", "German and Latin"),
        (Version(), "en", "Language not stated"),
        (Version((), "score"), "de", "Noten"),
        (
            Version(("ger",), "spoken_word", (Agent("Korte, Hans", roles=("nrt",)), CERMAK)),
            "en",
            "German (Spoken word), translated by Josef Čermák, read by Hans Korte",
        ),
        (
            Version((), "moving_image", tuple(Agent(name, roles=("act",)) for name in "ABCD")),
            "en",
            "Film, with A, B and others",
        ),
    ],
)
def test_versions(version, locale, expected):
    assert labels.version_label(version, locale) == expected


@pytest.mark.parametrize(
    "agent",
    [Agent("Friedrich II., Preußen, König"), Agent("Berlin, Senat", "body"), Agent("Homer")],
)
def test_only_plain_personal_names_are_turned_round(agent):
    assert labels.natural_name(agent) == agent.name


def test_spans_of_years():
    spans = [(None, None), (1927, None), (1927, 1927), (1927, 2004), (1904, OPEN_END)]
    assert [labels.year_span(*span) for span in spans] == ["", "1927", "1927", "1927–2004", "1904–"]


@pytest.mark.parametrize(
    ("code_list", "expected"),
    [
        ("carrier", get_args(description.Carrier)),
        ("content", get_args(description.ContentType)),
        ("type", get_args(description.PublicationType)),
        ("relation", get_args(description.RelationKind)),
        ("facet", ALL_FACETS),
        ("sort", SORTS),
    ],
)
def test_every_code_has_a_name(code_list, expected):
    assert set(labels.codes(code_list)) == set(expected)


def test_a_comma_within_a_qualifier_inverts_nothing():
    heading = "Edward Augustus <York und Albanien, Herzog>"
    assert labels.natural_name(Agent(heading)) == heading
    assert labels.name_parts("Meyer <Familie>, Anna") == ("Meyer <Familie>", "Anna")
