"""Groups the records of a plan and writes their works into a new generation."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from indexer.engines.columns.editions import EditionTables
from indexer.engines.columns.writer import TablesWriter
from indexer.engines.protocol import Engine
from indexer.generation.arrays import Array, is_among
from indexer.generation.graph import in_batches
from indexer.grouping import Overrides
from indexer.model.ids import work_id
from indexer.pipeline.grouping import GroupResult, GroupTask, group_records
from indexer.pipeline.planning import BATCH, Plan
from indexer.pipeline.workshop import Workshop

_ROWS_PER_RECORD = 50
"""Writing so many rows of the tables takes about as long as indexing one record."""
_WORTH_NEW_WORKERS = 150_000
"""Workers that have mapped so many records are larger and slower, as their memory is scattered."""


def grouped_batches(
    shop: Workshop, plan: Plan, overrides: Overrides, seed: str, engine: Engine | None
) -> Iterator[GroupResult]:
    """Group the affected records, and keep the store and the report abreast of their works."""
    bench, components = shop.workbench, plan.graph.components
    numbers = np.flatnonzero(plan.affected & bench.titles(len(components)))
    # Large components first, so that no worker is left alone with one at the end.
    batches = sorted(in_batches(numbers, components, BATCH), key=lambda b: -(len(b) // BATCH))
    tasks = (
        GroupTask(
            bench.places(batch),
            components[batch],
            plan.works[batch],
            plan.retired_works[batch],
            overrides,
            seed,
            engine,
        )
        for batch in batches
    )
    if len(numbers) > _WORTH_NEW_WORKERS:
        shop.workers.close()
    shop.progress.begin("Indexing", len(numbers))
    for result in shop.workers.map(group_records, tasks, len(numbers)):
        moved = result.works != plan.works[result.numbers]
        memberships = zip(result.numbers[moved].tolist(), result.works[moved].tolist(), strict=True)
        shop.store.set_memberships(memberships)
        shop.store.revive_works(result.revived)
        shop.store.retire_works(result.retired)
        shop.report.merges += result.merges
        shop.report.splits += result.splits
        shop.report.works += result.work_count
        shop.progress.advance(len(result.numbers))
        yield result
    # New workers will write the tables, without the memory that these have gathered.
    shop.workers.close()


def outdated_works(plan: Plan, previous: EditionTables | None) -> Array:
    if previous is None:
        return np.empty(0, np.int64)
    works = previous.work_numbers
    outdated: Array = works[is_among(works, plan.works[plan.affected])]
    return outdated


def write_generation(
    shop: Workshop,
    batches: Iterator[GroupResult],
    engine: Engine,
    tables: TablesWriter,
    folder: Path,
    previous: Path | None,
    outdated: Array,
) -> None:
    writer = engine.writer(folder, previous)
    try:
        writer.remove_works(list(map(work_id, outdated.tolist())))
        for batch in batches:
            writer.add(batch.documents, tables.next_number)
            tables.add(batch.rows)
        shop.progress.begin("Finishing")
        with ThreadPoolExecutor(1) as beside:
            finishing = beside.submit(writer.finish)
            tables.write(partial(shop.workers.map, records=tables.new_rows // _ROWS_PER_RECORD))
            finishing.result()
    except BaseException:
        writer.abandon()
        raise
