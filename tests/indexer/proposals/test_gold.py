"""What the proposals add on the labelled sets, without a model."""

import pytest

import werkschau
from benchmarks.grouping import RECORDS
from benchmarks.proposals import outcome_of, outcomes
from indexer.model.description import RecordKey
from indexer.query import inspection
from indexer.query.proposals import beside
from indexer.query.proposals.proposal import Answer, Proposal
from tests.needs import shared

RECALL = {"grass": 0.945, "doyle": 0.90, "ballard": 0.79}


@pytest.fixture(scope="module")
def catalogs(tmp_path_factory):
    found = {name: tmp_path_factory.mktemp(name) / "catalog" for name in RECALL}
    for name, catalog in found.items():
        werkschau.index_files(catalog, [shared(f"gold/{name}/{RECORDS}")], workers=1)
    return found


@pytest.fixture(scope="module")
def scores(catalogs):
    return {name: next(outcomes(shared(f"gold/{name}"), catalogs[name], None)) for name in RECALL}


@pytest.mark.parametrize("name", RECALL)
def test_the_right_proposals_lift_the_recall(scores, name):
    assert scores[name].recall_after >= RECALL[name]


def test_most_proposals_are_right(scores):
    right = sum(score.right.total() for score in scores.values())
    assert right >= 0.65 * sum(score.scored.total() for score in scores.values())


def _works_and_proposals(catalog):
    with werkschau.open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        works = {r.key: e.work_id for e in snapshot.all_editions() for r in e.records}
        return works, inspection.proposals(snapshot, catalog)


def test_a_second_process_gives_the_same_proposals(catalogs, monkeypatch):
    catalog = catalogs["grass"]
    _, first = _works_and_proposals(catalog)
    merge = next(proposal for proposal in first if proposal.kind == "doubtful_merge")
    (catalog / "overrides.toml").write_text(str(merge.same), "utf-8")
    _, alone = _works_and_proposals(catalog)
    monkeypatch.setattr(beside, "FEWEST_RECORDS", 0)
    _, together = _works_and_proposals(catalog)
    (catalog / "overrides.toml").unlink()
    assert together == alone != first


def test_confirming_every_case_changes_no_work_and_brings_none_back(catalogs, scores):
    catalog = catalogs["doyle"]
    before, proposals = _works_and_proposals(catalog)
    answers = (p.same if p.correction == p.different else p.different for p in proposals)
    (catalog / "overrides.toml").write_text("".join(map(str, answers)), "utf-8")
    werkschau.rebuild(catalog, workers=1)
    after, later = _works_and_proposals(catalog)
    assert after == before

    def cases(listed):
        return {
            frozenset(before[key] for key in p.records) for p in listed if p.kind == "missed_merge"
        }

    assert cases(later).isdisjoint(cases(proposals))


def test_the_score_of_known_proposals():
    def proposal(kind, *ids):
        keys = tuple(RecordKey("main", each) for each in ids)
        return Proposal(kind, keys, (), 0.5, 1, Answer("merge", {}), Answer("split", {}))

    proposals = [proposal("missed_merge", "1", other) for other in "235"]
    proposals.append(proposal("doubtful_merge", "3", "4"))
    groups = {"1": "w", "2": "x", "3": "y", "4": "y", "5": "z"}
    found = outcome_of(proposals, groups, {"1": "a", "2": "a", "3": "b", "4": "c"})
    assert found.scored == {"missed_merge": 2, "doubtful_merge": 1}
    assert found.right == {"missed_merge": 1, "doubtful_merge": 1}
    assert (found.recall_before, found.recall_after) == (0.75, 1)
