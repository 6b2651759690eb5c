import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from indexer.criteria.request import SearchRequest
from indexer.errors import RequestError
from tests.indexer.query.catalogues import book
from webapp.query_builder import build_query
from webapp.views.highlighting import marked

PASTED = {
    "question": "Was ist Aufklärung?$bThesen (und Antithesen)",
    "ellipsis": "Rechtsgeschichte und -philosophie",
    "list": "Stadtplanung, -entwicklung u. -erneuerung",
    "dates": "Tagung, 24. -26. September 1933 -1945",
    "stray": "Forschen -Lernen - Beraten",
    "quoted": '"Euthanasie"-Verbrechen',
    "unclosed": 'Die 3,5"-Diskette',
    "colon": "Class: a guide",
    "field": "Thema:Arbeit",
    "brackets": "(Un)sichtbare Lehrer(innen)",
    "capitals": "TO BE OR NOT TO BE",
    "star": "Leser*innen & M*A*S*H",
}


def records():
    return [
        book(
            "berg",
            "Der Zauberberg$bRoman",
            "020    $a3-16-148410-X",
            "020    $a436187876",
            "082 04 $a833/.912",
            "264  1 $aFrankfurt$bFischer",
            "490 0  $aMeisterwerke der Moderne$v7",
            "650  7 $aSanatorium$2gnd",
            "852    $aDE-1$h2004 A 67787",
            "100 1  $aMann, Thomas$0(DE-588)118577166$4aut",
        ),
        book(
            "HT0123",
            "Der Untertan",
            "020    $a9780306406157",
            "024 7  $a10.1000/xyz(12)-3$2doi",
            "024 7  $aurn:nbn:de:101:1-2019$2urn",
            "084    $aGM 4782$2rvk",
            "852    $aDE-1$hA 1/23",
            by="Mann, Heinrich",
        ),
        book(
            "life",
            "Thomas Mann und der Fischer",
            "020    $a979-10-90636-07-1",
            "852    $aDE-1$hA 12/3",
            by="Roman, Karl",
        ),
        book("journal", "Zauber der Moderne", "022    $a0028-0836", "852    $aDE-1$hSL Zaub"),
        book("1984", "Ein Register"),
        book("orwell", "1984"),
        *(book(key, title) for key, title in PASTED.items()),
    ]


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("Mann", "berg HT0123 life"),
        ("Mann Thomas", "berg life"),
        ("Mann AND Thomas", "berg life"),
        ('"Thomas Mann"', "berg life"),
        ("„Mann und der Fischer“", "life"),
        ('"Fischer der"', ""),
        ('"Roman Mann"', ""),
        ('"Zauber"', "journal"),
        ("Mann -Thomas", "HT0123"),
        ('Mann -"der Untertan"', "berg life"),
        ("Mann -author:Mann", "life"),
        ("Mann -(Zauberberg OR Untertan)", "life"),
        ("Zauberberg OR Untertan", "berg HT0123"),
        ("Zauberberg ODER Untertan OR Register", "berg HT0123 1984"),
        ("Thomas Zauberberg OR Untertan", "berg"),
        ("(Thomas Zauberberg) OR (Heinrich Untertan)", "berg HT0123"),
        ("Zauberberg or Untertan", ""),
        ("zauberb*", "berg"),
        ("Zaub*", "berg journal"),
        ("sanatoriu*", "berg"),
        ("meisterwerke*", "berg"),
        ('"thomas man"*', "berg life"),
        ("title:Mann", "life"),
        ("Titel:Mann", "life"),
        ("title:(Mann Fischer)", "life"),
        ("title:unter*", "HT0123"),
        ("author:Mann", "berg HT0123"),
        ('autor:"Thomas Mann"', "berg"),
        ('author:"Mann, Thomas"', "berg"),
        ("subject:Sanatorium", "berg"),
        ("schlagwort:Zauberberg", ""),
        ("series:Moderne", "berg"),
        ("reihe:Meisterwerk", "berg"),
        ("publisher:Fischer", "berg"),
        ("verlag:Fischer", "berg"),
        ("class:833.912", "berg"),
        ("class:83*", "berg"),
        ("class:83", ""),
        ('notation:"GM 4782"', "HT0123"),
        ("class:gm4782", "HT0123"),
        ("isbn:316148410X", "berg"),
        ("issn:0028-0836", "journal"),
        ('shelfmark:"2004 A 67787"', "berg"),
        ("signatur:2004 A 67787", "berg"),
        ("shelfmark:2004*", "berg"),
        ("shelfmark:A1/23 Untertan", "HT0123"),
        ("id:berg", "berg"),
        ("id:main:berg", "berg"),
        ("id:other:berg", ""),
        ("id:1984", "1984"),
        ("?!", ""),
    ],
)
def test_syntax(ask, q, expected):
    assert ask.found(q) == set(expected.split())


