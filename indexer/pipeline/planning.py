"""Maps and links every record that a run's changes can reach, and finds their components."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array
from indexer.generation.graph import (
    Edges,
    Graph,
    Keys,
    edges_of,
    in_batches,
    label_components,
    reach,
)
from indexer.generation.identities import IdentityTables
from indexer.grouping import OVERRIDES_FILE, Overrides
from indexer.pipeline.context import RunContext
from indexer.pipeline.decisions import unknown_keys
from indexer.pipeline.grouping import link_records
from indexer.pipeline.identifying import identify
from indexer.pipeline.lineage import Lineage, trace_lineage
from indexer.pipeline.naming import MeaningsByRecord
from indexer.pipeline.remapping import map_missing
from indexer.pipeline.work_authorities import consult_works

BATCH = 500


class Plan(NamedTuple):
    """The arrays are indexed by record number."""

    graph: Graph
    affected: Array
    """A mask of the records whose works are written anew, the deleted ones among them."""
    lineage: Lineage
    meanings: MeaningsByRecord


def make_plan(
    context: RunContext,
    folder: Path,
    previous: Path | None,
    changed: Array,
    overridden: Iterable[list[int]],
    authority_keys: Array,
    overrides: Overrides,
) -> Plan:
    """`overridden` has the records that each override names together.

    `authority_keys` has the short hashes of the keys of authority records that have changed.
    """
    size, spool = len(changed), context.spool
    old = Graph.open(previous) if previous else Graph.empty()
    map_missing(context, changed)
    lineage = trace_lineage(context, changed, old.components)
    names = Keys.join(old.names.without(changed), spool.take_keys("names", changed))
    wants = Keys.join(old.wants.without(changed), spool.take_keys("wants", changed))
    answered = wants.shared_with(names)
    families = label_components(size, Keys.join(answered, names.shared_with(wants)).edges())
    links_up = np.bincount(wants.records, minlength=size) > 0
    is_answered = np.bincount(answered.records, minlength=size) > 0
    context.report.links_open = int((changed & links_up & ~is_answered).sum())
    needs_linking = links_up | (np.bincount(families, minlength=size)[families] > 1)

    # What a record takes from its set changes its keys, so families come first.
    relinked = reach(changed, families, old.families)
    map_missing(context, relinked & ~changed)
    _link(context, relinked & needs_linking, families)
    candidates = Keys.join(
        old.candidates.without(relinked), spool.take_keys("candidates", relinked)
    )
    restamped = _identify(context, folder, previous, relinked, authority_keys, overrides)
    candidates = Keys.join(candidates, consult_works(context, relinked, candidates))

    components = label_components(
        size, candidates.edges(), edges_of(families), *map(_together, overridden)
    )
    # The records of one old work must meet in one worker, which decides who inherits its id.
    past = Keys.join(_as_keys(lineage.works), _as_keys(lineage.retired_works))
    components = label_components(size, edges_of(components), past.edges())
    affected = reach(relinked | restamped, components, old.components)
    map_missing(context, affected & ~relinked, keys=False)
    _link(context, affected & ~relinked & needs_linking, families)
    consult_works(context, affected & ~relinked, candidates)
    graph = Graph(names, wants, candidates, families, components)
    return Plan(graph, affected, lineage, MeaningsByRecord(folder, folder / "scratch", affected))


def _identify(
    context: RunContext,
    folder: Path,
    previous: Path | None,
    relinked: Array,
    keys: Array,
    overrides: Overrides,
) -> Array:
    context.workers.renew(int(relinked.sum()))
    restamped = identify(context, folder, previous, relinked, keys, overrides)
    for reason in unknown_keys(overrides.headings, IdentityTables.open(folder)):
        context.report.warn(OVERRIDES_FILE, reason)
    return restamped


def _link(context: RunContext, wanted: Array, families: Array) -> None:
    numbers = np.flatnonzero(wanted & context.spool.holds(len(wanted)))
    tasks = [context.spool.places(batch) for batch in in_batches(numbers, families, BATCH)]
    context.progress.begin("Linking", len(numbers))
    for task, result in zip(
        tasks, context.workers.map(link_records, tasks, len(numbers)), strict=True
    ):
        context.spool.add(*result)
        context.progress.advance(len(task.numbers))


def _as_keys(values: Array) -> Keys:
    records = np.flatnonzero(values)
    return Keys(records, values[records])


def _together(numbers: list[int]) -> Edges:
    return np.array(numbers[:-1]), np.array(numbers[1:])
