import pytest

from indexer.model.description import Host, PartOf, Relation, Series, Title
from tests.indexer.mappings.marc.records import GERMAN, book, describe

LINK = "773 08 $q12$w(DE-101)77"


def test_a_dependent_volume_has_only_its_own_title():
    described = describe(
        GERMAN, "245 10 $aWerke$nBd. 2.$p<<Die>> Dramen : früh / hrsg. von E. Berg", LINK, level="c"
    )
    volume = described.manifestation
    assert volume.title == Title("Die Dramen", "Dramen", "früh")
    assert volume.part_of == PartOf(("(DE-101)77",), "Bd. 2", "12", Title("Werke"))
    assert (volume.responsibility, volume.relations) == ("hrsg. von E. Berg", ())
    assert described.record.issuance == "volume"


def test_a_volume_with_only_a_number_below_a_section():
    volume = book(GERMAN, "245 10 $aWerke$nAbt. 1$pBriefe$n3", LINK, level="c")
    assert (volume.title, volume.part_of.number) == (None, "3")
    assert volume.part_of.title == Title("Werke", part="Abt. 1, Briefe")


def test_a_volume_without_245_is_kept_for_its_set():
    assert describe(LINK, level="c").manifestation.part_of.targets == ("(DE-101)77",)


def test_a_title_of_its_own_is_part_of_a_set_but_not_of_a_series():
    heading = "800 1_ $aWinter, Ada$tSeasons$v2$w(DE-101)77$912$7a"
    in_set = book(GERMAN, "490 1_ $aThe seasons$vBand 2", heading + "m", level="b")
    assert in_set.part_of == PartOf(("(DE-101)77",), "2", "12", Title("Seasons"), True)
    assert in_set.series == (
        Series("The seasons", "Band 2", "Winter, Ada. Seasons", "12", ("(DE-101)77",)),
    )
    assert book(GERMAN, heading + "s", level="b").part_of is None


def test_series_statements_meet_their_headings():
    assert book(
        "490 0_ $aPocket books ; 7",
        "490 1_ $aReport ;$vno. 5",
        "830 _0 $aReport (River Board) ;$v5.",
    ).series == (Series("Pocket books", "7"), Series("Report", "no. 5", "Report (River Board)"))


def test_an_article_has_a_host():
    article = book(
        "773 18 $gvolume:3$gyear:1989",
        "773 08 $iIn$tRivers$g3 (1989), S. 1-9$x0317-8471$w(DE-600)39-5",
        kind="aa",
    )
    assert article.host == Host(
        "Rivers", "3 (1989), S. 1-9", ("(DE-600)39-5",), ("issn:0317-8471",), volume="3"
    )
    assert (article.year, article.part_of) == (1989, None)


def test_a_package_is_no_host_but_a_binding_is():
    assert book("773 08 $iTitle is part of eBook package:$tAll books").host is None
    assert book("773 08 $iBound with:$tThaw$w77").host.targets == ("77",)


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("780 00 $iFortsetzung von$tThaw", "earlier_title"),
        ("785 00 $tThaw", "later_title"),
        ("770 08 $iBeil.$tThaw", "has_supplement"),
        ("775 08 $iReproduction of (manifestation):$tThaw", "reproduction_of"),
        ("787 08 $iRezension von$tThaw", "about"),
        ("787 08 $iIn Beziehung stehende Ressource$tThaw", "related"),
        ("700 1_ $iMotion picture adaptation of (work):$aBerg, Eva.$tThaw.", "adaptation_of"),
        (
            "700 1_ $aBerg, Eva$tThaw$4http://rdaregistry.info/Elements/w/adaptationOfWork",
            "adaptation_of",
        ),
        ("730 0_ $iSequel to:$aThaw.", "sequel_to"),
        ("500 __ $aSequel to: Thaw.", "sequel_to"),
        ("700 1_ $aBerg, Eva.$tThaw.", "related"),
    ],
)
def test_kinds_of_relation(line, kind):
    assert [(relation.kind, relation.title) for relation in book(line).relations] == [
        (kind, "Thaw")
    ]


def test_the_issue_that_a_description_is_based_on_is_no_adapted_work():
    assert book("500 __ $aDescription based on: 1980.").relations == ()
    assert [link.kind for link in book("500 __ $aBased on: Thaw.").relations] == ["adaptation_of"]


def test_a_link_to_another_carrier():
    line = "776 08 $iPrint version:$aBerg, Eva, 1950-$tThaw.$z3-16-148410-X$w(OCoLC)0012"
    assert book(line).relations == (
        Relation(
            "other_carrier",
            "Thaw",
            "Berg, Eva",
            ("(OCoLC)12",),
            ("isbn:9783161484100",),
            "Print version",
        ),
    )
