"""Proposals for works, and the list that `review` makes of them."""

import pytest

from indexer.generation.staleness import INDEXER, deciding_files
from indexer.query.proposals import sentences
from tests.indexer.grouping.books import Book
from tests.indexer.proposals.asking import MARSH, english, german, listed, pairs, proposals
from webapp.i18n import translator
from werkschau.commands.review import HEADINGS

CRYSTAL = english("The crystal garden", year=1966, pages=180)
KRISTALL = german("Der Kristallgarten", year=1968, pages=170)
HARBOUR = english("Harbour lights", year=1980, pages=410)


@pytest.mark.parametrize(
    ("books", "words"),
    [
        ((CRYSTAL, KRISTALL), "look alike"),
        ((english("The speckled heron"), english("The tale of the speckled heron")), "rare words"),
        ((CRYSTAL, german("Blumen aus Glas", year=1967, pages=180)), "180 and 180 pages"),
    ],
)
def test_a_stray_is_proposed_and_not_merged(catalogue, books, words):
    catalogue.index(*books, HARBOUR)
    (case,) = listed(catalogue)
    assert list(case) == ["kind", "records", "reason", "score"]
    assert (case["kind"], case["records"]) == ("missed_merge", ["main:1", "main:2"])
    assert words in case["reason"]
    assert 0 < case["score"] < 1
    assert catalogue.partition() == [["1"], ["2"], ["3"]]


@pytest.mark.parametrize(
    "books",
    [
        (CRYSTAL, Book("Der Kristallgarten", "Roth, Eva", year=1968, pages=170)),
        (CRYSTAL, german("Der Kristallgarten", kind="film")),
        (english("Forests of eastern Ohio"), english("Forests of southern Ohio")),
        (english("The 1992 trawl survey"), german("Trawl survey 1993")),
        (english("The crystal garden", number="1"), german("Kristallgarten", number="2")),
        (CRYSTAL, english("The crystal garden ; Tides", contains=("The crystal garden", "Tides"))),
        (CRYSTAL, german("Blumen aus Glas", year=1999, pages=600)),
        [
            english("Weather notes", host=(f"a{y}", f"The almanac for {y}", f"{y}, p. 3"), year=y)
            for y in (1950, 1951)
        ],
        (CRYSTAL,),
    ],
)
def test_what_the_records_speak_against_is_not_proposed(catalogue, books):
    catalogue.index(*books)
    assert listed(catalogue) == []


def test_of_two_equal_cases_that_with_more_editions_comes_first(catalogue):
    theirs = [
        Book(book.title, "Roth, Eva", language=book.language, roles=book.roles, edition=edition)
        for book in (CRYSTAL, KRISTALL)
        for edition in ("1. Aufl.", "2. Aufl.", "3. Aufl.")
    ]
    catalogue.index(english(CRYSTAL.title), german(KRISTALL.title), *theirs)
    large, small = proposals(catalogue)
    assert (large.editions, small.editions, large.likelihood) == (3, 1, small.likelihood)
    assert listed(catalogue, "--limit", "1") == listed(catalogue)[:1]


@pytest.mark.parametrize(("answer", "works"), [("same", 1), ("different", 2)])
def test_a_decided_case_stays_away_when_its_works_change(catalogue, answer, works):
    catalogue.index(CRYSTAL, KRISTALL)
    catalogue.override(str(getattr(proposals(catalogue)[0], answer)))
    assert listed(catalogue) == []
    later = [german(KRISTALL.title, id=f"0{n}", year=1950 + n) for n in range(3)]
    catalogue.index(english(CRYSTAL.title, id="00a", year=1940), *later)
    assert len(catalogue.partition()) == works
    assert listed(catalogue) == []
    catalogue.override("")
    catalogue.rebuild()
    assert len(listed(catalogue)) == 1


def test_after_a_refusal_the_next_likeliest_work_is_proposed(catalogue):
    catalogue.index(CRYSTAL, english("Crystal waters", year=1967, pages=170), KRISTALL)
    (first,) = proposals(catalogue)
    catalogue.override(str(first.different))
    (second,) = proposals(catalogue)
    assert {first.records[0].id, second.records[0].id} == {"1", "2"}


def test_a_record_that_is_split_off_alone_is_left_alone(catalogue):
    catalogue.index(CRYSTAL, KRISTALL)
    catalogue.override('[[split]]\nrecords = ["2"]')
    assert listed(catalogue) == []


