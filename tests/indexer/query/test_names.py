"""A query that is a name: its bearer's works, the books about them, and other meanings."""

import pytest
from msgspec.structs import replace

from indexer.criteria.filters import OneOf
from indexer.criteria.request import SearchRequest
from tests.indexer.query.catalogues import book

HOLT = "Holt, Edgar Lewis$d1875-1955"
ABOUT_HOLT = f"600 17 $a{HOLT}$2gnd"
NOVELS = ["Tide", "A house beyond the river", "Winter guests", "Salt"]
REEDS = ["Alder", "Birch", "Cedar", "Dunes", "Elms", "Ferns", "Gorse", "Hazel", "Ivy", "Juniper"]


def editions(name, count, title, *fields, **options):
    return [book(f"{name}{n}", title, *fields, year=1930 + n, **options) for n in range(count)]


def records():
    return [
        *(
            record
            for rank, title in enumerate(NOVELS)
            for record in editions(f"novel{rank}-", 7 - 2 * rank, title, by=HOLT)
        ),
        *editions("life", 9, "Edgar Holt", ABOUT_HOLT, by="Abel, Ida"),
        book("study", "The northern novel", ABOUT_HOLT, by="Beck, Udo"),
        book("unindexed", "Holt", by="Cole, Ann"),
        book("namesake", "Bridges", by="Holt, Edgar$d1961-"),
        *editions("sister", 2, "Letters home", by="Holt, Vera"),
        book("crossed", "Uferwege", "700 1  $aLenz, Tobias", by="Kranz, Martin"),
        book("kranz", "Waldwege", by="Kranz, Tobias"),
        book("thorne", "Marsh lights", by="Thorne, P. D."),
        book("ashgrove", "Dream symbols", by="Ashgrove, Colin Gordon"),
        book("other-ashgrove", "Tax law", by="Ashgrove, Gordon Colin"),
        book("on-ashgrove", "A dreamer", "600 14 $aAshgrove, Colin Gordon", by="Dunn, Eva"),
        book("particle", "Farben", by="Göhren, Johann Wilhelm von"),
        book("double", "Cien días", by="García Ortega, Inés"),
        book(
            "variant",
            "Der Spieler",
            "100 1  $aTarasov, Fëdor$BGND-1$4aut",
            "GPN 1  $aTarassoff, Theodor$BGND-1",
            "GPN 1  $aТарасов, Фёдор$BGND-1",
        ),
        book("body", "Jahresbericht", "110 2  $aOstrauer Chorverein"),
        book("unit", "Trail guide", "110 1  $aOstravia.$bHeath Service"),
        book("bracket", "Sheet nine", "110 2  $aCoastal Survey (Ostravia)"),
        book("miss-moor", "Statistics", by="Moor, Lia"),
        *(book(f"moor{n}", title, by="Ibe, Al") for n, title in enumerate(["Moor", "Moor paths"])),
        *(book(f"sage{n}", title, "600 14 $aQuill, Ambrose") for n, title in enumerate(REEDS * 2)),
        book("accountant", "Audits", by="Quill, Bea"),
        book("on-body", "Ostrauer Chorverein", "610 24 $aOstrauer Chorverein", by="Eck, Mia"),
        *(book(f"reed{n}", title, by="Reed, Anna") for n, title in enumerate(REEDS)),
        *(
            book(f"reed-essay{n}", f"{title} explained", by="Reed, Anna")
            for n, title in enumerate(REEDS)
        ),
        book("plant", "The common reed in wetlands", by="Fox, Tim", language="eng"),
        book("clarinet", "Making a reed", by="Gale, Jo", language="fre"),
        *editions("play", 6, "Maria Ostrau", by="Hahn, Karl"),
        book("queen", "Briefe", by="Ostrau, Maria"),
        *(book(f"water{n}", f"{title} on water") for n, title in enumerate(REEDS + NOVELS)),
        book("mr-water", "Algebra", by="Water, John"),
    ]


def works(ask, q):
    return [record_id.rstrip("0123456789") for record_id in ask.ranked(q)]


def named(ask, q):
    return [f"{name.label} {name.dates}".strip() for name in ask.result(q).names]


@pytest.mark.parametrize(
    "q",
    [
        "Edgar Lewis Holt", "Holt, Edgar", "holt edgar", "Lewis Holt", "E.L. Holt", "E. L. Holt",
        "EL Holt", "Holt, E.", '"Edgar Lewis Holt"', "Holt, Edgar Lewis, 1875-1955",
        "Holt, Edgar (1875-1955)", "holt 1875", "Sir Edgar Lewis Holt", "Dr. Edgar Holt",
    ],
)  # fmt: skip
def test_own_works_best_known_first_and_then_books_about(ask, q):
    assert named(ask, q)[0] == "Holt, Edgar Lewis 1875-1955"
    assert works(ask, q)[:6] == ["novel0-", "novel1-", "novel2-", "novel3-", "life", "study"]


