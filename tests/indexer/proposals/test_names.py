"""Doubled persons, and the entries of overrides.toml that decide them."""

from collections import defaultdict

import pytest

from tests.indexer.grouping.books import Book
from tests.indexer.proposals.asking import listed, pairs, proposals

COUNTIES = ("Seneca", "Lorain", "Medina", "Walker")


def surveys(*names):
    return [
        Book(f"Groundwater and limestone in {county}", name, year=1980, language="eng")
        for name, county in zip(names, COUNTIES, strict=False)
    ]


def persons(catalogue):
    found = defaultdict(list)
    for line in catalogue.run("export", "--as", "names").stdout.splitlines()[1:]:
        _, record_id, _, _, key = line.split("\t")
        found[key].append(record_id)
    return sorted(map(sorted, found.values()))


@pytest.mark.parametrize(
    ("names", "cases"),
    [
        (("Hayhurst, Ernest N.|1930-", "Hayhurst, E. N."), [["1", "2"]]),
        (("Hayhurst, Ernest N.|1930-", "Hayhurst, E. N.|1890-1950"), []),
        (("Hayhurst, Ernest||118584596", "Hayhurst, Ernest N.||11858460X"), []),
        (("Hayhurst, Ernest N.", "Hayhurst, E. P."), []),
    ],
)
def test_which_names_are_proposed(catalogue, names, cases):
    catalogue.index(*surveys(*names))
    assert pairs(catalogue, "--only", "names") == cases


@pytest.mark.parametrize(
    "names",
    [
        ("Hayhurst, Ernest N.||118584596", "Hayhurst, E. N."),
        ("Hayhurst, Ernest N.|1930-2001", "Hayhurst, Ernest"),
        ("Горелов, Иван Петрович", "Горелов, Иван"),
    ],
)
@pytest.mark.parametrize(
    ("answer", "expected"), [("same", [["1", "2"]]), ("different", [["1"], ["2"]])]
)
def test_an_answer_is_applied_and_ends_the_case(catalogue, names, answer, expected):
    catalogue.index(*surveys(*names))
    (proposal,) = proposals(catalogue)
    catalogue.override(str(getattr(proposal, answer)))
    assert listed(catalogue) == []
    assert catalogue.rebuild().problems == []
    assert (persons(catalogue), listed(catalogue)) == (expected, [])


@pytest.mark.parametrize(
    ("answer", "expected"),
    [("same", [["1", "2"], ["3", "4"]]), ("different", [["1"], ["2"], ["3", "4"]])],
)
def test_an_answer_leaves_a_namesake_the_records_with_the_bare_name(catalogue, answer, expected):
    name = "Hayhurst, Ernest"
    elder = [Book("Sermons at sea", each, year=1900) for each in (f"{name}|1850-1910", name)]
    rival = Book("Ships", f"{name}|1851-1920", id="9", year=1900)
    catalogue.index(*surveys(f"{name}|1930-", name), *elder, rival)
    assert persons(catalogue) == [["1"], ["2"], ["3", "4"], ["9"]]
    (proposal,) = proposals(catalogue)
    catalogue.override(str(getattr(proposal, answer)))
    assert listed(catalogue) == []
    catalogue.rebuild()
    assert (persons(catalogue), listed(catalogue)) == ([*expected, ["9"]], [])
