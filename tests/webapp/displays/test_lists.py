"""List entries and headers. The first tests are the display specification's examples."""

import pytest

from indexer import mappings
from indexer.model.description import Agent, Description, ManifestationLayer, RecordLayer, Title
from tests.indexer.mappings.mab.records import aleph
from tests.webapp.displays.showing import monograph, set_with
from webapp.displays import ListEntry, Shown, as_text, full_title, header, short_title
from webapp.displays.lists import TWO_LINES

ABDRUCK = (
    "Abdruck Der Am Hochlöblichen Kayserl. und Reichs Cammer-Gericht In Sachen dessen Unterhalt "
    "betreffend/ Freytags den 16. Julii Anno 1717 publicirter Fiscalischen Urthel/ Wie auch "
    "Gemeinen Bescheids Und Des Cammer-Gerichts Pfenningmeisters Specification Sambt Denen im "
    "Gemeinen Bescheid vermeldten Formularien"
)
KLEIST = (
    'Warum Kleists kleiner Aufsatz "Über die allmähliche Verfertigung der Gedanken beim Reden" '
    "mehr ist als die Vorlage für eine Doppelstunde Rhetorik"
)
ACTA = (
    "Acta Comititalia Ratisbonensia Publica Oder Regenspurgische Reichstags-Handlungen und "
    "Geschichte von den Jahren 1653 und 1654"
)
IMAGINES = (
    "Illustrium imagines ex antiquis marmoribus nomismatib. et gemmis expressae quae extant Romae"
)
SAMMLUNG = (
    "Neue und vollständigere Sammlung der Reichs-Abschiede, Welche von den Zeiten Kayser Conrads "
    "des II. bis jetzo, auf den Teutschen Reichs-Tägen abgefasset worden"
)
CONCEPT = "Concept Der neuen Kayserlichen und Reichs-Cammer-Gerichts-Ordnung"
HOREN = ", in: Die Horen. - Bd. 56. 3=Nr. 243, 129-131"
MEIERN = "100 Meiern, Johann Gottfried von"
WETZLAR = ("410 Wetzlar", "412 Winckler", "425 1717")
ARTICLE = (
    "100 Hametner, Michael", f"331 {KLEIST}", "425 2011", "433 129-131",
    "590 Die Horen", "596 Bd. 56. 3=Nr. 243",
)  # fmt: skip


def up_to(title, word):
    """The specification fixes no line width, so a cut may fall a word later than in its example."""
    return title[: title.index(word) + len(word)] + " [...]"


@pytest.mark.parametrize(
    ("name", "lines", "text"),
    [
        (
            "short",
            (
                "100 Egger, Augustin",
                "331 ¬Die¬ christliche Mutter",
                "410 Einsiedeln [u.a.]",
                "412 Benziger",
                "425 1914",
            ),
            "Egger, Augustin: Die christliche Mutter\nEinsiedeln [u.a.] : Benziger, 1914",
        ),
        (
            "short",
            ("100bOrsini, Fulvio", f"331 {IMAGINES}", "410 Antverpiae", "425 1598"),
            f"{IMAGINES} / Orsini, Fulvio (Hrsg.)\nAntverpiae : 1598",
        ),
        (
            "short",
            (f"331 {ABDRUCK}", *WETZLAR),
            f"{up_to(ABDRUCK, 'Urthel/ Wie auch')}\nWetzlar : Winckler, 1717",
        ),
        ("short", ARTICLE, f"Hametner, Michael: {up_to(KLEIST, 'Vorlage')}{HOREN}\n2011"),
        ("full", (f"331 {ABDRUCK}", *WETZLAR), f"{ABDRUCK}\nWetzlar : Winckler, 1717"),
        ("full", ARTICLE, f"Hametner, Michael: {KLEIST}{HOREN}\n2011"),
        (
            "header",
            (MEIERN, f"331 {ACTA}", "410 Leipzig", "412 Türpe", "425 1740"),
            f"Meiern, Johann Gottfried von: {ACTA}. – Leipzig : Türpe, 1740.",
        ),
        ("header", (f"331 {ACTA}", "412 Türpe"), f"{ACTA} : Türpe."),
        (
            "header",
            (MEIERN, f"331 {ACTA}", "425 1740"),
            f"Meiern, Johann Gottfried von: {ACTA}, 1740.",
        ),
        (
            "header",
            ("100bLudolff, Johann Wilhelm", f"331 {CONCEPT}", *WETZLAR),
            f"{CONCEPT} / Ludolff, Johann Wilhelm (Hrsg.). – Wetzlar : Winckler, 1717.",
        ),
        ("header", ARTICLE, f"Hametner, Michael: {KLEIST}{HOREN}, 2011."),
    ],
)
def test_the_specifications_examples(name, lines, text):
    assert as_text(name, monograph(*lines), "de") == text


