"""Versions within a work, and one edition from two sources."""

from dataclasses import replace

import pytest

from tests.indexer.grouping.books import Book, grouped, ids_of, work_with
from tests.indexer.grouping.cases import ISBN, KAFKA, OTHER_ISBN

ORIGINAL = Book("Das Schloss", KAFKA, year=1926)


def english(*translators, **facts):
    roles = tuple(("trl", name) for name in translators)
    return Book(
        "The castle", KAFKA, uniform="Das Schloss <engl.>", language="eng", roles=roles, **facts
    )


def expressions(books, form):
    return sorted(map(ids_of, work_with(grouped(books, form), "1").expressions))


def test_language_content_type_and_people_tell_versions_apart(form):
    read = replace(ORIGINAL, kind="audiobook", roles=(("nrt", "Korte, Hans"),))
    books = [english("Muir, Edwin"), read, ORIGINAL, replace(ORIGINAL, kind="online")]
    (work,) = grouped(books, form)
    versions = [
        (ids_of(e), e.version.languages, e.version.content_type, *names(e.version.contributors))
        for e in work.expressions
    ]
    assert versions == [
        (["3", "4"], ("ger",), "text"),
        (["2"], ("ger",), "spoken_word", "Korte, Hans"),
        (["1"], ("eng",), "text", "Muir, Edwin"),
    ]


def names(agents):
    return [agent.name for agent in agents]


def test_a_record_without_a_translator_bridges_no_two(form):
    books = [english("Muir, Edwin"), english(), english("Harman, Mark"), english("Muir, E.")]
    assert expressions(books, form) == [["1", "4"], ["2"], ["3"]]


def test_a_reissue_takes_the_translator_that_its_publisher_has(form):
    books = [
        english("Muir, Edwin", publisher="Secker"),
        english(publisher="Secker"),
        english("Harman, Mark", publisher="Schocken"),
    ]
    assert expressions(books, form) == [["1", "2"], ["3"]]


def test_the_first_of_two_translators_stands_for_both(form):
    books = [english("Muir, Edwin", "Muir, Willa"), english("Muir, Edwin")]
    assert expressions(books, form) == [["1", "2"]]


def test_the_translators_of_an_omnibus_are_not_those_of_its_parts(form):
    omnibus = replace(
        english("Muir, Edwin", "Harman, Mark"),
        title="Two from Prague",
        uniform="",
        contains=("Das Schloss", "Der Prozess"),
    )
    work = work_with(grouped([english("Muir, Edwin"), omnibus], form), "1")
    assert names(work.expressions[0].version.contributors) == ["Muir, Edwin"]


def test_a_record_without_a_language_has_that_of_its_title(form):
    assert expressions([ORIGINAL, replace(ORIGINAL, language=""), english()], form) == [
        ["1", "2"],
        ["3"],
    ]


PRINTING = Book("Amerika", KAFKA, source="a", format="mab", publisher="Fischer", year=2004)


def editions(other, **shared):
    first = replace(PRINTING, **shared)
    (work,) = grouped([first, replace(first, **{"source": "b", "format": "marc", **other})], "")
    return sum(len(expression.editions) for expression in work.expressions)


@pytest.mark.parametrize(
    ("other", "shared"),
    [
        ({}, {}),
        ({"publisher": "S. Fischer Verlag", "title": "Amerika : Roman"}, {}),
        ({"publisher": "", "isbn": "3-16-148410-X"}, {"isbn": ISBN}),
        ({"pages": 279}, {"pages": 278}),
        ({"edition": "1. Aufl."}, {}),
    ],
)
def test_one_edition_from_two_sources(other, shared):
    assert editions(other, **shared) == 1


@pytest.mark.parametrize(
    ("other", "shared"),
    [
        ({"source": "a"}, {}),
        ({"year": 2005}, {"isbn": ISBN}),
        ({"isbn": OTHER_ISBN}, {"isbn": ISBN}),
        ({"kind": "online"}, {"isbn": ISBN}),
        ({"edition": "3. Aufl."}, {"edition": "2. Aufl.", "isbn": ISBN}),
        ({"pages": 420}, {"pages": 278}),
        ({"publisher": "Reclam"}, {}),
    ],
)
def test_two_editions(other, shared):
    assert editions(other, **shared) == 2


def test_an_edition_has_the_copies_of_both_sources_and_both_addresses(catalogue):
    catalogue.index(replace(PRINTING, shelfmark="A 1"))
    catalogue.index(replace(PRINTING, source="b", format="marc", shelfmark="B 2"))
    with catalogue.snapshot() as snapshot:
        (first, edition), (second, same) = map(snapshot.named_record, ("a:1", "b:1"))
        assert snapshot.work(edition.work_id).editions_total == 1
    assert (first.record.format, second.record.format) == ("mab", "marc")
    assert edition == same
    assert sorted(item.shelfmark for item in edition.items) == ["A 1", "B 2"]
