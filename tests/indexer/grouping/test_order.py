"""The works do not depend on the order of the records, nor on how they are handed over."""

import cProfile
import random
from itertools import pairwise

import pytest
from lxml import etree

from benchmarks.grouping import RECORDS, descriptions_in
from benchmarks.grouping_speed import CROWDS, components
from indexer.grouping import Overrides, candidate_keys, group
from indexer.grouping.works import by_all_rules
from tests.indexer.grouping.books import described, partition
from tests.indexer.grouping.cases import CASES
from tests.indexer.grouping.test_cases import books_and_partition
from tests.needs import shared

REAL = [f"gold/doyle/{RECORDS}", "corpus/marc/swissbib", "corpus/mab/hbz-lobid"]


@pytest.fixture(scope="module", params=REAL)
def records(request):
    return descriptions_in(shared(request.param))


def test_shuffled_records_give_the_very_same_works(records):
    shuffled = random.Random(1).sample(records, len(records))
    assert group(shuffled, Overrides()) == group(records, Overrides())


def test_candidate_keys_connect_all_that_grouping_compares(records):
    parts = components(records, candidate_keys(records))
    assert 1 < len(parts) < len(records)
    works = [work for part in parts for work in group(part, Overrides())]
    assert set(works) == set(group(records, Overrides()))


def test_a_lone_record_gives_the_work_that_the_rules_give(records):
    for record in records:
        assert group([record], Overrides()) == by_all_rules([record], Overrides())


@pytest.mark.parametrize("name", CASES)
def test_a_lone_record_of_each_case_gives_the_work_that_the_rules_give(name):
    for record in described(books_and_partition(name)[0], "marc"):
        assert group([record], Overrides()) == by_all_rules([record], Overrides())


def test_several_shuffled_runs_give_the_works_of_one(catalogue, tmp_path):
    path = shared(f"gold/grass/{RECORDS}")
    elements = list(etree.parse(path).getroot())
    random.Random(2).shuffle(elements)
    # Small runs, since a large one regroups everything.
    for start, end in pairwise([0, len(elements) - 300, len(elements) - 30, len(elements)]):
        collection = etree.Element("collection")
        collection.extend(elements[start:end])
        (tmp_path / "run.xml").write_bytes(etree.tostring(collection))
        assert catalogue.run("index", str(tmp_path / "run.xml"), "--workers", "1").exit_code == 0
    assert catalogue.partition() == partition(group(descriptions_in(path), Overrides()))


@pytest.mark.parametrize("name", CROWDS)
def test_a_crowd_costs_no_more_calls_a_record_as_it_grows(name):
    def calls_a_record(size):
        records = [CROWDS[name](number) for number in range(size)]
        with cProfile.Profile() as profile:
            group(records, Overrides())
        return sum(entry.callcount for entry in profile.getstats()) / size

    assert calls_a_record(800) < 1.5 * calls_a_record(100)