@pytest.mark.parametrize(("pages", "cases"), [(300, []), (90, [["2", "3"]])])
def test_a_doubtful_merge_of_two_books_of_one_length_is_no_case(catalogue, pages, cases):
    catalogue.index(
        Book("Das Schloss", MARSH),
        english("The castle", uniform="Das Schloss", pages=300),
        english("The castle", pages=pages, year=1990),
        english("The castle", pages=pages, year=1995),
    )
    assert pairs(catalogue, "--only", "merges") == cases


@pytest.mark.parametrize(("editions", "cases"), [(3, 2), (4, 0)])
def test_a_much_printed_book_with_a_common_title_is_no_case(catalogue, editions, cases):
    books = (Book("Fables", MARSH, year=1950 + n, pages=100 * 2**n) for n in range(editions))
    catalogue.index(*books)
    assert len(pairs(catalogue, "--only", "merges")) == cases


def test_the_reasons_are_translated(catalogue):
    own = [text for name, text in vars(sentences).items() if name.isupper()]
    assert [text for text in (*own, *HEADINGS.values()) if translator("de")(text) == text] == []
    catalogue.index(CRYSTAL, KRISTALL)
    assert "„Der Kristallgarten“" in listed(catalogue, "--locale", "de")[0]["reason"]


def test_proposals_make_no_index_stale():
    assert not [path for path in deciding_files(INDEXER) if "proposals" in path.parts[-2:]]


def test_the_printed_entry_merges_works_whose_uniform_titles_differ(catalogue):
    catalogue.index(
        CRYSTAL,
        Book("Le jardin", MARSH, uniform=CRYSTAL.title, language="fre"),
        Book("Il giardino", MARSH, uniform=CRYSTAL.title, language="ita"),
        german(KRISTALL.title, uniform="Garden of crystal and glass", year=1968, pages=180),
    )
    assert len(catalogue.partition()) == 2
    catalogue.override(catalogue.run("review").stdout)
    catalogue.rebuild()
    assert catalogue.partition() == [["1", "2", "3", "4"]]


def test_a_collection_comes_after_the_weakest_stray(catalogue):
    collection = english(HARBOUR.title, contains=(HARBOUR.title, "Tides"), pages=410)
    catalogue.index(HARBOUR, collection, CRYSTAL, german("Blumen aus Glas", year=1967, pages=180))
    stray, last = listed(catalogue)
    assert "is a collection" in last["reason"]
    assert last["score"] <= 0.02 < stray["score"]


def test_a_book_whose_title_page_names_a_second_work_is_not_proposed(catalogue):
    catalogue.index(HARBOUR, english(f"{HARBOUR.title} ; Tides", pages=410))
    assert listed(catalogue) == []


@pytest.mark.parametrize(
    "credit", [". Translated by Anna Blumenthal", ". Translated ... by A. Blum"]
)
def test_a_translator_in_two_titles_does_not_make_them_alike(catalogue, credit):
    classic = [english(f"Ebb{credit}", year=1950 + n, pages=200) for n in range(10)]
    catalogue.index(*classic, english(f"Dog days{credit}", pages=200))
    assert pairs(catalogue, "--only", "misses") == []


@pytest.mark.parametrize(("editions", "cases"), [(1, 1), (10, 0)])
def test_a_shared_word_is_not_enough_for_two_classics(catalogue, editions, cases):
    catalogue.index(
        *(english("The Hollingworth affair", year=1950 + n, pages=200) for n in range(21)),
        *(english("Hollingworth returns", year=1950 + n, pages=200) for n in range(editions)),
    )
    assert len(pairs(catalogue, "--only", "misses")) == cases


@pytest.mark.parametrize(("pages", "is_of_others"), [(180, False), (220, True)])
def test_a_length_that_the_two_records_do_not_show_is_marked(catalogue, pages, is_of_others):
    catalogue.index(CRYSTAL, KRISTALL, english(CRYSTAL.title, year=1990, pages=pages))
    (case,) = listed(catalogue, "--only", "misses")
    shown, _, of_others = case["reason"].partition(sentences.OTHER_EDITIONS)
    assert case["records"] == ["main:3", "main:2"]
    assert "1966 and 1968" in of_others
    assert "about as long" in (of_others if is_of_others else shown)


def test_one_title_is_not_said_to_share_words_with_itself(catalogue):
    catalogue.index(
        HARBOUR, english("Harbour Lights", contains=(HARBOUR.title, "Tides"), pages=410)
    )
    assert "both have the title “Harbour lights”" in listed(catalogue)[0]["reason"]
