import random

import pytest

from indexer.identities.keys import candidate_key_of, candidate_keys, page_key
from indexer.identities.lives import Life, life_of
from indexer.identities.overrides import HeadingOverride
from indexer.identities.reasons import APART, SENTENCES
from indexer.identities.rules.order import RULES
from indexer.model.authority import Authority
from tests.indexer.identities.cases import entries_of, name, pattern, subject
from tests.needs import ROOT
from webapp.i18n import translator

N = "Ostrau, Ida"
OLD, YOUNG = (N, "1875-1955", "gnd:1"), (N, "1948-", "gnd:2")

CASES = {
    "one id, any spelling": ("aa", [name(*OLD), name("Острау, Ида", "", "gnd:1")]),
    "ids of two files meet in one heading": (
        "aaa",
        [name(N, "", "gnd:1"), name("Ostrow, I.", "", "viaf:7"), name(N, "", "gnd:1", "viaf:7")],
    ),
    "a shared ISNI does not join two of the GND's": (
        "ab",
        [name(N, "", "gnd:1", "isni:7"), name("Brack, Eva", "", "gnd:2", "isni:7")],
    ),
    "two files and no id, by dates": (
        "aaa",
        [name(*OLD), name(N, "1875-", "lcnaf:n1"), name(N, "1875-1955")],
    ),
    "a doubled authority record": ("aa", [name(*OLD), name(N, "1875-1955", "gnd:3")]),
    "initials with the dates": ("aa", [name(*OLD), name("Ostrau, I.", "1875-1955")]),
    "another forename with the dates": ("ab", [name(*OLD), name("Ostrau, Inge", "1875-1955")]),
    "conflicting dates": ("ab", [name(N, "1875-", work="A"), name(N, "1948-", work="A")]),
    "dead before the other's birth": ("ab", [name(N, "d. 1543"), name(N, "1948-")]),
    "an id and dates, without a rival": ("aa", [name(N, "", "gnd:1"), name(N, "1875-1955")]),
    "an id that may be either": (
        "abc",
        [name(N, "", "gnd:1"), name(N, "1875-1955"), name(N, "1948-")],
    ),
    "the only bearer": ("aa", [name(*OLD), name(N)]),
    "a book from before the birth": ("aba", [name(*YOUNG), name(N, year=1912), name(N)]),
    "no favourite": ("abc", [name(*OLD), name(*YOUNG), name(N)]),
    "a rare namesake": ("aba", [name(*OLD, times=9), name(*YOUNG), name(N, times=20)]),
    "each record by its company": (
        "abbbba",
        [
            name(*OLD, times=30, work="Roman"),
            name(*YOUNG, work="Handbuch", person="Brack, Eva", series="Leitfäden"),
            name(N, work="Handbuch"),
            name(N, person="Brack, Eva"),
            name(N, series="Leitfäden"),
            name(N),
        ],
    ),
    "the same publisher": ("abb", [name(*OLD), name(*YOUNG, issuer="V"), name(N, issuer="V")]),
    "a stray second id": ("aa", [name(*OLD, times=60), name(N, "", "gnd:9", times=2)]),
    "a second id on the same work": (
        "aa",
        [name(*OLD, times=5, work="A"), name(N, "", "gnd:9", work="A")],
    ),
    "two ids of like weight": ("ab", [name(N, "", "gnd:1", times=3), name(N, "", "gnd:9")]),
    "a common name needs a clue": (
        "aba",
        [
            name("Müller, Hans", "1950-", work="A"),
            name("Müller, Hans"),
            name("Müller, Hans", work="A"),
        ],
    ),
    "or many books": ("aa", [name("Müller, Ida", "1950-", times=8), name("Müller, Ida")]),
    "father and son": (
        "aba",
        [name(N, qualifier=word, work="A") for word in ("Jr.", "Sr.", "junior")],
    ),
    "a title is no difference": ("aa", [name(N, qualifier="Dr."), name(N, qualifier="Dame")]),
    "initials written out": (
        "aba",
        [name("Ostrau, I.", fuller_form=form, work="A") for form in ("Ida", "Inge")]
        + [name(N, work="A", fuller_form="Ida Marie")],
    ),
    "a body without its place": (
        "ab",
        [name("Städtische Musikschule", "", *ids, type="body") for ids in (["gnd:1"], [])],
    ),
    "a body with it": (
        "aa",
        [name("Musikschule Ostrau", "", *ids, type="body") for ids in (["gnd:1"], [])],
    ),
    "two ids with one co-author": (
        "aa",
        [name(N, "", each, person="Brack, Eva") for each in ("lcnaf:n1", "lcnaf:n2")],
    ),
    "an id on the wrong heading": (
        "aabb",
        [
            subject("Vermont", times=20),
            subject("Vermont", "fast:1"),
            subject("Texas", "fast:1", times=2),
            subject("Texas"),
        ],
    ),
    "a subject in three files": (
        "aaaa",
        [subject("Tides", *ids) for ids in (["lcsh:sh1"], ["mesh:D1"], ["fast:2"], [])],
    ),
    "two ids at one institute": (
        "aa",
        [name(N, "", each, issuer="Institut") for each in ("lcnaf:n1", "lcnaf:n2")],
    ),
    "a body in both of the GND's forerunners": (
        "aa",
        [name("Ostrauer Chor", "", each, type="body") for each in ("gnd:4000001-1", "gnd:17-2")],
    ),
    "a body whose record's number is cited as an id": (
        "aa",
        [
            name("Ostrau", "", *ids, type="body")
            for ids in (["gnd:4000001-1", "gnd:040000011"], ["gnd:17-2"])
        ],
    ),
    "a work in both of the GND's forerunners": (
        "aa",
        [subject("Ostrau, Ida: Messe", i, type="work") for i in ("gnd:4000001-1", "gnd:300000011")],
    ),
    "two subjects of one name in one record": (
        "ab",
        [subject("Ostrau", each, work="A") for each in ("gnd:1", "gnd:2")],
    ),
    "a firm": ("ab", [name(N, work="A"), name(f"{N} & Söhne", type="body", work="A")]),
    "dates that are a guess": ("aa", [name(N, "1480c-1530c"), name(N, "1552†")]),
    "initials alone": ("ab", [name(*OLD), name("Ostrau, I.")]),
    "initials on the same work": ("aa", [name(*OLD, work="A"), name("Ostrau, I.", work="A")]),
    "two bare spellings on one work": (
        "aa",
        [name("Bröck, Günter", work="A"), name("Brock, Gunther", work="A")],
    ),
    "co-authors with like names": (
        "ab",
        [name(N, work="A", person="Ostrau, I."), name("Ostrau, I.", work="A", person=N)],
    ),
    "a subject in two files and none": (
        "aaa",
        [subject("Tides", "lcsh:sh1"), subject("Tides", "fast:2"), subject("Tides.")],
    ),
    "two subjects of one name": ("ab", [subject("Bank", "gnd:1"), subject("Bank", "gnd:2")]),
    "a series in two catalogues": (
        "aaa",
        [subject("Reihe Ost", *ids, kind="series") for ids in (["(DE-101)1"], ["(DE-600)2"], [])],
    ),
    "two series of one name": (
        "abb",
        [
            subject("Berichte", "(DE-600)1", kind="series", issuer="A"),
            subject("Berichte", "(DE-600)2", kind="series", issuer="B"),
            subject("Berichte", kind="series", issuer="B"),
        ],
    ),
}


