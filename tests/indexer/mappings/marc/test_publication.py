import pytest

from indexer.model.description import OPEN_END, Identifier, Imprint, Note
from tests.indexer.mappings.marc.records import GERMAN, TITLE, book, describe, fixed


def test_imprints_by_function():
    described = book(
        "264 _4 $c©1998", "264 _3 $aUlm :$bMoll,$c1997.", "264 _1 $a[Bern ;$aGraz :$bAsh,$c1999]."
    )
    assert described.imprints == (
        Imprint("[Bern]"),
        Imprint("Graz", "Ash"),
        Imprint("Ulm", "Moll", "printer"),
    )
    assert (described.date, described.year) == ("[1999]", 1999)


@pytest.mark.parametrize(
    ("lines", "years"),
    [
        ([fixed()], (1999, None)),
        ([fixed("s2005    "), "260 __ $cc1987."], (1987, None)),
        ([fixed("s2011    "), "260 __ $c1390"], (2011, None)),
        ([fixed("c19759999")], (1975, None)),
        ([fixed("d19501980")], (1950, 1980)),
        ([fixed("t20012000")], (2001, None)),
        ([fixed("s19uu    ")], (1900, None)),
        ([fixed("m19309999"), "260 __ $c1930-"], (1930, None)),
        ([fixed("m19301935"), "260 __ $c1930-"], (1930, 1935)),
        ([fixed("s1930    "), "260 __ $c1930-"], (1930, None)),
        ([fixed("b        "), "264 _0 $a[Nippur],$c[1950 B.C.?]"], (None, None)),
        ([fixed("b        "), "264 _0 $c[1950?]"], (None, None)),
        ([fixed("nuuuuuuuu"), "260 __ $cEnde 18. Jh."], (1790, None)),
        ([fixed("s1785    "), "260 __ $cEnde 18. Jh."], (1785, None)),
        ([fixed("q1uuu1uuu"), "260 __ $c[n.d.]"], (None, None)),
        ([fixed("s9999    "), "260 __ $c[s.d.]"], (None, None)),
    ],
)
def test_years(lines, years):
    described = book(*lines)
    assert (described.year, described.last_year) == years


@pytest.mark.parametrize(
    ("lines", "years"),
    [
        ([fixed("c19219999")], (1921, OPEN_END)),
        ([fixed("nuuuuuuuu"), "362 0_ $a1.1969 -"], (1969, OPEN_END)),
        ([fixed("d192119uu"), "260 __ $c1921-"], (1921, None)),
        ([fixed("d1921197u"), "260 __ $c1921-"], (1921, 1970)),
        ([fixed("d1921197u")], (1921, 1970)),
        ([fixed("u1921uuuu"), "260 __ $c1921-"], (1921, None)),
        ([fixed("d19219999"), "362 0_ $a1.1921 - 9.1929"], (1921, 1929)),
        ([fixed("c19959999"), "362 0_ $a1995-", "362 1_ $aCeased with 2014."], (1995, 2014)),
    ],
)
def test_a_serial_goes_on_unless_it_has_ceased_or_nobody_knows(lines, years):
    described = book(*lines, kind="as")
    assert (described.year, described.last_year) == years


def test_edition_and_physical_description():
    described = book("250 __ $a2nd ed.", "300 __ $axii, 90 p. :$bill. ;$c23 cm. +$e1 map.")
    assert (described.edition, described.extent) == ("2nd ed.", "xii, 90 p.")
    assert (described.illustrations, described.size, described.accompanying) == (
        "ill.",
        "23 cm",
        "1 map",
    )


def test_reproduction():
    copy = book(
        "533 __ $aMicrofiche.$b[Denver, Colo. :$cSurvey,$d1996]$f(Old rivers ; 3)."
    ).reproduction
    assert (copy.edition, copy.date, copy.collections) == (
        "Microfiche",
        "[1996]",
        ("Old rivers ; 3",),
    )
    assert copy.imprints == (Imprint("[Denver, Colo.]", "Survey"),)


def test_identifiers():
    assert book(
        "020 __ $a080442957x (pbk.) :$c£5",
        "020 __ $a9783161484100$9978-3-16-148410-0$z3161484109",
        "022 __ $a0317-8471",
        "024 3_ $a9783161484100",
        "024 7_ $ahttps://doi.org/10.1000/a1$2doi",
        "035 __ $a(OCoLC)ocm00012",
    ).identifiers == (
        Identifier("isbn", "080442957X", qualifier="pbk."),
        Identifier("isbn", "978-3-16-148410-0"),
        Identifier("isbn", "3161484109", valid=False),
        Identifier("issn", "0317-8471"),
        Identifier("doi", "10.1000/a1"),
        Identifier("oclc", "12"),
    )


def test_the_ids_by_which_other_records_may_name_it():
    lines = ["003 DE-101", "016 7_ $a39-5$2DE-600", "035 __ $a(DE-599)HBZHT01", "035 __ $a77"]
    assert describe(*lines, TITLE).record.known_as == ("(DE-101)1", "(DE-600)39-5", "(DE-605)HT01")


def test_a_local_id_under_oclcs_code_is_no_oclc_number():
    assert describe("003 OCoLC", TITLE).record.known_as == ()


def test_notes_get_the_punctuation_that_the_record_leaves_out():
    assert book(
        GERMAN, "502 __ $bDissertation$cUniversität Ulm$d2021", "505 80 $tEins$rA. B.$tZwei"
    ).notes == (
        Note("Dissertation, Universität Ulm, 2021", "thesis"),
        Note("Eins / A. B. -- Zwei", "contents"),
    )


def test_time_of_change_and_provisional_status():
    layer = describe("005 20240108233041.0", TITLE, encoding="8").record
    assert (layer.changed, layer.status) == ("20240108233041", "provisional")
