from indexer.model.description import ClassNumber, Subject, Term
from tests.indexer.mappings.marc.records import GERMAN, TITLE, describe


def work(*lines):
    return describe(TITLE, *lines).work


def test_a_chain_is_not_repeated_by_its_links():
    assert work(
        GERMAN,
        "650 _7 $0(DE-588)1-2$aFluss$gMotiv$2gnd",
        "650 _7 $aHochwasser$2gnd",
        "653 __ $aHochwasser$aDeich",
        "653 __ $a(Produktform)Paperback",
        "653 __ $aHardcover, Softcover / Belletristik/Anthologien",
        "689 00 $0(DE-588)1-2$Ds$aFluss$gMotiv",
        "689 01 $Dp$aWinter, Ada$d1901-1980",
        "689 02 $Az$aGeschichte 1900-1950",
        "689 0_ $5DE-101",
    ).subjects == (
        Subject(
            (
                Term("Fluss (Motiv)", ids=("gnd:1-2",)),
                Term("Winter, Ada", "person", dates="1901-1980"),
                Term("Geschichte 1900-1950", "period"),
            ),
            "gnd",
        ),
        Subject((Term("Hochwasser"),), "gnd"),
        Subject((Term("Deich"),), "keywords"),
    )


def test_subdivisions_and_their_fast_repeats():
    terms = (Term("Rivers"), Term("Ohio", "place"), Term("Maps", "form"))
    layer = work("650 _0 $aRivers$zOhio$vMaps.", "651 _7 $aOhio.$2fast")
    assert layer.subjects == (Subject(terms, "lcsh"),)


def test_works_as_subjects():
    layer = work(
        "600 17 $aWinter, Ada,$d1901-1980.$tFrost.$0(DE-588)1-2$2gnd", "630 00 $aBible.$pPsalms."
    )
    assert [subject.terms for subject in layer.subjects] == [
        (Term("Frost", "work", ("gnd:1-2",), creator="Winter, Ada", dates="1901-1980"),),
        (Term("Bible. Psalms", "work"),),
    ]


def test_genres_and_classes():
    layer = work(
        "655 _7 $aNovels.$2lcgft",
        "655 _0 $aNovels",
        "082 04 $a823/.7$222",
        "082 74 $aB$223sdnb",
        "084 __ $aGM 1$2rvk",
    )
    assert layer.genres == ("Novels",)
    assert layer.classes == (
        ClassNumber("823.7", "ddc"),
        ClassNumber("B", "sdnb"),
        ClassNumber("GM 1", "rvk"),
    )
