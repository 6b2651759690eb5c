"""A search without hits is repaired, and one with stray hits gets a better spelling."""

import pytest

from indexer.criteria.filters import OneOf, YearRange
from indexer.query.result import Repair
from tests.indexer.query.catalogues import book

TITLES = ["Alder", "Birch", "Cedar", "Dunes", "Elms", "Ferns", "Gorse", "Hazel", "Ivy", "Juniper"]


def records():
    return [
        *(
            book(f"drum{n}", "Die Blechtrommel", by="Grass, Günter", year=1959 + n)
            for n in range(3)
        ),
        *(
            book(f"mario{n}", "Mario und der Zauberer", by="Mann, Tom", year=1930 + n)
            for n in (1, 2)
        ),
        book("magician", "Magier im alten Ägypten"),
        book("family", "Buddenbrooks", "852    $aDE-1$hTk 912", "020    $a9780306406157"),
        book("abbey", "Northanger Abbey", language="eng"),
        book("abby", "Dear Abby", language="eng"),
        book("faust", "Faust", by="Goethe, Johann Wolfgang von"),
        book("fauna", "Fauna der Alpen", by="Müller, Jürgen"),
        book("rhythm", "Rhythmusgefühl", by="Nietzsche, Friedrich"),
        book("sun", "Die Sonne ging auf"),
        book("son", "The son of the house"),
        book("mouse", "Katz und Maus"),
        book("house", "Das Haus am Meer"),
        book("war", "Война и мир", language="rus"),
        book("odd", "Quaxelfirz"),
        book("women", "Criminal women", language="eng"),
        book("law", "Essays on criminal law", language="eng"),
        book("library", "The Free Library of Philadelphia"),
        book("prints", "Prints in the Free Library of Philadelphia"),
        book("virus", "Die Covid-19-Pandemie"),
        *(book(f"case{title}", f"Sherlock Holmes and the {title}") for title in TITLES),
        book("find", "The one that they find", "500    $aWith maps."),
        book("vane", "Gone to earth with honour"),
        book("gale", "Wind turbines"),
        book("grain", "Winter rye"),
        book("trawler", "Alaska and its catcher boats in winter"),
        *(book(f"opera{title}", title, by="Rossetto, Ugo") for title in TITLES[:5]),
        book("memoir", "All about my father", "600 14 $aRossetto, Ugo"),
        *(book(f"guide{title}", f"Picture books about {title}") for title in TITLES),
        book("stray", "Credit for homes", by="Sherlock, Molly"),
    ]


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("Blechtromel", "Blechtrommel"),
        ("blechtromel", "blechtrommel"),
        ("Lbechtrommel", "Blechtrommel"),
        ("Goehte", "Goethe"),
        ("Goethe Fausst", "Goethe Faust"),
        ("Gotehe Fauts", "Goethe Faust"),
        ("Mülelr", "Müller"),
        ("Muellre Alpen", "Müller Alpen"),
        ("Nietsche", "Nietzsche"),
        ("Nietschze", "Nietzsche"),
        ("Budenbrocks", "Buddenbrooks"),
        ("Pudenbrooks", "Buddenbrooks"),
        ("northhanger abby", "northanger abbey"),
        ("Вонйа", "Война"),
        ("Katz und Haus", "Katz und Maus"),
        ("Die Sonen ging", "Die Sonne ging"),
        ("Criminal woen", "Criminal women"),
        ("Covid-19-Pandmie", "Covid-19-Pandemie"),
        ("katzund", "katz und"),
        ("Quaxel firz", "Quaxelfirz"),
    ],
)
def test_slips(ask, q, expected):
    result = ask.result(q)
    assert (result.total, result.suggestion) == (0, expected)
    assert result.repair == Repair(expected, respelt=result.repair.respelt)
    assert result.repair.respelt and all(word in q for word in result.repair.respelt)


