"""What the search box offers. The records are model-written."""

import pytest

from indexer.query.completion import complete
from tests.indexer.query.catalogues import book
from webapp.query_builder import query_for_title

MANN, DOYLE, GOETHE = "Mann, Thomas", "Doyle, Arthur Conan", "Goethe, Johann Wolfgang von"
SET, VOLUME = "00000nam a2200000 ca4500", "00000nam a2200000 cc4500"
LONG = "Abdruck " + "der publicirten Urthel " * 14 + "sambt Formularien"
HOUND = "The hound of the Baskervilles"


def editions(name, number, title, *fields, **options):
    return [book(f"{name}{n}", title, *fields, year=1950 + n, **options) for n in range(number)]


def records():
    return [
        *editions("faust", 2, "Faust", by=GOETHE),
        book("opera", "FAUST", by="Gounod, Charles"),
        book("fauna", "Fauna der Alpen", by="Müller, Jürgen"),
        *editions("mountain", 3, "Der Zauberberg", by=MANN),
        book("shouted", "DER ZAUBERBERG", by=MANN),
        book("spanish", "Zauberberg, La montaña mágica", "240 14 $aDer Zauberberg", by=MANN),
        book("magic", "The magic mountain", "240 14 $aDer Zauberberg", by=MANN, language="eng"),
        *editions("mario", 2, "Mario und der Zauberer", by=MANN),
        book("tree", "Der Zauberbaum", by="Gluck, Christoph"),
        *editions("flute", 6, "Die Zauberflöte", by="Mozart, Wolfgang Amadeus"),
        *editions("family", 2, "Buddenbrooks", by=MANN),
        book("drum", "Die Blechtrommel", by="Grass, Günter"),
        *editions("hound", 5, HOUND, by=DOYLE, language="eng"),
        book("type", "Baskerville and his types", language="eng"),
        book("foot", "The devil's foot", by=DOYLE, language="eng"),
        book("set", "Lexikon der Moose", by="Roth, Georg", leader=SET),
        *(book(f"v{n}", f"Lexikon der Moose$n{n}", "773 08 $wset", leader=VOLUME) for n in "123"),
        *editions("birds", 2, "Lexikon der Vögel", by="Naumann, Johann"),
        book("body", "Jahresbericht", "710 2  $aAkademie der Wissenschaften"),
        book("minus", "Forschen -Lernen"),
        book("long", LONG),
        book("war", "Война и мир", language="rus"),
        book("china", "中国文学史", language="chi"),
    ]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("fau", ["Faust", "Fauna der Alpen"]),
        ("fauna ", ["Fauna der Alpen"]),
        ("fau ", []),
        ("blechtr", ["Die Blechtrommel"]),
        ("Die Blech", ["Die Blechtrommel"]),
        ("Das Blech", ["Die Blechtrommel"]),
        ("die budden", ["Buddenbrooks"]),
        ("zauberb", ["Der Zauberberg", "Der Zauberbaum"]),
        ("zaub", ["Der Zauberberg", "Die Zauberflöte", "Der Zauberbaum", "Mario und der Zauberer"]),
        ("der zaub",
         ["Der Zauberberg", "Der Zauberbaum", "Mario und der Zauberer", "Die Zauberflöte"]),
        ("mann zaub", ["Der Zauberberg", "Mario und der Zauberer"]),
        ("Thomas Mann z", ["Der Zauberberg", "Mario und der Zauberer"]),
        ("zauberberg ma", ["Der Zauberberg"]),
        ("mount", ["The magic mountain"]),
        ("baskerv", [HOUND, "Baskerville and his types"]),
        ("hound of bask", [HOUND]),
        ("lexikon d", ["Lexikon der Vögel", "Lexikon der Moose"]),
        ("conan d", [DOYLE]),
        ("conan", [DOYLE]),
        ("a. c. doy", [DOYLE]),
        ("wolfg", ["Mozart, Wolfgang Amadeus", GOETHE]),
        ("wissensch", ["Akademie der Wissenschaften"]),
        ("goe", [GOETHE]),
        ("mül", ["Müller, Jürgen"]),
        ("muel", ["Müller, Jürgen"]),
        ("mull", ["Müller, Jürgen"]),
        ("jurg", ["Müller, Jürgen"]),
        ("Grass, G", ["Grass, Günter"]),
        ("Günter Gr", ["Grass, Günter"]),
        ("вой", ["Война и мир"]),
        ("мир", ["Война и мир"]),
        ("文学", ["中国文学史"]),
        ("f", []),
        ("der ", []),
        ("?!", []),
    ],
)  # fmt: skip
def test_completion(ask, typed, expected):
    assert [each.text for each in complete(ask.snapshot, typed)] == expected


@pytest.mark.parametrize(
    ("typed", "creator", "first"),
    [
        ("faus", GOETHE, "faust"),
        ("gounod fau", "Gounod, Charles", "opera"),
        ("magic m", MANN, "magic"),
        ("forschen", "", "minus"),
        ("abdruck", "", "long"),
    ],
)
def test_the_search_for_a_title_leads_to_the_work_that_was_offered(ask, typed, creator, first):
    [offered] = complete(ask.snapshot, typed)
    assert (offered.kind, offered.detail) == ("title", creator)
    query = query_for_title(offered.text, creator if offered.needs_creator else "")
    assert ask.ranked(query)[0].startswith(first)


def test_a_name_comes_with_the_key_of_its_page(ask):
    [offered] = complete(ask.snapshot, "conan d")
    assert (offered.kind, offered.key) == ("name", "doyle--arthur-conan")


def test_the_list_is_cut_after_the_most_published(ask):
    assert [each.text for each in complete(ask.snapshot, "ma", limit=2)] == [
        MANN,
        "Mario und der Zauberer",
    ]
