"""The fielded view against the specification's example and every row of its appendix."""

from tests.indexer.mappings.mab.records import outcomes_of
from tests.needs import shared
from tests.webapp.displays.showing import monograph, pairs, set_with, shown_by_id
from webapp.displays import as_text, fields

# In the appendix's order: the fields of a row, its label, and its text.
APPENDIX = [
    (["100 A, a", "104aB, b", "108aC, c"], "Autor", "A, a; B, b; C, c"),
    (["112bD, d ¬[Hrsg.]¬"], "sonst. Person", "D, d (Hrsg.)"),
    (["200 E", "204aF", "208aG"], "Körperschaft", "E; F; G"),
    (["212bH", "216bI"], "Beteiligte Körperschaft", "H; I"),
    (["116fJ, j"], "Gefeierte Person", "J, j"),
    (["310 Ivs"], "Ansetzungstitel", "Ivs"),
    (["331 Jus"], "Titel", "Jus"),
    (["335 Zusatz"], "Titelzusatz", "Zusatz"),
    (["360 Reihe A"], "Unterreihe", "Reihe A"),
    (["359 von A"], "Verfasserangabe", "von A"),
    (["010 9", "089 Bd. 2", "090 12"], "Band", "Bd. 2"),
    (["410 Ulm", "412 K", "415 Bern", "417 L", "425 1700"], "Verlag", "Ulm : K ; Bern : L, 1700"),
    (["403 2. Aufl."], "Ausgabe", "2. Aufl."),
    (["410aWien", "412aM", "415aGraz", "417aN"], "Drucker", "Wien : M ; Graz : N"),
    (["433 9 S.", "434 Ill.", "435 4°"], "Kollation", "9 S. : Ill. ; 4°"),
    (["451 Eins ; 1", "451aZwei ; 2"], "Serie", "Eins ; 1\nZwei ; 2"),
    (["519 Ulm, Diss."], "Hochschulschrift", "Ulm, Diss."),
    (["540a3-16-148410-X"], "ISBN (1)", "3-16-148410-X"),
    (["540b3-16-148410-1"], "ISBN (2)", "3-16-148410-1"),
    (["542a0344-919X"], "ISSN (1)", "0344-919X"),
    (["542b0344-9191"], "ISSN (2)", "0344-9191"),
    (["501 Note"], "Anmerkung", "Note"),
    (["341 Law"], "Paralleltitel", "= Law"),
    (["432 1 - 3"], "Bestand", "1 - 3"),
    (["429 2"], "Bestandslücken", "2"),
    (["431 Reg. 1/3"], "Register", "Reg. 1/3"),
    (["025z39-5"], "ZDB-ID", "39-5"),
    (["580 VD17 1:1A"], "Sonstige Nummern", "VD17 1:1A"),
    (["552a10.1000/182"], "DOI", "10.1000/182"),
    (["552burn:nbn:de:1-2"], "URN", "urn:nbn:de:1-2"),
    (["304bLex <dt.>"], "Einheitssachtitel", "Lex <dt.>"),
    (["361 Anhang"], "Beigefügt (Titel)", "Anhang"),
    (["365 zwei Texte"], "Beigefügt (Titelzusatz)", "zwei Texte"),
    (["369 hrsg. von D"], "Beigefügt (Verfasser)", "hrsg. von D"),
    (["902 Recht", "947 Rom"], "Schlagwort", "Recht\nRom"),
    (["334 Mikroform"], "Material", "Mikroform"),
    (["037bger"], "Sprache", "ger"),
    ([], "Katalognummer", "1"),
    (["544 Dt 9"], "Signatur", "Dt 9"),
    (["750 Worum es geht"], "Freitext", "Worum es geht"),
]
SECONDARY_EDITION = [
    (["611 Köln", "613 O", "619 2012"], "Verlag", "Köln : O, 2012"),
    (["640 [Online-Ausg.]"], "Ausgabe", "[Online-Ausg.]"),
    (["611aBonn", "613aP"], "Hersteller", "Bonn : P"),
    (["617aKiel", "617 Q"], "Urheber", "Kiel : Q"),
    (["634a3-598-33755-8"], "ISBN (digital)", "3-598-33755-8"),
    (["635a1876-1100"], "ISSN (digital)", "1876-1100"),
    (["646 UB", "646bX 1"], "Besitznachweis der Digitalisierungsvorlage, Signatur", "UB, X 1"),
    (["647 LB"], "Besitznachweis Digital Master", "LB"),
    (["621 Drucke"], "Sammlung", "Drucke"),
    (["659 Gemeinfrei"], "Copyright/Angaben zur Langzeitarchivierung", "Gemeinfrei"),
    (["653 TIFF"], "Technische Angaben zum Digitalisat", "TIFF"),
    (["637 12 Bilder"], "Umfang", "12 Bilder"),
    (["655e$uhttps://example.org/scan"], "URL", "https://example.org/scan"),
]


