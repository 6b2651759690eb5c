"""Maps and links every record that a run's changes can reach, and finds their components.

It sets out from the changed records, and reads no more of the graph than lies on its way.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.engines.protocol import IndexReader
from indexer.generation.arrays import Array, distinct, joined, mask_of
from indexer.generation.graph import (
    GRAPH_FOLDER,
    Graph,
    Keys,
    closure,
    in_batches,
    in_company,
    label_among,
    mates,
)
from indexer.generation.identities import IdentityTables
from indexer.grouping import OVERRIDES_FILE, Overrides
from indexer.pipeline.claims import Lineage
from indexer.pipeline.context import RunContext
from indexer.pipeline.decisions import unknown_keys
from indexer.pipeline.grouping import link_records
from indexer.pipeline.identifying import identify
from indexer.pipeline.lineage import trace_lineage
from indexer.pipeline.naming import MeaningsByRecord
from indexer.pipeline.recalling import recall
from indexer.pipeline.remapping import map_missing
from indexer.pipeline.work_authorities import consult_works

BATCH = 500


class Plan(NamedTuple):
    """The arrays are indexed by record number."""

    affected: Array
    """A mask of the records whose works are written anew, the deleted ones among them."""
    components: Array
    """The labels of those records."""
    lineage: Lineage
    meanings: MeaningsByRecord
    unlinked: Array
    """The numbers of the changed records that link to something which the catalogue lacks."""


def make_plan(
    context: RunContext,
    folder: Path,
    previous: Path | None,
    index: IndexReader | None,
    changed: Array,
    overridden: Sequence[list[int]],
    authority_keys: Array,
    overrides: Overrides,
) -> Plan:
    """Writes the graph and the identities.

    `index` is that of the `previous` generation, if it is quick to read.
    `overridden` has the records that each override names together.
    `authority_keys` has the short hashes of the keys of authority records that have changed.
    """
    size, spool, graph_folder = len(changed), context.spool, folder / GRAPH_FOLDER
    graph_folder.mkdir()
    old = Graph.open(previous)
    map_missing(context, changed)
    lineage = trace_lineage(context, changed, old.components if previous else None)

    # What a record takes from its set changes its keys, so families come first.
    relinked, unlinked = _write_families(context, graph_folder, old, changed)
    map_missing(context, relinked & ~changed)
    _link(context, relinked, graph_folder)
    proposed = spool.take_keys("candidates", relinked)
    restamped = _identify(context, folder, previous, relinked, authority_keys, overrides)
    proposed = Keys.join(proposed, consult_works(context, relinked, proposed))
    candidates = old.candidates.replaced(graph_folder, np.flatnonzero(relinked), proposed)

    decided = _as_keys(overridden)
    if previous:
        start = distinct(np.flatnonzero(restamped), mates(candidates, np.flatnonzero(relinked)))
        # The records of one old work must meet in one worker, which decides who inherits its id.
        steps = (lambda records: mates(old.components, records), decided.mates, lineage.mates)
        records = closure(start, steps)
        proposed = candidates.of_owners(records)
    else:
        records = np.arange(size)
    affected = mask_of(records, size)
    families = Graph.table(graph_folder, "families").of_owners(records)
    ties = (proposed, families, decided.of_records(affected), lineage.past(records))
    components = label_among(records, size, *(keys.edges() for keys in ties))
    old.components.replaced(graph_folder, records, in_company(records, components))

    unchanged = affected & ~relinked
    as_indexed = unchanged & ~restamped & ~mask_of(families.records, size)
    mapped = (
        unchanged & ~recall(context, index, as_indexed, lineage.former_works)
        if index
        else unchanged
    )
    map_missing(context, unchanged, keys=False)
    _link(context, mapped, graph_folder)
    consult_works(context, mapped, proposed)
    meanings = MeaningsByRecord(folder, folder / "scratch", affected)
    return Plan(affected, components, lineage, meanings, unlinked)


def _write_families(
    context: RunContext, folder: Path, old: Graph, changed: Array
) -> tuple[Array, Array]:
    """With the names and wants.

    Returns a mask of the families that the changed records touch, and `Plan.unlinked`.
    """
    records, size = np.flatnonzero(changed), len(changed)
    own_names = context.spool.take_keys("names", changed)
    own_wants = context.spool.take_keys("wants", changed)
    names = old.names.replaced(folder, records, own_names)
    wants = old.wants.replaced(folder, records, own_wants)
    if changed.all():
        links = _answered(own_names, own_wants)
    else:
        hashes = np.append(own_names.hashes, own_wants.hashes)
        partners = _answered(names.with_keys(hashes), wants.with_keys(hashes)).records
        records = mates(old.families, distinct(records, partners))
        links = _answered(names.of_owners(records), wants.of_owners(records))
    unanswered = np.setdiff1d(own_wants.records, own_wants.shared_with(links).records)
    families = label_among(records, size, links.edges())
    old.families.replaced(folder, records, in_company(records, families))
    return mask_of(records, size), unanswered


def _answered(names: Keys, wants: Keys) -> Keys:
    return Keys.join(wants.shared_with(names), names.shared_with(wants))


def _identify(
    context: RunContext,
    folder: Path,
    previous: Path | None,
    relinked: Array,
    keys: Array,
    overrides: Overrides,
) -> Array:
    context.workers.renew(int(np.count_nonzero(relinked)))
    restamped = identify(context, folder, previous, relinked, keys, overrides)
    for reason in unknown_keys(overrides.headings, IdentityTables(folder)):
        context.report.warn(OVERRIDES_FILE, reason)
    return restamped


def _link(context: RunContext, wanted: Array, graph_folder: Path) -> None:
    """Those of the records in the mask `wanted` that have a family, or look for one."""
    held = np.flatnonzero(wanted & context.spool.holds(len(wanted)))
    wants = Graph.table(graph_folder, "wants")
    related = Graph.table(graph_folder, "families").of_owners(held)
    numbers = distinct(related.records, wants.of_owners(held).records)
    families = np.zeros(len(wanted), np.int32)
    families[numbers] = numbers
    families[related.records] = related.hashes
    tasks = [context.spool.places(batch) for batch in in_batches(numbers, families, BATCH)]
    context.progress.begin("Linking", len(numbers))
    for task, result in zip(
        tasks, context.workers.map(link_records, tasks, len(numbers)), strict=True
    ):
        context.spool.add(*result)
        context.progress.advance(len(task.numbers))


def _as_keys(groups: Sequence[list[int]]) -> Keys:
    places = np.arange(len(groups)).repeat(list(map(len, groups)))
    return Keys(joined(list(map(np.array, groups)), np.int32), places)
