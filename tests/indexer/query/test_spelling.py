import unicodedata

import pytest

from tests.indexer.query.catalogues import book

TITLES = {
    "t-müller": "Der Müller vom Tal",
    "t-mueller": "Der Mueller am Bach",
    "t-muller": "Der Muller im Dorf",
    "müll": "Wohin mit dem Müll",
    "poet": "The poet speaks",
    "pot": "The pot boils",
    "sharp": "Die Straße",
    "double": "Eine Strasse",
    "polish": "Łódź i Wałęsa",
    "danish": "Søren i København",
    "croatian": "Đakovo",
    "czech": "Nezvěstný",
    "decomposed": unicodedata.normalize("NFD", "Éléments de géométrie"),
    "french": "L’homme révolté",
    "english": "Gulliver's travels",
    "hyphen": "Alte Reichs-Abschiede",
    "solid": "Neue Reichsabschiede",
    "apart": "Aller Reichs Abschiede",
    "houses": "Alte Häuser",
    "house": "Ein Haus",
    "libraries": "Libraries for children",
    "library": "A library for every child",
    "history": "Kleine Geschichte der Stadt und ihrer Bewohner",
    "stories": "Lauter Geschichten aus einer alten Zeit",
    "legal": "Rechtsgeschichte",
    "penal": "Strafrechtsgeschichte",
    "russian": "Война и мир",
    "greek": "Ὀδύσσεια καὶ λόγος",
    "hebrew": "סֵפֶר הַזֹּהַר",
    "arabic": "الكِتاب الأخضر",
    "chinese": "中国文学史",
    "shuffled": "学国中文",
    "japanese": "ノルウェイの森",
    "korean": "한국의 역사",
    "hindi": "हिन्दी साहित्य",
    "es": "Es",
    "es-geht": "Wie es weitergeht",
    "sein": "Sein und Zeit",
    "zeit": "Zeit und Sein",
    "who": "The Who",
    "man-who": "The man who laughs",
    "orwell": "1984",
    "almanac": "Almanach 1984",
    "cpp": "Programmieren in C++",
    "c": "Programmieren in C",
    "csharp": "Programmieren in C#",
}
NAMES = {
    "n-schäfer": "Schäfer, Anna",
    "n-schaefer": "Schaefer, Berta",
    "n-schafer": "Schafer, Clara",
    "n-brien": "O'Brien, Flann",
    "n-bergmann": "Feldstein, Dora",
}


def records():
    return [book(key, title) for key, title in TITLES.items()] + [
        book(key, f"Titel {number}", by=name) for number, (key, name) in enumerate(NAMES.items())
    ]


@pytest.mark.parametrize(
    ("q", "first", "others"),
    [
        ("Müller", "t-müller", {"t-mueller", "t-muller"}),
        ("Mueller", "t-mueller", {"t-müller"}),
        ("Muller", "t-muller", {"t-müller"}),
        ("Schäfer", "n-schäfer", {"n-schaefer", "n-schafer"}),
        ("Schaefer", "n-schaefer", {"n-schäfer", "n-schafer"}),
        ("Schafer", "n-schafer", {"n-schäfer", "n-schaefer"}),
        ("author:Schaefer", "n-schaefer", {"n-schäfer", "n-schafer"}),
        ("author:Schafer", "n-schafer", {"n-schäfer", "n-schaefer"}),
        ("Straße", "sharp", {"double"}),
        ("Strasse", "double", {"sharp"}),
        ("Häuser", "houses", {"house"}),
        ("Haus", "house", {"houses"}),
        ("libraries", "libraries", {"library"}),
        ("child", "library", {"libraries"}),
    ],
)
def test_spellings_and_inflections_meet_and_the_typed_form_is_first(ask, q, first, others):
    best, *rest = ask.ranked(q)
    assert (best, set(rest)) == (first, others)


@pytest.mark.parametrize("form", ["{}", '"{}"', "{}*", "title:{}", '"the {}"'])
@pytest.mark.parametrize("word", ["poet", "pot"])
def test_poet_is_not_pot(ask, form, word):
    assert ask.found(form.format(word)) == {word}


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("Lodz Walesa", "polish"),
        ("łódź", "polish"),
        ("Soren Kobenhavn", "danish"),
        ("Soeren", "danish"),
        ("dakovo", "croatian"),
        ("Nezvestny", "czech"),
        (unicodedata.normalize("NFD", "Nezvěstný"), "czech"),
        ("Éléments géométrie", "decomposed"),
        ("geometrie", "decomposed"),
        ("l'homme", "french"),
        ("l´homme", "french"),
        ("lhomme", "french"),
        ("homme revolte", "french"),
        ("Gullivers travels", "english"),
        ("Gulliver’s", "english"),
        ("Gulliver", "english"),
        ("OBrien", "n-brien"),
        ("author:OBrien", "n-brien"),
        ("author:O’Brien", "n-brien"),
        ("Haeuser", "houses"),
        ('"mueller vom tal"', "t-müller"),
        ("Müll", "müll"),
        ("ВОЙНА", "russian"),
        ("οδυσσεια ΛΟΓΟΣ", "greek"),
        ("ספר הזהר", "hebrew"),
        ("كتاب الاخضر", "arabic"),
        ("文学", "chinese"),
        ("中国", "chinese"),
        ("森", "japanese"),
        ("ノルウェイ", "japanese"),
        ("한국 역사", "korean"),
        (unicodedata.normalize("NFD", "역사"), "korean"),
        ("साहित्य", "hindi"),
        ("C++", "cpp"),
        ("c#", "csharp"),
        ("C", "c"),
    ],
)
def test_it_finds_just_the_one(ask, q, expected):
    assert ask.ranked(q) == [expected]


@pytest.mark.parametrize("q", ["Reichs-Abschiede", "Reichsabschiede", "Reichs Abschiede"])
def test_a_compound_is_found_however_it_is_divided(ask, q):
    assert ask.found(q) == {"hyphen", "solid", "apart"}


@pytest.mark.parametrize("q", ["Geschichte", "title:Geschichte"])
def test_a_part_finds_the_compound_below_the_whole_word(ask, q):
    whole, inflected, *compounds = ask.ranked(q)
    assert (whole, inflected, set(compounds)) == ("history", "stories", {"legal", "penal"})


def test_a_compound_finds_a_longer_one_and_not_its_parts(ask):
    assert ask.ranked("Rechtsgeschichte") == ["legal", "penal"]


def test_a_name_is_no_compound(ask):
    assert ask.found("Stein") == set()


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("Es", ["es", "es-geht"]),
        ("Sein und Zeit", ["sein", "zeit"]),
        ("The Who", ["who", "man-who"]),
        ("1984", ["orwell", "almanac"]),
    ],
)
def test_no_word_is_too_small(ask, q, expected):
    assert ask.ranked(q) == expected