def test_every_row_of_the_appendix_in_its_order():
    lines = [line for row in APPENDIX + SECONDARY_EDITION for line in row[0]]
    main, secondary = fields(monograph(*lines), "de")
    assert pairs([main]) == [row[1:] for row in APPENDIX]
    assert pairs([secondary]) == [row[1:] for row in SECONDARY_EDITION]
    assert secondary.rows[-1].url == "https://example.org/scan"


def test_the_source_of_an_article_stands_between_collation_and_series():
    rows = pairs(fields(monograph("331 T", "433 S. 3", "451 Reihe", "590 Blatt"), "de"))
    assert rows[1:4] == [("Kollation", "S. 3"), ("Quelle", "Blatt"), ("Serie", "Reihe")]


def test_an_added_entry_does_not_repeat_the_title():
    for line in ("331aJus", "331bJus"):
        assert pairs(fields(monograph(line), "de")) == [("Titel", "Jus"), ("Katalognummer", "1")]


def test_a_printer_alone_takes_date_and_edition():
    rows = pairs(fields(monograph("331 T", "403 2. Dr.", "410aUlm", "425 1700"), "de"))
    assert rows[1:3] == [("Drucker", "Ulm : 1700"), ("Ausgabe", "2. Dr.")]


def test_translators_and_illustrators_are_not_called_editors():
    shown = monograph("100bA, a ¬[Übers.]¬", "104bB, b", "108bC, c ¬[Nachr.]¬", "331 T")
    assert pairs(fields(shown, "en"))[0] == (
        "Other persons",
        "A, a (translator); B, b (ed.); C, c (Nachr.)",
    )


def test_a_volume_stands_below_its_set_and_repeats_nothing_of_it():
    shown = set_with(("100 Roth, Ute", "331 Flüsse", "410 Ulm"), ("089 1",), ("089 2", "544 A 2"))
    above, volume = fields(shown["3"], "de", "https://opac.example/3")
    assert (above.heading, above.rows[0].text, above.rows[-1].url) == (
        "Mehrbändiges Werk", "Roth, Ute", "",
    )  # fmt: skip
    assert pairs([volume]) == [("Band", "2"), ("Signatur", "A 2"), ("Katalognummer", "3")]
    assert volume.rows[-1].url == "https://opac.example/3"


def test_only_a_web_address_is_a_link():
    (section,) = fields(monograph("331 T", "655 $ujavascript:alert(1)"), "de")
    assert (section.rows[-1].label, section.rows[-1].url) == ("URL", "")


def the_specifications_set():
    return shown_by_id(outcomes_of("corpus/mab/mpdl-dlc/mpi_mab_alles")[0])["42916"]


def test_the_specifications_set_shows_its_four_volumes_in_order():
    volumes = [dict(pairs([section])) for section in fields(the_specifications_set(), "de")[1:]]
    assert [(volume["Band"], volume["Signatur"]) for volume in volumes] == [
        (str(number), f"Dt 9 Aa 14 Q [{number}]") for number in range(1, 5)
    ]


def test_the_specifications_example_as_a_whole():
    specification = shared("specs/display-and-mods.de.txt").read_text("utf-8")
    example = specification[specification.index("sonst. Personen\t") :].partition("#### 4.")[0]
    # Mend what the page layout did to the example: labels that slid up a line, and a broken word.
    for printed, meant in (
        ("Verfasserangabe\tcoll", "coll"),
        ("Verlag\t[Hrsg", "Verfasserangabe [Hrsg"),
        ("Anmerkung\tFranckfurt am Mayn : Knoch", "Verlag Franckfurt am Mayn : Knoch Anmerkung"),
        ("Reichs- Gesetze", "Reichs-Gesetze"),
        ("&lt;", "<"),
        ("1551. inclusive\n", "1551. inclusive Jahr 1747\n"),
        ("3\nJahr\t1747\n", "3\n"),
        ("1654. inclusive\n", "1654. inclusive Jahr 1747\n"),
    ):
        assert printed in example
        example = example.replace(printed, meant)
    # The example ends with the third volume, and leaves out the collations and the last heading.
    text = "\n".join(as_text("fields", the_specifications_set(), "de").split("\n\n")[:4])
    kept = (s for s in text.split("\n") if s.split()[0] not in ("Kollation", "Reichsabschied"))
    assert " ".join(kept).split() == example.split()
