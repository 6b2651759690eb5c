"""Carrier, kind of publication, imprint, dates and numbers."""

import pytest

from indexer.model.description import OPEN_END, Identifier, Imprint, Series
from tests.indexer.mappings.mab.records import titled, titled_aleph


@pytest.mark.parametrize(
    ("lines", "carriers", "content"),
    [
        (["050 a"], ("print",), "text"),
        (["050 a|ac"], ("microform",), "text"),
        (["050 a|||||||g", "611 Ulm"], ("online",), "text"),
        (["050 a|||||||d"], ("print", "data"), "text"),
        (["050 |||||cd|d"], ("video",), "moving_image"),
        (["050 |||||a", "335 Hörbuch"], ("audio",), "spoken_word"),
        (["050 |||||aa", "104bLenz, Ida [Klavier]"], ("audio",), "performed_music"),
        (["050 ||a||yy", "433 1 Tonkassette (88 Min.)"], ("audio",), "spoken_word"),
        (["050 |||||yy", "433 1 Koffer"], ("other",), "text"),
        (["050 ||||||||||||||", "433 52 S. + 1 CD"], ("print",), "text"),
        (["334 Elektronische Ressource", "433 Online-Ressource"], ("online",), "text"),
        (["334 Musikdruck", "433 12 S."], ("print",), "score"),
        (["050 a|||||||||a"], ("print",), "map"),
        (["060 $bspw", "062 $bsd"], ("audio",), "spoken_word"),
        (["050 ||||||||g", "062 $bnc$aBand"], ("online",), "text"),
        ([], (), "text"),
    ],
)
def test_carrier_and_content(lines, carriers, content):
    book = titled(*lines)
    assert (book.manifestation.carriers, book.expression.content_type) == (carriers, content)


@pytest.mark.parametrize(
    ("line", "issuance", "kind"),
    [
        ("051 s", "single", "book"),
        ("051 my", "single", "thesis"),
        ("051 n", "set", "set"),
        ("051 at", "component", "article"),
        ("599 77", "component", "article"),
        ("052 z", "serial", "newspaper"),
        ("052 pda", "serial", "database"),
        ("052 i", "integrating", "website"),
    ],
)
def test_issuance_and_type(line, issuance, kind):
    book = titled(line)
    assert (book.record.issuance, book.manifestation.publication_type) == (issuance, kind)


@pytest.mark.parametrize("line", ["037bger‡eng", "037ade‡en", "037 $adeu$aengl."])
def test_languages(line):
    assert titled(line).expression.languages == ("ger", "eng")


def test_places_pair_with_the_names_of_their_own_role():
    lines = ("410 [S.l.]", "410aUlm", "412 Kern,", "412aWagner", "415 Bern", "417 Haupt")
    assert titled(*lines).manifestation.imprints == (
        Imprint("[S.l.]", "Kern"), Imprint("Bern", "Haupt"), Imprint("Ulm", "Wagner", "printer"),
    )  # fmt: skip


def test_an_rda_imprint_and_a_former_publisher():
    book = titled_aleph(
        "419 1$aUlm$aBern$bKern$c[2016]", "419d1$c© 2015", "418 1$aWien$gAlt$hanfangs"
    ).manifestation
    assert (book.imprints, book.date) == ((Imprint("Ulm ; Bern", "Kern"),), "[2016]")
    assert book.notes[0].text == "Wien : Alt (anfangs)"


@pytest.mark.parametrize(
    ("lines", "dates"),
    [
        (["425 [20]10"], ("[20]10", 2010, None)),
        (["425 [zw. 1839 und 1846]", "425a1846"], ("[zw. 1839 und 1846]", 1846, None)),
        (["425 1993 - 2003", "425a1993"], ("1993 - 2003", 1993, 2003)),
        (["425b1966", "425c1984"], ("1966-1984", 1966, 1984)),
        (["425b1997", "405 1.1997 -"], ("1997-", 1997, OPEN_END)),
        (["425 1930 -"], ("1930 -", 1930, None)),
        (["052 p||||||a", "425b1997"], ("1997-", 1997, OPEN_END)),
        (["052 p||||||t", "425b1997", "405 1.1997 -"], ("1997-", 1997, None)),
        (["425b1997", "405 1.1997 - ; damit Ersch. eingest."], ("1997-", 1997, None)),
        (["425 [ca. 1950 v. Chr.]"], ("[ca. 1950 v. Chr.]", None, None)),
        (["425 [Ende 18. Jh.]"], ("[Ende 18. Jh.]", 1790, None)),
        (["425b1977", "405 1977 nachgewiesen"], ("1977", 1977, None)),
        (["425b0000", "405 1 -"], ("", None, None)),
        (["425a199707"], ("199707", 1997, None)),
        (["425pP 1999"], ("P 1999", 1999, None)),
    ],
)
def test_dates(lines, dates):
    book = titled(*lines).manifestation
    assert (book.date, book.year, book.last_year) == dates


def test_illustrations_that_hbz_folds_into_the_extent():
    book = titled("433 60 S. : zahlr. Ill. ; 24 cm").manifestation
    assert (book.extent, book.illustrations, book.size) == ("60 S.", "zahlr. Ill.", "24 cm")


@pytest.mark.parametrize(
    ("line", "numbers"),
    [
        ("540aISBN 3-16-148410-X kart. : EUR 12.95", [("isbn", "3-16-148410-X", True, "kart.")]),
        ("540a$a3-16-148410-X$b(pbk.) : £14.95", [("isbn", "3-16-148410-X", True, "pbk.")]),
        ("540b3-29023-4", [("isbn", "3-29023-4", False)]),
        ("540zgeb. : 1234567 Lire", []),
        ("542 0344-919x", [("issn", "0344-919X")]),
        ("552ahttps://doi.org/10.1000/182", [("doi", "10.1000/182")]),
        ("552 urn:nbn:de:1-2", [("urn", "urn:nbn:de:1-2")]),
        ("025zZDB-39-5", [("zdb", "39-5")]),
        ("025a0123X", []),
    ],
)
def test_standard_numbers(line, numbers):
    assert list(titled(line).manifestation.identifiers) == [Identifier(*n) for n in numbers]


def test_series():
    lines = ("451 Reihe ; H. 3", "455 3", "461bEdition ; Sonderreihe", "474 Schriften", "475 9")
    assert titled(*lines).manifestation.series == (
        Series("Reihe", "H. 3"),
        Series("Edition ; Sonderreihe"),
        Series("Schriften", "9", "Schriften"),
    )


def test_a_file_that_was_born_digital_is_no_reproduction():
    book = titled("653 $a1 CD-ROM$d12 cm", "659 $bArchivierung gewährleistet").manifestation
    assert (book.reproduction, book.extent) == (None, "1 CD-ROM ; 12 cm")
    assert book.notes[0].text == "Archivierung gewährleistet"
