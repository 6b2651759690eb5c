"""Doubled versions, and the entries of overrides.toml that decide them."""

from collections import defaultdict
from dataclasses import replace

import pytest

from indexer.query.proposals.sentences import OTHER_EDITIONS, SAME_PUBLISHER, SAME_TITLE
from tests.indexer.proposals.asking import english, listed, pairs, proposals


def by(*translators, title="The castle", year=1950):
    roles = tuple(("trl", name) for name in translators)
    return english(title, uniform="Das Schloss", roles=roles, year=year)


def versions(catalogue):
    found = defaultdict(list)
    with catalogue.snapshot() as snapshot:
        for edition in snapshot.all_editions():
            found[edition.expression_id] += (record.key.id for record in edition.records)
    return sorted(map(sorted, found.values()))


DOUBLED = (by("Lowe-Porter, H. T."), by("Lowe, Helen Tracy Porter", year=1960))


@pytest.mark.parametrize(
    ("books", "cases"),
    [
        (DOUBLED, [["1", "2"]]),
        ((by("Muir, Willa"), by(year=1960)), [["1", "2"]]),
        ((by("Muir, Willa"), by("Harman, Mark", year=1960)), []),
        ((by("Muir, Willa"), by(title="The fortress", year=1920)), []),
    ],
)
def test_which_versions_are_proposed(catalogue, books, cases):
    catalogue.index(*books)
    assert versions(catalogue) == [["1"], ["2"]]
    assert pairs(catalogue, "--only", "versions") == cases


@pytest.mark.parametrize(
    ("answer", "expected"), [("same", [["0", "1", "2"]]), ("different", [["0", "2"], ["1"]])]
)
def test_an_answer_holds_for_later_editions_too(catalogue, answer, expected):
    catalogue.index(*DOUBLED)
    catalogue.override(str(getattr(proposals(catalogue)[0], answer)))
    assert listed(catalogue) == []
    catalogue.index(english("The castle", id="0", uniform="Das Schloss", roles=DOUBLED[1].roles))
    assert (versions(catalogue), listed(catalogue)) == (expected, [])
    catalogue.rebuild()
    assert versions(catalogue) == expected


def test_an_edition_can_be_moved_to_another_version_and_back(catalogue):
    books = by("Muir, Willa"), by("Muir, Willa", year=1960), by("Harman, Mark", year=1998)
    split = '[[split]]\nversions = ["1", "2"]\n'
    catalogue.index(*books)
    for text, expected in (
        (split, [["1"], ["2"], ["3"]]),
        (f'[[merge]]\nversions = ["3", "2"]\n{split}', [["1"], ["2", "3"]]),
        ("", [["1", "2"], ["3"]]),
    ):
        catalogue.override(text)
        catalogue.index(*books)
        assert versions(catalogue) == expected


def test_a_merge_of_versions_joins_no_works(catalogue):
    catalogue.override('[[merge]]\nversions = ["1", "2"]')
    catalogue.index(english("Ebb"), english("Flood"))
    assert catalogue.partition() == [["1"], ["2"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[[merge]]\nversions = ["1"]', "line 2: versions must list a record of each"),
        ('[[merge]]\nversions = "1"', "line 2: versions must list a record of each"),
        ('[[split]]\nversions = ["1", "2"]\nrecords = ["1"]', "line 3: a split of versions has no"),
        (
            '[[merge]]\nversions = ["1", "2"]\n[[split]]\nversions = ["2", "1"]',
            "line 3: this splits",
        ),
    ],
)
def test_a_mistake_is_named_with_its_line(catalogue, text, message):
    catalogue.index(*DOUBLED)
    catalogue.override(text)
    result = catalogue.run("review")
    assert (result.exit_code, message in result.stderr) == (1, True)


def test_a_publisher_that_only_other_editions_share_is_marked(catalogue):
    one, other = (replace(book, publisher="Knopf") for book in DOUBLED)
    catalogue.index(replace(one, publisher="Secker", year=1955), other, one)
    (case,) = listed(catalogue, "--only", "versions")
    assert case["records"] == ["main:1", "main:2"]
    assert case["reason"].endswith(f"{SAME_TITLE} {OTHER_EDITIONS} {SAME_PUBLISHER}")
