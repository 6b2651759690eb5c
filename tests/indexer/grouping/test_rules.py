"""What holds for every rule in the list, and so for a new one."""

import pkgutil
from dataclasses import replace
from importlib import import_module

import pytest

from benchmarks.grouping import RECORDS, descriptions_in
from indexer import grouping
from indexer.grouping import Overrides, clustering, group
from indexer.grouping.explain.sentences import SENTENCES
from indexer.grouping.partition import Partition
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.order import RULES
from indexer.grouping.rules.rule import Rule
from tests.indexer.grouping.books import described, partition
from tests.indexer.grouping.cases import CASES, ROTH, titled
from tests.indexer.grouping.test_cases import books_and_partition
from tests.needs import ROOT, shared


def declared(kind):
    found = pkgutil.walk_packages(grouping.__path__, f"{grouping.__name__}.")
    values = (value for module in found for value in vars(import_module(module.name)).values())
    return {value for value in values if isinstance(value, kind)}


def pairs_by_rule(catalogues):
    """For each rule, whether its own keys connect each pair that it joins or lists."""
    pairs = {rule.name: [] for rule in RULES}

    def watched(rule):
        def join(context):
            clusters = context.clusters
            joins, listings = len(clusters.joins), len(clusters.listings)
            rule.join(context)
            connected = Partition()
            for profiles in context.by_key.values():
                connected.join_all(profiles)
            for first, second, *_ in clusters.joins[joins:] + clusters.listings[listings:]:
                pairs[rule.name].append(connected.find(first) is connected.find(second))
            assert {step.finding.reason for step in clusters.joins[joins:]} <= set(rule.reasons)

        return replace(rule, join=join)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(clustering, "RULES", tuple(map(watched, RULES)))
        for records in catalogues:
            group(records, Overrides())
    return pairs


@pytest.fixture(scope="module")
def pairs_in_the_cases():
    return pairs_by_rule(described(books_and_partition(name)[0], "marc") for name in CASES)


@pytest.mark.parametrize("name", [rule.name for rule in RULES])
def test_a_rule_meets_the_records_of_some_case_by_its_own_keys(name, pairs_in_the_cases):
    assert pairs_in_the_cases[name], "no case in cases.py is decided by this rule"
    assert all(pairs_in_the_cases[name])


@pytest.mark.parametrize("name", [f"gold/doyle/{RECORDS}", "corpus/mab/hbz-lobid"])
def test_on_real_records_no_rule_leans_on_the_keys_of_another(name):
    pairs = pairs_by_rule([descriptions_in(shared(name))])
    assert sum(map(bool, pairs.values())) > 1
    assert [rule for rule, connected in pairs.items() if not all(connected)] == []


def test_a_rule_without_keys_fails_even_where_other_rules_bring_its_records_together(monkeypatch):
    records = described(titled(ROTH, "Ebbe", "Ebbe : Roman"), "marc")
    assert partition(group(records, Overrides())) == [["1", "2"]]
    monkeypatch.setattr(clustering, "RULES", [replace(rule, keys=()) for rule in RULES])
    assert partition(group(records, Overrides())) == [["1"], ["2"]]


def test_every_rule_is_in_the_list():
    assert declared(Rule) <= set(RULES)


def test_every_reason_has_a_code_of_its_own_that_leads_to_its_sentence():
    found = sorted((reason.code, reason.sentence) for reason in declared(Reason))
    assert found == sorted(SENTENCES.items())


def test_the_docs_list_the_rules_in_their_order():
    text = (ROOT / "docs/grouping.md").read_text(encoding="utf-8")
    table = text.partition("| Rule | What it does |\n|---|---|\n")[2].partition("\n\n")[0]
    assert table.splitlines() == [f"| {rule.name} | {rule.summary} |" for rule in RULES]
