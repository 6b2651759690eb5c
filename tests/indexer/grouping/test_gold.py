"""The labelled sets, through `werkschau index` and `werkschau export`."""

import pytest

from benchmarks.grouping import RECORDS, b_cubed, merged_away, neighbours, read_labels
from tests.needs import shared


def exported(catalogue, name, column):
    result = catalogue.run("index", str(shared(f"gold/{name}/{RECORDS}")), "--workers", "1")
    # Two records of rcat have no title. They are scored as works of their own.
    assert result.exit_code == (3 if name == "rcat" else 0), result.output
    header, *rows = (
        line.split("\t") for line in catalogue.run("export", "--as", "works").stdout.splitlines()
    )
    labels = read_labels(shared(f"gold/{name}/{column}s.tsv"))
    found = {row[1]: row[header.index(column)] for row in rows}
    assert len(labels.keys() - found.keys()) <= 2
    return neighbours(found), labels


@pytest.mark.parametrize(
    ("name", "precision", "recall"),
    [("grass", 0.99, 0.93), ("doyle", 0.99, 0.86), ("ballard", 0.99, 0.75), ("rcat", 0.97, 0.89)],
)
def test_works_reach_their_figures(catalogue, name, precision, recall):
    score = b_cubed(*exported(catalogue, name, "work"))
    assert score.precision >= precision
    assert score.recall >= recall


def test_distinct_works_stay_distinct(catalogue):
    assert merged_away(*exported(catalogue, "distinct", "work")) <= 5


def test_expressions_match_the_translations(catalogue):
    score = b_cubed(*exported(catalogue, "bernhard", "expression"))
    assert score.precision >= 0.99
    assert score.recall >= 0.98


def test_the_score_of_a_known_grouping():
    labels = {"1": "a", "2": "a", "3": "a", "4": "b"}
    found = neighbours({"1": 1, "2": 1, "3": 2, "4": 2, "unlabelled": 2})
    assert b_cubed(found, labels) == pytest.approx((3 / 4, 2 / 3))
    assert merged_away(found, labels) == 1
