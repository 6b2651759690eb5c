import pytest

from indexer.model.description import ClassNumber, Term
from tests.indexer.mappings.mab.records import titled, titled_aleph


def padded(flags, number, term):
    return f"{flags}{number:20}{term}"


@pytest.mark.parametrize(
    ("line", "term"),
    [
        ("902s" + padded("11", "4030550-8", "Kind"), Term("Kind", ids=("gnd:4030550-8",))),
        ("902c" + padded("  ", "HS00554995".rjust(20), "Ulm"), Term("Ulm", "body")),
        ("902f 1|Zeitschrift", Term("Zeitschrift", "form")),
        ("902 11¤Kinderbuch", Term("Kinderbuch")),
        ("902 1848 in der Literatur und Kunst", Term("1848 in der Literatur und Kunst")),
        ("902p" + padded("  ", "4078704-7", "USA"), Term("USA", ids=("gnd:4078704-7",))),
        ("902p" + padded("  ", "1-2", "Roth, Ute"), Term("Roth, Ute", "person", ("gnd:1-2",))),
        ("902 $gUlm$hRegion$9(DE-588)1-2", Term("Ulm (Region)", "place", ("gnd:1-2",))),
        (
            "902 $pRoth, Ute$d1900-$t<<Der>> Weg",
            Term("Der Weg", "work", creator="Roth, Ute", dates="1900-"),
        ),
        ("902 $tBibel$uPsalmen", Term("Bibel. Psalmen", "work")),
        ("902 $kUlm$bRat", Term("Ulm. Rat", "body")),
    ],
)
def test_every_layout_of_a_link(line, term):
    (subject,) = titled(line).work.subjects
    assert subject.terms == (term,)


def test_each_tag_is_a_chain_and_its_neighbours_are_no_headings():
    lines = ("902p  |Roth, Ute", "902t  |Weg", "903 21", "904aDE-600", "907 A", "907 B", "710 A")
    first, second = titled(*lines).work.subjects
    assert first.terms == (Term("Weg", "work", creator="Roth, Ute"),)
    assert [term.text for term in second.terms] == ["A", "B"]


def test_variants_are_kept_apart_from_the_headings():
    (subject,) = titled_aleph(
        "902 1$gUlm", "902 1$sAuto$9(DE-588)1-2", "952 1$sKfz", "SWD  $sPkw$9(DE-588)1-2"
    ).work.subjects
    assert [(term.text, term.variants) for term in subject.terms] == [
        ("Ulm", ()), ("Auto", ("Kfz", "Pkw")),
    ]  # fmt: skip


def test_codes_and_remarks_are_no_subjects():
    book = titled_aleph(
        "720 1$aPaperback$2Produktform", "740s1$aHistory$zEurope$zAutomatisch aus GBV"
    )
    assert [[term.text for term in s.terms] for s in book.work.subjects] == [["History", "Europe"]]


def test_a_number_as_the_only_keyword_is_the_catalogue_number():
    book = titled("720 042927")
    assert (book.record.catalogue_number, book.work.subjects) == ("042927", ())


def test_class_numbers():
    assert titled("700 |610‡DNB", "700g$aSK 400", "705a$a153.83$eDDC22ger").work.classes == (
        ClassNumber("610", "dnb"), ClassNumber("SK 400", "rvk"), ClassNumber("153.83", "ddc"),
    )  # fmt: skip