def test_an_exclusion_alone_leaves_all_the_rest(ask):
    assert ask.found("-Mann") == ask.found("") - {"berg", "HT0123", "life"}


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("3-16-148410-X", "berg"),
        ("316148410x", "berg"),
        ("978-3-16-148410-0", "berg"),
        ("ISBN 978 3 16 148410 0", "berg"),
        ("ISBN: 9783161484100", "berg"),
        ("0306406152", "HT0123"),
        ("0-436-18787-6", "berg"),
        ("9780436187872", "berg"),
        ("9791090636071", "life"),
        ("0028-0836", "journal"),
        ("00280836", "journal"),
        ("10.1000/xyz(12)-3", "HT0123"),
        ("https://doi.org/10.1000/XYZ(12)-3", "HT0123"),
        ("doi:10.1000/xyz(12)-3", "HT0123"),
        ("urn:nbn:de:101:1-2019", "HT0123"),
        ("https://nbn-resolving.org/urn:nbn:de:101:1-2019", "HT0123"),
        ("118577166", "berg"),
        ("(DE-588)118577166", "berg"),
        ("https://d-nb.info/gnd/118577166", "berg"),
        ("2004 A 67787", "berg"),
        ("2004a67787", "berg"),
        ("A 1/23", "HT0123"),
        ("A 12/3", "life"),
        ("SL Zaub", "journal"),
        ("ht0123", "HT0123"),
        ("main:HT0123", "HT0123"),
        ("journal", "journal"),
        ("main:journal", "journal"),
        ("316148410X OR 0306406152", "berg HT0123"),
        ("9783161484101", ""),
    ],
)
def test_a_bare_identifier_finds_its_record(ask, q, expected):
    assert ask.found(q) == set(expected.split())


def test_a_title_comes_before_a_short_id_like_it(ask):
    assert ask.ranked("1984") == ["orwell", "1984"]


@pytest.mark.parametrize("key", PASTED)
def test_a_pasted_title_just_works(ask, key):
    assert ask.ranked(PASTED[key].replace("$b", " : "))[0] == key


@pytest.mark.parametrize("q", ["und -philosophie", "Stadtplanung, -entwicklung", "1933 -1945"])
def test_a_hyphen_for_what_was_said_before_excludes_nothing(ask, q):
    assert ask.found(q) == ask.found(q.replace("-", "")) != set()


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("title", "all", "Fischer Mann")], "life"),
        ([("any", "phrase", 'der "Untertan"')], "HT0123"),
        ([("title", "any", "Zauberberg Untertan")], "berg HT0123"),
        ([("any", "any", "Zauberberg Untertan"), ("author", "all", "Heinrich")], "HT0123"),
        ([("any", "all", "Mann und"), ("any", "none", "Fischer")], "HT0123"),
        ([("any", "all", "Mann"), ("title", "none", "Zauberberg Fischer")], "HT0123"),
        ([("title", "all", "Forschen -Lernen"), ("subject", "all", " ? ")], "stray"),
        ([("title", "all", "Zauberberg OR Untertan")], ""),
        ([("title", "all", "zauberb*")], "berg"),
        ([("shelfmark", "all", "2004 A 67787")], "berg"),
        ([("shelfmark", "all", "2004 A*")], "berg"),
        ([("shelfmark", "any", "A 1/23; A 12/3")], "HT0123 life"),
        ([("isbn", "any", "316148410X 0306406152")], "berg HT0123"),
        ([("any", "all", "10.1000/xyz(12)-3")], "HT0123"),
        ([("any", "all", "urn:nbn:de:101:1-2019")], "HT0123"),
    ],
)
def test_the_advanced_form_builds_a_query(ask, rows, expected):
    assert ask.found(build_query(rows)) == set(expected.split())


@pytest.mark.parametrize(
    ("options", "name"), [({"q": "x" * 1001}, "q"), ({"page": 101, "per_page": 100}, "page")]
)
def test_too_long_or_too_deep_is_refused_by_name(options, name):
    with pytest.raises(RequestError, match=rf"{name}.*0,?000?"):
        SearchRequest(**options)


@pytest.mark.parametrize(
    "q",
    [
        "(" * 1000,
        "-(" * 500,
        '"' * 1000,
        "文" * 1000,
        "ab* " * 250,
        "a OR " * 200,
        "x" * 1000,
        " ".join(map(str, range(270))),
        "id:1 " * 200,
        "ﷺ" * 1000,
        "\ud800",
        "a\x00b \x01",
    ],
    ids=range(12),
)
def test_the_longest_and_oddest_queries_are_answered(ask, q):
    result = ask.result(q)
    assert len(result.hits) == result.total


PIECES = [*'"„“()-*: ', " OR ", " -", "title:", "id:", "isbn:", "class:", "Mann", "der", "9", "ü"]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=6), max_size=14).map("".join))
def test_any_query_is_answered_and_any_suggestion_has_hits(ask, q):
    result = ask.result(q)
    assert len(result.hits) == result.total
    assert result.suggestion is None or ask.result(result.suggestion).total
    assert "".join(piece for piece, _ in marked(q, q)) == q
