"""Groups the records of a plan and writes their works into a new generation."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from indexer.engines.columns.keeping import Documents
from indexer.engines.columns.layers import Layers
from indexer.engines.columns.writer import TablesWriter
from indexer.engines.protocol import Engine, KeepingWriter
from indexer.generation.arrays import Array, joined
from indexer.generation.graph import in_batches
from indexer.grouping import Overrides
from indexer.model.ids import work_id
from indexer.pipeline.context import RunContext
from indexer.pipeline.grouping import GroupResult, GroupTask, group_records
from indexer.pipeline.marking import catalog_of
from indexer.pipeline.planning import BATCH, Plan
from indexer.pipeline.work_ids import Claim
from indexer.store.arrivals import Arrivals
from indexer.store.work_marks import WorkMarks

_ROWS_PER_RECORD = 50
"""Writing so many rows of the tables takes about as long as indexing one record."""


def group_tasks(
    context: RunContext,
    plan: Plan,
    overrides: Overrides,
    engine: Engine | None,
    keepable: Mapping[int, Documents],
) -> list[GroupTask]:
    """The affected records, in batches of whole components."""
    spool, components = context.spool, plan.components
    numbers = np.flatnonzero(plan.affected & spool.titles(len(components)))
    # Large components first, so that no worker is left alone with one at the end.
    batches = sorted(in_batches(numbers, components, BATCH), key=lambda b: -(len(b) // BATCH))
    lineage = plan.lineage
    catalog = None if lineage.is_first_run else catalog_of(context.store)
    return [
        GroupTask(
            spool.places(batch),
            components[batch],
            lineage.works[batch],
            lineage.claims[batch],
            lineage.retired_works[batch],
            Arrivals(context.store).of(batch.tolist()),
            Overrides(tuple(overrides.concerning(context.store.keys(batch.tolist())))),
            catalog,
            plan.meanings.of(batch),
            engine,
            [keepable[n] for n in keepable.keys() & lineage.former_works[batch].tolist()],
        )
        for batch in batches
    ]


def group_works(
    context: RunContext, plan: Plan, tasks: list[GroupTask], take: Callable[[GroupResult], None]
) -> None:
    """Run the tasks, note their works in the store and the report, and pass each result on."""
    records = sum(len(task.places.numbers) for task in tasks)
    context.workers.renew(records)
    lineage, marks = plan.lineage, WorkMarks(context.store)
    context.progress.begin("Indexing", records)
    for result in context.workers.map(group_records, tasks, records):
        moved = result.works != lineage.works[result.numbers]
        moved |= lineage.claims[result.numbers] != Claim.OWN
        memberships = zip(result.numbers[moved].tolist(), result.works[moved].tolist(), strict=True)
        context.store.set_memberships(memberships)
        context.store.revive_works(result.revived)
        context.store.retire_works(result.retired)
        marks.end_reservations(result.revived)
        marks.reserve(result.reserved)
        context.report.merges += result.merges
        context.report.splits += result.splits
        context.report.works += result.work_count
        context.progress.advance(len(result.numbers))
        take(result)
    # New workers will write the tables, without the memory that these have gathered.
    context.workers.close()


def outdated_works(plan: Plan, previous: Layers | None) -> Array:
    if previous is None:
        return np.empty(0, np.int64)
    return previous.present(plan.lineage.former_works[plan.affected])


def write_generation(
    context: RunContext,
    plan: Plan,
    tasks: list[GroupTask],
    engine: Engine,
    tables: TablesWriter,
    folder: Path,
    previous: Path | None,
    outdated: Array,
    keepable: Mapping[int, Documents],
) -> None:
    """`keepable` has the documents of those outdated works whose editions may keep theirs."""
    writer = engine.writer(folder, previous)
    unclaimed = set(joined([each.numbers for each in keepable.values()], np.int64).tolist())

    def add(batch: GroupResult) -> None:
        writer.add(batch.documents, tables.next_number)
        tables.add(batch.rows)
        unclaimed.difference_update(batch.rows.numbers.tolist())

    try:
        writer.remove_works([work_id(n) for n in outdated.tolist() if n not in keepable])
        if isinstance(writer, KeepingWriter):
            writer.remove_all_but_editions(list(map(work_id, keepable)))
        group_works(context, plan, tasks, add)
        if isinstance(writer, KeepingWriter):
            writer.remove_editions(sorted(unclaimed))
        context.progress.begin("Finishing")
        with ThreadPoolExecutor(1) as beside:
            finishing = beside.submit(writer.finish)
            tables.write(partial(context.workers.map, records=tables.new_rows // _ROWS_PER_RECORD))
            finishing.result()
    except BaseException:
        writer.abandon()
        raise