def test_the_example_of_a_set_in_a_list():
    title = (
        "Beiträge zur Kenntniß der Justizverfassung und juristischen Literatur in den "
        "preussischen Staaten"
    )
    shown = set_with((f"331 {title}", "410 Berlin", "412 Nauck"), ("089 1", "425 1795"))
    assert as_text("short", shown["1"], "de") == f"{title}\nBerlin : Nauck\n1. 1795"
    assert as_text("short", shown["2"], "de") == f"{title}\nBerlin : Nauck\n1. 1795"


def test_the_example_of_a_volumes_header():
    part = "Bestehend in denen merckwürdigsten Reichs-Schlüssen Des Noch währenden Reichs-Tags"
    lines = ("100 Schmauß, Johann Jacob", f"331 {SAMMLUNG}", "410 Franckfurt am Mayn", "412 Knoch")
    shown = set_with(lines, ("089 4", f"331 {part}", "425 1747"))["2"]
    assert as_text("header", shown, "de") == (
        f"Schmauß, Johann Jacob: {up_to(SAMMLUNG, 'auf den')}. – Franckfurt am Mayn : Knoch.\n\n"
        f"4. {up_to(part, 'währenden')} – 1747."
    )


@pytest.mark.parametrize("name", ["short", "full", "header"])
def test_the_normalised_title_goes_first(name):
    assert as_text(name, monograph("310 Ivs", "331 Jus"), "de").rstrip(".") == "Ivs"


def test_only_the_title_is_ever_cut():
    publisher = "Verlag " * 40 + "Ende"
    shown = monograph(f"331 {ABDRUCK}", "410 Ulm", f"412 {publisher}", "425 1717")
    entry = short_title(shown, "de")
    assert len(entry.heading) <= TWO_LINES
    assert entry.imprint == f"Ulm : {publisher}, 1717"
    assert header(shown, "de") == [f"Abdruck Der Am [...]. – Ulm : {publisher}, 1717."]


def test_a_title_without_blanks_is_cut_too():
    heading = short_title(monograph("331 " + "語" * 400), "de").heading
    assert heading == "語" * (TWO_LINES - 6) + " [...]"


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (("331 Warum?", "410 Ulm"), "Warum? – Ulm."),
        (("331 Bericht ...", "412 Kern-Verl."), "Bericht ... : Kern-Verl."),
        (("331 Blatt", "410 Ulm", "425b1981", "405 1981 -"), "Blatt. – Ulm, 1981-"),
        (("331 Bilder", "100bRoth, Ute ¬[Ill.]¬"), "Bilder."),
        (("331 Bericht", "200 Amt <Ulm>"), "Amt <Ulm>: Bericht."),
        (("331 Lied", "410aUlm", "412aDrucker", "415 Bern", "417 Haupt"), "Lied. – Bern : Haupt."),
        (("331 Aufsatz", "599 7", "433 S. 3-9.", "425 2003"), "Aufsatz, S. 3-9, 2003."),
    ],
)
def test_no_punctuation_is_doubled_or_left_over(lines, text):
    assert header(monograph(*lines), "de") == [text]


def test_a_volume_listed_alone_begins_with_its_set():
    shown = set_with(("100 Roth, Ute", "331 Flüsse", "410 Ulm"), ("089 2", "331 Elbe", "425 1990"))
    assert full_title(shown["2"], "de") == ListEntry("Roth, Ute: Flüsse. 2. Elbe", "Ulm : 1990")


def test_a_volume_stands_below_what_it_repeats_of_an_absent_set():
    lines = ("001 1$a2", "010 1$a1", "089 2", "331 2$aFlüsse", "410 2$aUlm", "425a1$a1990")
    shown = Shown(mappings.describe(aleph(*lines, kind="u")))
    assert header(shown, "de") == ["Flüsse. – Ulm.", "2. 1990."]


def test_a_name_without_a_role_in_marc_is_an_editor_only_if_the_title_page_allows():
    def heading(responsibility):
        base = monograph("331 Titel").description
        book = ManifestationLayer(
            Title("Titel"), responsibility=responsibility, contributors=(Agent("Roth, Ute"),)
        )
        description = Description(RecordLayer("1", "marc"), base.work, base.expression, book)
        return full_title(Shown(description), "en").heading

    assert heading("edited by Ute Roth") == "Titel / Roth, Ute (ed.)"
    assert heading("by Ute Roth and three others") == "Titel / Roth, Ute"


def test_an_unknown_display_is_named():
    with pytest.raises(ValueError, match="no display 'long'"):
        as_text("long", monograph("331 Titel"), "de")
