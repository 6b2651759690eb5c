"""Groups parts of a catalogue once more, to say why they came out as they did."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from indexer import grouping
from indexer.generation.arrays import Array
from indexer.generation.graph import in_batches
from indexer.grouping.explain import Doubt, Explanation, doubts, in_words, pairs
from indexer.grouping.explain.sentences import SENTENCES
from indexer.model.description import Description, RecordKey
from indexer.query.proposals.proposal import Answer, Proposal, Sentence
from indexer.query.snapshot import Snapshot

__all__ = ["Proposal", "explain", "in_words", "proposals", "review"]


def explain(snapshot: Snapshot, catalog: Path, first: RecordKey, second: RecordKey) -> Explanation:
    labels = snapshot.graph.components
    numbers = np.flatnonzero(np.isin(labels, labels[snapshot.store.numbers([first, second])]))
    descriptions = _descriptions(snapshot, numbers)
    return pairs.explain(descriptions, first, second, _overrides(snapshot, catalog))


def review(snapshot: Snapshot, catalog: Path) -> Iterator[Doubt]:
    labels = snapshot.graph.components
    overrides = _overrides(snapshot, catalog)
    in_company = np.flatnonzero(np.bincount(labels)[labels] > 1)
    for numbers in in_batches(in_company, labels, 500):
        yield from doubts.review(_descriptions(snapshot, numbers), overrides)


def proposals(snapshot: Snapshot, catalog: Path) -> list[Proposal]:
    """The cases that overrides.toml has not decided, the highest score first."""
    found = []
    for doubt in review(snapshot, catalog):
        records = doubt.first.key, doubt.second.key
        found.append(
            Proposal(
                "doubtful_merge" if doubt.merged else "missed_merge",
                records,
                tuple(Sentence(SENTENCES[step.reason], step.values) for step in doubt.evidence),
                0.1 if doubt.merged else 0.3,
                1,
                Answer.about("merge", *records),
                Answer.about("split", *records),
            )
        )
    return sorted(found, key=lambda proposal: (-proposal.score, proposal.records))


def _descriptions(snapshot: Snapshot, numbers: Array) -> list[Description]:
    keys = list(snapshot.store.keys(numbers.tolist()))
    return [record for edition in snapshot.own_editions(keys) for record in edition.records]


def _overrides(snapshot: Snapshot, catalog: Path) -> grouping.Overrides:
    return grouping.load_overrides(catalog / grouping.OVERRIDES_FILE, snapshot.store.resolve)[0]
