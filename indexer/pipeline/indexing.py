"""Groups the records of a plan and writes their works into a new generation."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from indexer.engines.columns.keeping import Keepable
from indexer.engines.columns.layers import Layers
from indexer.engines.columns.writer import TablesWriter
from indexer.engines.protocol import Engine, IndexWriter, KeepingWriter
from indexer.generation.arrays import Array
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
    keepable: Keepable,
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
            keepable.among(lineage.former_works[batch].tolist()),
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
    keepable: Keepable,
) -> list[int]:
    """Returns those of the `outdated` works that have been replaced or removed."""
    writer = engine.writer(folder, previous)
    waiting, unchanged = set(outdated.tolist()), set[int]()

    def add(batch: GroupResult) -> None:
        unchanged.update(batch.unchanged)
        if written := batch.rows.work_numbers.tolist():
            _remove(writer, waiting.intersection(written), keepable, batch.rows.numbers)
            waiting.difference_update(written)
            writer.add(batch.documents, tables.next_number)
            tables.add(batch.rows)

    try:
        group_works(context, plan, tasks, add)
        _remove(writer, waiting - unchanged, keepable, np.empty(0, np.int64))
        tables.keep(list(unchanged))
        context.progress.begin("Finishing")
        with ThreadPoolExecutor(1) as beside:
            finishing = beside.submit(writer.finish)
            tables.write(partial(context.workers.map, records=tables.new_rows // _ROWS_PER_RECORD))
            finishing.result()
    except BaseException:
        writer.abandon()
        raise
    return [number for number in outdated.tolist() if number not in unchanged]


def _remove(writer: IndexWriter, works: set[int], keepable: Keepable, kept: Array) -> None:
    """All their documents but those with the numbers `kept`. It must precede their new ones."""
    if isinstance(writer, KeepingWriter):
        large = sorted(works & keepable.documents.keys())
        writer.remove_all_but_editions(list(map(work_id, large)))
        for number in large:
            writer.remove_editions(np.setdiff1d(keepable.documents[number].numbers, kept).tolist())
        works = works.difference(large)
    writer.remove_works(list(map(work_id, sorted(works))))
