"""What an authority record says, in the GND's manner, in LC's, and in that of other files."""

import pytest

from indexer.formats import Located, read
from indexer.mappings.authority import describe, headings, identify, numbers
from indexer.mappings.record_kinds import is_authority
from indexer.model.authority import Authority, Related
from indexer.model.description import Title
from tests.indexer.mappings.marc import records
from tests.needs import shared

GND = ("035 __ $a(DE-588)100200300", "040 __ $bger")
PERSON = "100 1_ $aWinter, Ada"


def described(*lines, status="n"):
    return describe(records.record(*lines, kind="z ", status=status))


def fixed(**positions):
    codes = list("990101n| azannaabn          |a aaa      ")
    for name, code in positions.items():
        codes[int(name[1:])] = code
    return "008 " + "".join(codes)


@pytest.fixture(scope="module")
def real_records():
    items = list(read([shared("authority")]))
    assert all(isinstance(item, Located) for item in items) and len(items) > 1000
    return [item.record for item in items if is_authority(item.record)]


def real(name):
    found = (item.record for item in read([shared(f"authority/{name}")]))
    return [describe(record) for record in found if is_authority(record)]


def test_a_person_of_the_gnd():
    assert described(
        *GND,
        "024 7_ $a0000 0001 2099 9104$2isni",
        "035 __ $z(DE-588)100200301",
        PERSON,
        "400 1_ $aSommer, Ada$4nafr",
        "500 1_ $0(DE-588)100200400$aWinter, Emil$d1870-1930$4bezf$iBeziehung familiaer$9v:Vater",
        "500 0_ $0(DE-588)100200500$aBoreas$94:pseu$iPseudonym",
        "548 __ $a01.02.1901-03.04.1980$4datx",
        "548 __ $a1901-1980$4datl",
        "550 __ $aMalerin$4beru",
        "550 __ $aLyrikerin$4berc",
        "551 __ $aKassel$4ortg",
        "678 __ $bLebte in Wien",
        "700 17 $0(DLC)n 50000001$aWinter, Ada M.$2naf",
        "700 14 $aВинтер, Ада",
    ) == Authority(
        ("gnd:100200300", "isni:0000000120999104", "lcnaf:n50000001", "gnd:100200301"),
        "person",
        "Winter, Ada",
        dates="1901-1980",
        variants=("Sommer, Ada", "Winter, Ada M.", "Винтер, Ада"),
        occupations=("Lyrikerin", "Malerin"),
        note="Lebte in Wien",
        related=(
            Related("related", "person", "Winter, Emil", "1870-1930", ("gnd:100200400",), "Vater"),
            Related("pseudonym", "person", "Boreas", "", ("gnd:100200500",), "Pseudonym"),
        ),
    )


def test_a_person_of_lc_in_a_library_system():
    found = described(
        "001 4711",
        "003 DLC",
        "010 __ $an  50000001 $zn 2005000002",
        "046 __ $f1901-02-01$g19800403",
        "100 1_ $aWinter, Ada.",
        "374 __ $aPoets$aPainters$2lcsh",
        "500 0_ $wnnnc$aBoreas",
        "500 1_ $wr$iReal identity:$aSommer, Ada,$d1901-1980",
        "880 1_ $6400-00$aВинтер, Ада",
    )
    assert found.ids == ("lcnaf:n50000001", "lcnaf:n2005000002")
    assert (found.name, found.dates) == ("Winter, Ada", "1901-1980")
    assert (found.occupations, found.variants) == (("Poets", "Painters"), ("Винтер, Ада",))
    assert [each.relation for each in found.related] == ["other_name", "real_name"]


@pytest.mark.parametrize(
    "heading",
    [
        "00 1_ $aGoethe, Johann Wolfgang$cvon$d1749-1832",
        "00 0_ $aElizabeth$bI,$cQueen of England,$d1533-1603.",
        "10 1_ $aUnited States.$bCongress.$bSenate.",
        "11 2_ $aTagung für Lyrik$n3.$d1999$cKassel",
        "50 _0 $aBank$gMöbel",
        "51 _0 $aKassel (Germany)",
        "00 1_ $aBach, Johann Sebastian,$d1685-1750.$tSuites,$mvioloncello,$nBWV 1007",
    ],
)
def test_a_heading_is_written_as_in_a_title_record(heading):
    [term] = records.describe(records.TITLE, f"6{heading}").work.subjects[0].terms
    found = described(f"1{heading}")
    assert (found.name, found.kind) == (term.text, term.kind)


def test_a_national_file_is_cited_by_its_own_code():
    [author] = records.describe(records.TITLE, f"{PERSON}$0(XX-NatB)7 001").work.creators
    assert described("001 7001", "003 XX-NatB", PERSON).ids == author.ids != ()
    assert described("001 7001", "040 __ $aXX-NatB", PERSON).ids == author.ids


