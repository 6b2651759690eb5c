"""Labels, loan types, carriers, notes and changes of title that once went wrong."""

import pytest

from indexer.vocabulary.physical import ACCESS_WORDS, CARRIER_WORDS, LOAN_WORDS, STATUS_WORDS
from tests.faults.mapped import case, from_mab, from_mods
from tests.indexer.mappings.marc.records import GERMAN, TITLE, book, describe, fixed

URL = "https://example.org/a"


def test_loan_types_count_with_their_negations():
    assert [item.loan for item in case("loan-words.mrk")["f1"].items] == [
        *["reading_room"] * 3,
        "loan",
        *["reading_room"] * 2,
    ]


@pytest.mark.parametrize(
    ("wording", "loan"),
    [
        ("Does not circulate", "reading_room"),
        ("Not available for loan", "reading_room"),
        ("NO LOAN/closed stacks", "reading_room"),
        ("Loan not allowed", "reading_room"),
        ("Ausleihe nicht möglich", "reading_room"),
        ("Ausleihe: nein", "reading_room"),
        ("N. ausleihbar", "reading_room"),
        ("NichtAusleihbar", "reading_room"),
        ("ITEM_POLICY_PRAESENZ", "reading_room"),
        ("Präsenz, keine Fernleihe", "reading_room"),
        ("Ausleihe 1 Tg, keine Verl", "loan"),
        ("Ausleihbar, kein Präsenzbestand", "loan"),
        ("Heimausleihe (4 Wochen)", "loan"),
        ("Available for loan", "loan"),
        ("Not for interlibrary loan", "no_interlibrary"),
        ("keine Kurzausleihe", None),
        ("Dauerausleihe", None),
        ("Bedingt ausleihbar", None),
        ("Sloane collection", None),
        ("Recirculating", None),
    ],
)
def test_a_loan_type(wording, loan):
    assert LOAN_WORDS.find(wording) == loan


@pytest.mark.parametrize(
    ("words", "wording", "code"),
    [
        (STATUS_WORDS, "LOST_LOAN", "lost"),
        (STATUS_WORDS, "Not missing", None),
        (STATUS_WORDS, "Klosterbibliothek", None),
        (STATUS_WORDS, "Verlustlisten", None),
        (ACCESS_WORDS, "Kein Open Access", "licensed"),
        (ACCESS_WORDS, "nicht mehr kostenfrei", "licensed"),
        (ACCESS_WORDS, "Not free", "licensed"),
        (ACCESS_WORDS, "Free access, no subscription required", "free"),
        (ACCESS_WORDS, "Unrestricted online access", "free"),
        (ACCESS_WORDS, "Detroit Free Press", None),
        (ACCESS_WORDS, "DRM-free", None),
        (CARRIER_WORDS, "1 Hausbuch", None),
    ],
)
def test_other_words(words, wording, code):
    assert words.find(wording) == code


def test_a_loan_type_in_each_format():
    note = '<note type="loan condition">Not circulating</note>'
    copy = f"<holdingSimple><copyInformation>{note}</copyInformation></holdingSimple>"
    for record in (
        from_mab("088 $a61$cA 1$eNicht zur Ausleihe"),
        from_mods(f"<location><shelfLocator>A 1</shelfLocator>{copy}</location>"),
        describe(TITLE, "852 __ $bMain", "876 __ $hNot circulating"),
    ):
        assert [item.loan for item in record.items] == ["reading_room"]


def test_no_word_within_a_label_makes_a_full_text_something_else():
    links = {id: each.manifestation.links[0] for id, each in case("856.mrk").items()}
    assert {id: (link.kind, link.access) for id, link in links.items()} == {
        "l0": ("full_text", "unknown"),
        "l1": ("full_text", "unknown"),
        "l2": ("full_text", "licensed"),
        "l3": ("full_text", "unknown"),
        "l4": ("other", "unknown"),
        "l5": ("full_text", "licensed"),
        "l6": ("full_text", "unknown"),
        "l7": ("contents", "unknown"),
    }
    (link,) = case("mods.xml")["m6"].manifestation.links
    assert (link.kind, link.access) == ("full_text", "licensed")


@pytest.mark.parametrize(
    ("indicator", "wording", "kind"),
    [
        ("0", "$zIncludes table of contents", "full_text"),
        ("0", "$zCover", "full_text"),
        ("0", "$3Table of contents and chapters", "full_text"),
        ("0", "$3Table of contents", "contents"),
        ("1", "$3Harvard Law Review", "full_text"),
        ("1", "$3Federal Register", "full_text"),
        ("1", "$zCoverage: 1997-", "full_text"),
        ("1", "$xhttps://example.org/index.html", "full_text"),
        ("1", "$zAbstract und Volltext", "full_text"),
        ("1", "$zFull text not available", "other"),
        ("1", "$3Review", "description"),
        ("2", "$3Volltext", "other"),
        ("2", "$3Umschlagtext", "description"),
        ("2", "$3Book review (H-Net)", "description"),
        ("2", "$3Cover", "cover"),
    ],
)
def test_words_never_overrule_an_indicator(indicator, wording, kind):
    assert book(f"856 4{indicator} $u{URL}{wording}").links[0].kind == kind
    online = from_mab("050 ||||||||g", f"655e$u{URL}{wording}$A{indicator}")
    assert online.manifestation.links[0].kind == kind


