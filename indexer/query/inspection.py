"""Looks at a catalogue once more, to say why it came out as it did and where that may be wrong."""

from collections.abc import Collection
from pathlib import Path

import numpy as np

from indexer import grouping
from indexer.grouping.explain import Explanation, in_words, pairs
from indexer.model.description import RecordKey
from indexer.query.proposals.listing import KINDS, listed
from indexer.query.proposals.multilingual import SentenceModel
from indexer.query.proposals.proposal import Kind, Proposal
from indexer.query.proposals.rulings import descriptions_of
from indexer.query.snapshot import Snapshot

__all__ = ["KINDS", "Proposal", "SentenceModel", "explain", "in_words", "proposals"]


def explain(snapshot: Snapshot, catalog: Path, first: RecordKey, second: RecordKey) -> Explanation:
    numbers = snapshot.components.around(np.array(snapshot.store.numbers([first, second])))
    descriptions = descriptions_of(snapshot, numbers)
    return pairs.explain(descriptions, first, second, _overrides(snapshot, catalog))


def proposals(
    snapshot: Snapshot,
    catalog: Path,
    model: SentenceModel | None = None,
    kinds: Collection[Kind] = KINDS,
) -> list[Proposal]:
    """The cases that overrides.toml has not decided, the highest score first."""
    return listed(snapshot, catalog, _overrides(snapshot, catalog), model, kinds)


def _overrides(snapshot: Snapshot, catalog: Path) -> grouping.Overrides:
    return grouping.load_overrides(catalog / grouping.OVERRIDES_FILE, snapshot.store.resolve)[0]