def test_a_subject_has_broader_terms_and_only_exact_equivalents():
    found = described(
        *GND,
        "150 __ $aRechenbrett",
        "450 __ $aAbakus",
        "550 __ $aRechenhilfe$4obal",
        "550 __ $wh$aSoroban",
        "750 _7 $0(DLC)sh 85000001$aAbacus$2lcsh",
        "750 _7 $0(DLC)sh 85000002$aCalculators$4BM$2lcsh",
    )
    assert [each.partition(":")[2] for each in found.ids] == ["100200300", "sh85000001"]
    assert found.variants == ("Abakus", "Abacus")
    assert [each.relation for each in found.related] == ["broader", "narrower"]


def test_a_subject_that_takes_two_headings_of_another_file_is_neither():
    links = [f"750 _7 $0(DLC)sh 8500000{n}$a{word}" for n, word in enumerate(("Sea", "Ships"))]
    assert described(*GND, "150 __ $aSeefahrt", *links).ids == ("gnd:100200300",)


def test_a_subdivided_heading_is_not_its_first_term():
    found = described(f"{PERSON}$xCharacters")
    assert (found.kind, found.name) == ("concept", "Winter, Ada -- Characters")


def test_a_work_has_its_creator_and_titles():
    found = described(
        *GND,
        f"{PERSON}$d1901-1980$tEisblumen$lEnglish",
        "400 1_ $aWinter, Ada$d1901-1980$tFrost flowers",
        "430 _4 $aThe frost$nPart 1",
        "500 1_ $0(DE-588)100200400$aWinter, Ada$d1901-1980$4aut1",
    )
    assert (found.kind, found.name, found.language) == ("work", "Eisblumen", "English")
    assert (found.creator.name, found.creator.ids) == ("Winter, Ada", ("gnd:100200400",))
    assert found.titles[1:] == (Title("Frost flowers"), Title("The frost", "frost", "", "Part 1"))
    assert not found.related


def test_a_series_has_no_titles_by_which_books_are_joined():
    assert described(fixed(p12="a"), "130 _0 $aKleine Bücherei").titles == ()
    assert described(fixed(p12="b"), "130 _0 $aKleine Chronik").titles != ()


def test_undifferentiated_names_and_mere_references():
    assert described(fixed(p32="b"), PERSON).is_undifferentiated
    assert not described(fixed(), PERSON).is_undifferentiated
    assert described(fixed(p9="b"), "150 __ $aDe") is None


@pytest.mark.parametrize("status", "dsx")
def test_a_deleted_record_says_nothing_unless_one_other_replaces_it(status):
    assert described(*GND, PERSON, status=status) is None
    assert described(*GND, "682 __ $0(DE-588)11$0(DE-588)12", status=status) is None
    redirect = described(*GND, "682 __ $iUmlenkung$0(DE-588)11$aAda, Winter", status=status)
    assert (redirect.ids, redirect.name) == (("gnd:11", "gnd:100200300"), "")


def test_nothing_for_cataloguers_is_kept():
    private = [f"{tag} __ $aSECRET$bSECRET" for tag in ("371", "667", "670", "675", "688", "913")]
    headings = (f"{PERSON}$9v:SECRET", "400 1_ $aWinter, A.$9v:SECRET$5SECRET")
    found = described(*GND, *headings, "500 1_ $aEmil$4beza$9v:SECRET", *private)
    assert found.related and found.variants and "SECRET" not in repr(found)


def test_its_id_is_apart_from_any_title_and_any_other_file():
    ids = [
        identify(records.record(*lines, kind="z "))
        for lines in (["001 n  50 1"], ["010 __ $an 501"], ["001 n501", "003 DLC"])
    ]
    assert ids == ["authority:n501", "authority:n501", "authority:n501 (DLC)"]


def test_real_records_of_the_gnd():
    goethe, *others = real("gnd-marc21-rs/DUMP.mrc.gz")
    assert (goethe.name, goethe.dates) == ("Goethe, Johann Wolfgang von", "1749-1832")
    assert goethe.ids[0] == "gnd:118540238"
    assert {"lcnaf:n79003362", "wikidata:Q5879", "gnd:1131918517"} <= set(goethe.ids)
    assert "歌德" in goethe.variants and goethe.occupations[0] == "Schriftsteller"
    robbers = next(each for each in others if each.name == "Die Räuber")
    assert "Los bandidos" in robbers.variants and robbers.creator.ids == ("gnd:118607626",)
    assert all(not each.name for each in real("gnd-hebis/umlenk.mrc.xml"))
    assert all(each.is_undifferentiated for each in real("gnd-hebis/Tn.mrc.xml"))


def test_the_short_cuts_change_nothing(real_records, monkeypatch):
    quick = list(map(describe, real_records))
    monkeypatch.setattr(headings, "_PLAIN", lambda content: None)
    monkeypatch.setattr(numbers, "_OF_THE_DNB", lambda text: None)
    assert list(map(describe, real_records)) == quick


def test_every_real_record_has_a_heading_or_is_gone(real_records):
    for record in real_records:
        found = describe(record)
        assert (found and found.name) or any(field.tag == "682" for field in record.fields)
    assert all(each.ids[0].startswith("gnd:") for each in real("pnd-perseus"))