def test_a_surname_means_its_best_known_bearer_and_offers_the_others(ask):
    assert named(ask, "holt") == ["Holt, Edgar Lewis 1875-1955", "Holt, Vera", "Holt, Edgar 1961-"]
    found = works(ask, "holt")
    assert found[:3] == ["novel0-", "novel1-", "novel2-"]
    assert found[-3:] == ["life", "study", "unindexed"]
    assert works(ask, "author:holt")[0] == "novel0-"


def test_a_namesake_is_an_alternative(ask):
    assert named(ask, "Edgar Holt")[1:] == ["Holt, Edgar 1961-"]


def test_dates_choose_among_namesakes(ask):
    assert named(ask, "Edgar Holt (1961-)") == ["Holt, Edgar 1961-"]
    assert ask.ranked("Edgar Holt (1961-)") == ["namesake"]
    assert ask.result("Edgar Holt 1800-1870").total == ask.result("Tide 1875").total == 0


def test_a_title_leads_before_a_little_known_author_of_that_name(ask):
    assert ask.ranked("moor") == ["moor0", "miss-moor", "moor1"]


def test_books_about_a_famous_person_go_before_a_little_known_namesake(ask):
    assert named(ask, "quill") == ["Quill, Ambrose", "Quill, Bea"]
    assert ask.ranked("quill")[0].startswith("sage")


def test_a_name_goes_before_two_people_who_share_its_words(ask):
    assert ask.ranked("tobias kranz") == ["kranz", "crossed"]


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("PD Thorne", ["thorne"]),
        ("thorne pd marsh", ["thorne"]),
        ("C.G. Ashgrove", ["ashgrove", "on-ashgrove"]),
        ("author:(C. G. Ashgrove) dream symbols", ["ashgrove"]),
        ("G.C. Ashgrove", ["other-ashgrove"]),
        ("J.W. von Göhren", ["particle"]),
        ("I. García Ortega", ["double"]),
        ("García Ortega, I.", ["double"]),
        ("X.Y. Ashgrove", []),
    ],
)
def test_initials(ask, q, expected):
    assert ask.ranked(q) == expected


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("Gohren", "Göhren, Johann Wilhelm von"),
        ("johann wilhelm von goehren", "Göhren, Johann Wilhelm von"),
        ("Ines Garcia Ortega", "García Ortega, Inés"),
        ("Theodor Tarassoff", "Tarasov, Fëdor"),
        ("Theodor Tarasov", "Tarasov, Fëdor"),
        ("Тарасов", "Tarasov, Fëdor"),
        ("der ostrauer chorverein", "Ostrauer Chorverein"),
        ("heath service", "Ostravia. Heath Service"),
        ("coastal survey", "Coastal Survey (Ostravia)"),
        ("Coastal Survey (Ostravia)", "Coastal Survey (Ostravia)"),
    ],
)
def test_other_forms_of_a_name(ask, q, expected):
    assert named(ask, q) == [expected]
    assert ask.result(q).hits[0].work.creators[0].name == expected


@pytest.mark.parametrize("q", ["Holt Tide", "Edgar", "title:holt", "holt -vera", "hol*", "water"])
def test_what_is_not_taken_for_a_name(ask, q):
    assert ask.result(q).total
    assert named(ask, q) == []


def test_the_first_page_serves_a_word_beside_the_name(ask):
    found = ask.ranked("reed")
    assert len(found) == 22 and found[0].startswith("reed")
    assert {"plant", "clarinet"} <= set(found[:10])


def test_a_famous_title_leads_and_its_namesake_follows(ask):
    assert works(ask, "Maria Ostrau") == ["play", "queen"]
    assert named(ask, "Maria Ostrau") == ["Ostrau, Maria"]


@pytest.mark.parametrize("per_page", [1, 3, 7])
@pytest.mark.parametrize("filters", [{}, {"language": OneOf(("ger", "fre"))}])
def test_paging_through_two_meanings_keeps_the_order(ask, per_page, filters):
    whole = ask.result("reed", filters=filters)
    request = SearchRequest(q="reed", per_page=per_page, filters=filters, facets=())
    pages = (replace(request, page=page + 1) for page in range(whole.total // per_page + 1))
    paged = [hit.work.id for page in pages for hit in ask.snapshot.search(page).hits]
    assert paged == [hit.work.id for hit in whole.hits]
    assert len(set(paged)) == whole.total
