"""Groups parts of a catalogue once more, to say why they came out as they did."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from indexer import grouping
from indexer.generation.arrays import Array
from indexer.generation.graph import in_batches
from indexer.grouping.explain import Doubt, Explanation, doubts, in_words, pairs
from indexer.model.description import Description, RecordKey
from indexer.query.snapshot import Snapshot

__all__ = ["explain", "in_words", "review"]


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


def _descriptions(snapshot: Snapshot, numbers: Array) -> list[Description]:
    keys = list(snapshot.store.keys(numbers.tolist()))
    return [record for edition in snapshot.own_editions(keys) for record in edition.records]


def _overrides(snapshot: Snapshot, catalog: Path) -> grouping.Overrides:
    return grouping.load_overrides(catalog / grouping.OVERRIDES_FILE, snapshot.store.resolve)[0]