@pytest.mark.parametrize(("expected", "mentions"), CASES.values(), ids=CASES)
def test_which_headings_are_one(expected, mentions):
    assert pattern(entries_of(mentions)) == expected


def test_no_order_matters_and_keys_and_facet_values_stay_distinct():
    chance = random.Random(1)
    everything = [m for _, mentions in CASES.values() for m in mentions if m[0].kind == "name"]
    for _ in range(150):
        mentions = chance.sample(everything, chance.randint(2, 9))
        found = entries_of(mentions)
        order = chance.sample(range(len(mentions)), len(mentions))
        assert entries_of([mentions[n] for n in order]) == [found[n] for n in order]
        entries = set(found)
        assert len({entry.identity.key for entry in entries}) == len(entries)
        assert len({entry.identity.facet_value for entry in entries}) == len(entries)
        assert {m.reason for entry in entries for m in entry.members} <= {"", *SENTENCES}


def test_an_identity_has_the_commonest_name_and_the_fullest_dates():
    mentions = [name(N, "1875-", "gnd:1", times=3), name("Ostrau, I.", "1875-1955", "lcnaf:n1")]
    entry = entries_of(mentions)[0]
    assert (entry.identity.key, entry.identity.name, entry.identity.dates) == (
        "gnd:1",
        N,
        "1875-1955",
    )
    assert (entry.ids, entry.variants) == (("gnd:1", "lcnaf:n1"), ("Ostrau, I.",))


