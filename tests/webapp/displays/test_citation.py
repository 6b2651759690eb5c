"""The ISBD display. The first two tests are the display specification's examples."""

import pytest

from tests.webapp.displays.showing import monograph, set_with
from tests.webapp.displays.test_lists import KLEIST
from webapp.displays import isbd, persistent_identifier

ADDRESS = "https://library.example/records/main/1"


def test_the_example_with_every_element():
    body = "Deutschland <DDR> / Ministerium des Innern / Standortmusikkorps <Leipzig>"
    subtitle = "A collection of conventions, resolutions and other documents"
    note = (
        "2 (1835) u.d.T.: Abhandlungen über Preussens Kommunalwesen und denkwürdige vaterländische "
        "Gesetze und Einrichtungen"
    )
    headings = (
        "Bewaffneter Konflikt", "Militanz", "Krieg", "Völkerrecht", "Internationales Recht",
        "Genfer Konventionen", "Humanitäre Interventionen", "UNO", "NATO",
    )  # fmt: skip
    lines = (
        f"200 {body}", "331 ¬The¬ laws of armed conflicts", f"335 {subtitle}",
        "341 Rechtsgrundlagen bewaffneter Konflikte",
        "359 Ed. by Dietrich Schindler and Jiprì Toman", "360 Neue Folge",
        "361 Con i commenti anonimi Vox ecclesie", "403 2. rev. and completed ed.",
        "410 Alphen aan den Rijn [u.a.]", "412 Sijthoff & Noordhoff", "415 Geneva",
        "417 Henry Dunant Inst.", "425 1981", "433 XXXIV, 933 S.", "435 21 cm",
        "451 Millennio medievale : Testi ; 13", "451aMillennio medievale ; 53",
        "501 Text engl. und dt.", f"501 {note}", "519 Erfurt, Univ., Diss., 1694",
        "540aISBN 90-286-0199-6", "542aISSN 1234-5668",
        *(f"{902 + 5 * index} {heading}" for index, heading in enumerate(headings)),
    )  # fmt: skip
    first = ("089 1", "331 Titel des Ersten Bandes", "425 1981", "433 322 S.")
    assert isbd(set_with(lines, first, ("089 2", "425 1983"))["1"], "de").split("\n") == [
        f"{body}:",
        f"The laws of armed conflicts : {subtitle} = Rechtsgrundlagen bewaffneter Konflikte / "
        "Ed. by Dietrich Schindler and Jiprì Toman. Con i commenti anonimi Vox ecclesie. "
        "Neue Folge. – 2. rev. and completed ed. – Alphen aan den Rijn [u.a.] : Sijthoff & "
        "Noordhoff ; Geneva : Henry Dunant Inst., 1981. – XXXIV, 933 S. ; 21 cm. – "
        "(Millennio medievale : Testi ; 13) (Millennio medievale ; 53)",
        "Erfurt, Univ., Diss., 1694",
        "Text engl. und dt.",
        note,
        "ISBN 90-286-0199-6",
        "ISSN 1234-5668",
        "",
        "Schlagwort:",
        "Bewaffneter Konflikt / Militanz / Krieg",
        "Völkerrecht / Internationales Recht / Genfer Konventionen",
        "Humanitäre Interventionen / UNO / NATO",
        "",
        "1. Titel des Ersten Bandes. – 1981. – 322 S.",
        "2. – 1983",
    ]


def test_the_example_of_an_article():
    where = "Bd. 56.2011, 3=Nr. 243, S. 129-131"
    lines = ("100 Hametner, Michael", f"331 {KLEIST}", "359 Michael Hametner", "590 Die Horen")
    assert isbd(monograph(*lines, f"433 {where}"), "de") == (
        f"Michael Hametner:\n{KLEIST} / Michael Hametner\n\nIn: Die Horen. - {where}"
    )


def test_a_volume_stands_alone_below_its_set_and_its_identifier_comes_last():
    lines = ("100bRoth, Ute", "310 Ivs", "331 Jus", "902 Recht", "902 Quelle", "907 Rom")
    shown = set_with(lines, ("089 1",), ("425 1983", "501 Mit Reg.", "501 Zweite Note"))
    assert isbd(shown["3"], "en", ADDRESS) == (
        f"[Ivs] Jus\n\nSubject:\nRecht / Quelle\nRom\n\n1983\nMit Reg.\n\n{ADDRESS}"
    )


@pytest.mark.parametrize(
    ("lines", "identifier"),
    [
        (["552a10.1000/182", "552burn:nbn:de:1-2"], "urn:nbn:de:1-2"),
        (["552a10.1000/182"], "https://doi.org/10.1000/182"),
        (["552 http://hdl.handle.net/1/2"], "https://hdl.handle.net/1/2"),
        (["655e$uhttp://hdl.handle.net/1/2$3Volltext"], "http://hdl.handle.net/1/2"),
        (["655e$uhttps://doi.org/10.1000/9$3Rezension"], ADDRESS),
        ([], ADDRESS),
    ],
)
def test_the_persistent_identifier(lines, identifier):
    assert persistent_identifier(monograph("331 T", *lines).description, ADDRESS) == identifier