def test_a_code_for_access_overrules_the_words():
    assert book(f"856 40 $u{URL}$zFree access$71").links[0].access == "licensed"


def test_a_book_with_a_disc_is_print():
    assert [each.manifestation.carriers for each in case("007-accompanying.mrk").values()] == [
        ("print", "data"),
        ("print", "audio"),
        ("print", "video"),
    ]
    assert book("300 __ $a212 S. + 1 CD-ROM").carriers == ("print",)
    collation = "<physicalDescription>{}<extent>212 S. + 1 CD-ROM</extent></physicalDescription>"
    for record in (
        describe(TITLE, "007 co ugu", fixed(), "300 __ $a212 S. +$e1 CD-ROM"),
        from_mab("050 ||||||||d", "433 212 S.", "437 1 CD-ROM"),
        from_mods(collation.format("<form>computer disc</form>")),
    ):
        assert record.manifestation.carriers == ("print", "data")
    assert from_mods(collation.format("")).manifestation.carriers == ("print",)


def test_a_disc_that_counts_its_pages_is_not_print():
    assert book("007 co ugu", fixed(), "300 __ $a1 CD-ROM (212 p.)").carriers == ("data",)
    assert book("007 co ugu", fixed(p23="q"), "300 __ $a212 p.").carriers == ("data",)
    assert case("mods.xml")["m5"].manifestation.carriers == ("data",)


def test_a_note_gets_the_words_that_its_indicator_stands_for():
    record = case("521.mrk")["n1"]
    assert [note.text for note in record.manifestation.notes] == [
        "Reading grade level: 3.1",
        "Interest age level: 8-12",
        "Cast: Ann Lee",
        "Latest issue consulted: Vol. 3 (1999)",
        "Content advice: Contains violence",
    ]
    assert record.work.abstract == ""


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        ([GERMAN, "521 1_ $a010-"], "Altersstufe: 10-"),
        (["521 8_ $aFor geologists"], "For geologists"),
        (["521 8_ $a12"], "Audience: 12"),
        (["521 1_ $aAges 4-8"], "Ages 4-8"),
        (["511 0_ $aAnn Lee, piano"], "Ann Lee, piano"),
    ],
)
def test_a_note_is_introduced_once_and_in_its_language(lines, text):
    assert [note.text for note in book(*lines).notes] == [text]


def test_the_original_script_takes_the_place_of_a_placeholder():
    record = describe(
        "100 1_ $6880-02$a<>.",
        "245 10 $6880-01$a<> /$c<>.",
        "880 10 $6245-01$a바다의 기억 /$c김민수.",
        "880 1_ $6100-02$a김민수.",
    )
    assert (record.title, record.manifestation.responsibility) == ("바다의 기억", "김민수")
    assert [creator.name for creator in record.work.creators] == ["김민수"]
    assert describe("245 00 $6880-01$a---", "880 00 $6245-01$a바다").title == "바다"
    assert from_mab("C31 바다", title="<>").title == "바다"
    twin = '<titleInfo altRepGroup="1"><title>바다</title></titleInfo>'
    assert from_mods(twin, title="-", group=' altRepGroup="1"').title == "바다"
    assert describe("245 00 $a?").title == "?"


def test_a_merger_is_no_later_title():
    relations = case("785.mrk")["r1"].manifestation.relations
    assert [(each.kind, each.title) for each in relations[:3]] == [
        ("merged_with", "Journal B"),
        ("merged_into", "Journal of A and B"),
        ("absorbed", "Absorbed bulletin"),
    ]


@pytest.mark.parametrize(
    ("kind", "field", "mab_tag", "phrase", "mods_type"),
    [
        ("absorbed", "780 05", "531", "Darin aufgeg.", "preceding"),
        ("split_from", "780 07", "531", "Hervorgeg. aus", "preceding"),
        ("merger_of", "780 04", "531", "Vereinigung von", "preceding"),
        ("absorbed_by", "785 04", "533", "Aufgeg. in", "succeeding"),
        ("split_into", "785 06", "533", "Daraus hervorgeg.", "succeeding"),
        ("merged_into", "785 07", "533", "Merged to form", "succeeding"),
        ("later_title", "785 00", "533", "Forts.", "succeeding"),
        ("earlier_title", "780 00", "531", "Vorg.", "preceding"),
    ],
)
def test_changes_of_a_serial_in_each_format(kind, field, mab_tag, phrase, mods_type):
    title = "<titleInfo><title>B</title></titleInfo>"
    for record in (
        describe(TITLE, f"{field} $tB"),
        describe(TITLE, f"{field[:5]}0 $i{phrase}$tB"),
        from_mab(f"{mab_tag} $p{phrase}$aB"),
        from_mods(f'<relatedItem type="{mods_type}" displayLabel="{phrase}">{title}</relatedItem>'),
    ):
        assert [each.kind for each in record.manifestation.relations] == [kind]


def test_no_phrase_overrules_what_a_code_says_of_a_relationship():
    assert book("785 04 $iSequel$tB").relations[0].kind == "absorbed_by"
    other = '<relatedItem type="preceding" displayLabel="Old edition"><titleInfo><title>B</title>'
    (relation,) = from_mods(f"{other}</titleInfo></relatedItem>").manifestation.relations
    assert relation.kind == "earlier_title"
