"""Links to other records: relationships and hosts."""

import pytest

from indexer.model.description import Host, Imprint, Relation
from tests.indexer.mappings.mab.records import titled, titled_aleph

ZDB_LINK = "39-5".ljust(20)
TARGETS = ("39-5", "(DE-600)39-5")


@pytest.mark.parametrize(
    ("tag", "phrase", "kind"),
    [
        ("527", "Online-Ausg.", "other_carrier"),
        ("527", "Engl. Ausg.", "translated_as"),
        ("527", "Franz. Online-Ausg.", "translated_as"),
        ("527", "Dt. Übers. von", "translation_of"),
        ("527", "Parallelausg.", "other_edition"),
        ("527", "Teilausg.", "related"),
        ("527", "Entwurf", "related"),
        ("529", "Ab 2010 Beil.", "has_supplement"),
        ("530", "Beil. zu", "supplement_to"),
        ("530", "Literar. Vorlage", "adaptation_of"),
        ("531", "Druckausg. u. Vorg.", "earlier_title"),
        ("531", "Frühere Aufl. u.d.T.", "other_edition"),
        ("533", "Aufgeg. in", "absorbed_by"),
        ("533", "Online-Ausg. u. Forts.", "later_title"),
    ],
)
def test_the_phrase_refines_the_kind(tag, phrase, kind):
    relations = titled(f"{tag}z{ZDB_LINK}{phrase} --->‡¬Das¬ Blatt").manifestation.relations
    assert relations == (Relation(kind, "Das Blatt", targets=TARGETS, phrase=phrase),)


def test_an_edition_in_the_original_language_is_the_original():
    (relation,) = titled("038beng", "527 Engl. Ausg.: The road").manifestation.relations
    assert (relation.kind, relation.title) == ("translation_of", "The road")


@pytest.mark.parametrize(
    ("statement", "creator", "title"),
    [
        ("Stadtwerke --->‡gnd: Bericht", "Stadtwerke", "Bericht"),
        ("Stadtwerke --->‡gnd: kiz", "", "Stadtwerke"),
        ("Amt --->‡gnd, Berichte / A: kiz", "Amt", "Berichte / A"),
    ],
)
def test_zdbs_placeholders_are_no_titles(statement, creator, title):
    (relation,) = titled(f"531z{ZDB_LINK}{statement}").manifestation.relations
    assert (relation.creator, relation.title, relation.phrase) == (creator, title, "")


def test_aleph_and_rda_links():
    older, newer = titled_aleph(
        "527z1$pDruckausg. --->$aEid, Max: Statistik$9HT7",
        "776 1$iErscheint auch als$nOnline-Ausgabe$z3-16-148410-X",
    ).manifestation.relations
    assert older == Relation("other_carrier", "Statistik", "Eid, Max", ("HT7",), (), "Druckausg.")
    assert (newer.kind, newer.ids) == ("other_carrier", ("isbn:9783161484100",))


def test_a_concordance_in_free_text_is_a_note():
    book = titled('534 7=48 von "EUR: P"').manifestation
    assert (book.relations, book.notes[0].text) == ((), '7=48 von "EUR: P"')


def test_a_host_in_full():
    lines = ("590 Festschrift", "591 Ute Roth ...", "594 Ulm", "595 1993", "596 S. 3-9", "599 77")
    book = titled(*lines, "599a0344-919X").manifestation
    assert book.host == Host(
        "Festschrift",
        "S. 3-9",
        ("77",),
        ("issn:0344-919X",),
        responsibility="Ute Roth ...",
        imprints=(Imprint("Ulm"),),
        date="1993",
    )
    assert book.notes[0].text == "Festschrift / Ute Roth ... - Ulm, 1993. - S. 3-9"
    assert book.year == 1993


def test_a_host_in_a_note():
    host = titled_aleph("051 a", "525 1$pIn$aRom / Ute Roth ... - 1983, S. 24").manifestation.host
    assert host == Host("Rom / Ute Roth ...", "1983, S. 24")


@pytest.mark.parametrize("phrase", ["1959 - 1972", "28=4; 37=5 von", "Bis 54.1973 teils darin"])
def test_years_and_concordances_are_not_taken_for_the_name_of_a_body(phrase):
    link = f"532z{ZDB_LINK}{phrase} --->‡gnd, Statistische Berichte: kio"
    [relation] = titled(link).manifestation.relations
    assert (relation.title, relation.creator) == ("Statistische Berichte", "")
    assert relation.phrase == phrase