@pytest.mark.parametrize(
    ("q", "expected", "dropped"),
    [
        ("Grass Blechtrommel 1958", "Grass Blechtrommel", "1958"),
        ("Gras Blechtromel (1958)", "Grass Blechtrommel", "1958"),
        ("Mario und der Magier", "Mario und der", "Magier"),
        ("Das Haus im Meer", "Das Haus Meer", "im"),
        ("Buddenbrooks xyzzyq", "Buddenbrooks", "xyzzyq"),
        ('"Die Blechtrommel" Alpen', '"Die Blechtrommel"', "Alpen"),
        ("author:Grass Blechtrommel Alpen", "author:Grass Blechtrommel", "Alpen"),
    ],
)
def test_one_word_is_dropped(ask, q, expected, dropped):
    result = ask.result(q)
    assert (result.total, result.suggestion, result.repair.dropped) == (0, expected, dropped)
    assert not result.repair.needs_consent


@pytest.mark.parametrize(
    "q",
    [
        "Катз", "xyzzyq", "Bxddxnbrxxks", "Faust", "Faust Alpen Meer", '"Blechtrommel Alpen"',
        "title:Blechtrommel author:Goethe", "9780306406158", "ISBN 9780306406158", "Tk 913",
        "shelfmark:Tk 913", "id:nothing Faust", "Faust -Goethe",
    ],
)  # fmt: skip
def test_what_is_not_repaired(ask, q):
    result = ask.result(q)
    assert (result.suggestion, result.repair) == (None, None)


def test_a_slip_in_quotes_or_a_field_is_only_offered(ask):
    result = ask.result('author:Grasz title:"die Blechtromel" -Krebs')
    assert result.suggestion == 'author:Grass title:"die Blechtrommel" -Krebs'
    assert result.repair.needs_consent


@pytest.mark.parametrize("q", ["gone with the wind", "catcher in the rye"])
def test_what_is_left_of_a_missing_book_is_only_offered(ask, q):
    repair = ask.result(q).repair
    assert repair.dropped and repair.needs_consent and not repair.respelt


def test_an_author_is_left_out_only_beside_a_whole_title(ask):
    assert ask.result("books about rossetto").suggestion == "about rossetto"
    assert ask.result("rossetto turbines").repair == Repair("rossetto", dropped="turbines")
    assert ask.result("rossetto northanger abbey").suggestion == "northanger abbey"


def test_one_of_two_alternatives_is_enough(ask):
    assert ask.result("Blechtromel OR xyzzyq").suggestion == "Blechtrommel OR xyzzyq"


def test_the_filter_that_is_in_the_way_is_lifted(ask):
    filters = {"language": OneOf(("rus",)), "year": YearRange(1950, 1970)}
    result = ask.result("Blechtrommel", filters=filters)
    assert (result.suggestion, result.repair) == (
        None,
        Repair("Blechtrommel", lifted=("language",)),
    )
    filters["year"] = YearRange(1800, 1810)
    assert ask.result("Blechtrommel", filters=filters).repair.lifted == ("language", "year")


@pytest.mark.parametrize(("language", "lifted"), [("ger", ()), ("rus", ("language",))])
def test_a_slip_is_mended_with_a_filter_on(ask, language, lifted):
    result = ask.result("Blechtromel", filters={"language": OneOf((language,))})
    assert (result.suggestion, result.repair.lifted) == ("Blechtrommel", lifted)


def test_stray_hits_get_a_far_better_spelling(ask):
    result = ask.result("sherlock homes")
    assert (result.total, result.suggestion, result.repair) == (1, "sherlock holmes", None)
    assert ask.result("dear abby").suggestion is None
    assert ask.result('"sherlock" "homes"').suggestion is None


def test_stray_hits_do_not_hide_a_title_with_another_preposition(ask):
    result = ask.result("The Free Library in Philadelphia")
    assert (result.total, result.suggestion) == (1, "The Free Library Philadelphia")
    assert (result.repair.dropped, result.repair.needs_consent) == ("in", False)
    assert ask.result(result.suggestion).hits[0].work.title.text.startswith("The Free Library")
    assert ask.result("The Free Library of Philadelphia").suggestion is None
    assert ask.result('The Free Library "in" Philadelphia').suggestion is None