def test_namesakes_say_what_tells_them_apart():
    entries = entries_of([name(*OLD), name(N, "", "gnd:5"), name(N)])
    values = [entry.identity.facet_value for entry in entries]
    assert values == [f"{N} (1875-1955)", f"{N} (GND 5)", N]
    assert {each.key for each in entries[0].namesakes} == {"gnd:5", "ostrau--ida"}


def test_an_authority_record_gives_the_name_and_joins_its_forms():
    record = Authority(("gnd:1", "lcnaf:n1"), "person", N, "", "1875-1955", ("Brack, Ida",))
    mentions = [name("Ostrow, I.", "", "lcnaf:n1"), name("Brack, Ida", "1875-"), name("Brack, Ida")]
    entries = entries_of([*mentions, name("Brack, Ida", "1960-", year=2001)], [record])
    assert pattern(entries[:2] + entries[3:]) == "aab"
    assert (entries[0].identity.name, entries[0].authorities) == (N, (record,))


def test_a_redirect_joins_two_ids():
    mentions = [name(N, "", "gnd:1"), name("Brack, Ida", "", "gnd:2")]
    assert pattern(entries_of(mentions, [Authority(("gnd:1", "gnd:2"), "person", "")])) == "aa"


@pytest.mark.parametrize(
    ("expected", "action", "keys", "records"),
    [
        ("aaaa", "merge", ("gnd:1", "gnd:2"), None),
        ("abcc", "split", ("gnd:1", "ostrau--ida"), None),
        ("abac", "split", ("ostrau--ida",), ()),
        ("abab", "merge", ("ostrau--ida", "ostrau--ida~1948"), ()),
    ],
)
def test_overrides_win(expected, action, keys, records):
    mentions = [name(*OLD, times=9), name(*YOUNG), name(N), name(N, overrides=[0])]
    assert pattern(entries_of(mentions)) == "abaa"
    override = HeadingOverride(action, "name", keys, records)
    assert pattern(entries_of(mentions, overrides=[override])) == expected


@pytest.mark.parametrize(
    ("dates", "life"),
    [
        ("1875-1955", (1875, 1955)),
        ("ca. 1480–1543", (1480, 1543, True)),
        ("*1948", (1948, None)),
        ("-1543", (None, 1543)),
        ("1731c†", (None, 1731, True)),
        ("gest. 1543", (None, 1543)),
        ("active 1600-1620", (None, None)),
        ("ca. 20./21. Jh.", (None, None)),
        ("v384-v322", (None, None)),
    ],
)
def test_dates(dates, life):
    assert life_of(dates) == Life(*life)


@pytest.mark.parametrize(
    "typed",
    [
        "ostrau--ida~1875",
        f"{N}, 1875-1955",
        f"{N} (1875-)",
        "https://example.org/names/gnd%3A1?role=by",
    ],
)
def test_what_a_librarian_types_leads_to_the_heading(typed):
    key = page_key("name", typed)
    assert key in ("ostrau--ida~1875", "gnd:1")
    assert candidate_key_of("name", key) in candidate_keys(name(*OLD)[0])


def test_the_manual_lists_the_rules_in_their_order():
    lines = (ROOT / "docs/identities.md").read_text().splitlines()
    rows = [line.split(" | ")[0].removeprefix("| ") for line in lines]
    names = [rule.name for rule in RULES]
    assert [row for row in rows if row in names] == names


def test_every_reason_is_translated():
    translate = translator("de")
    assert all(translate(each) != each for each in (*SENTENCES.values(), *APART.values()))
