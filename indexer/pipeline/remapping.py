"""Maps stored records again, by today's mappings and settings."""

from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import NamedTuple

import numpy as np

from indexer.errors import RecordError
from indexer.formats.record import Problem
from indexer.generation.arrays import Array
from indexer.linking import Member
from indexer.mappings.outcomes import Deletion, Outcome, Skipped
from indexer.model.description import RecordKey
from indexer.pipeline.context import RunContext
from indexer.pipeline.mapping import copies_of, in_steps, kind_of, outcomes_of
from indexer.pipeline.preparation import Preparation, Prepared
from indexer.settings import Settings
from indexer.store import packing
from indexer.store.reader import PackedRecord
from indexer.store.schema import STORE_FILE, Kind
from indexer.store.sources import Sources

_BATCH = 500


class RemapTask(NamedTuple):
    records: list[PackedRecord]
    dictionaries: dict[str, bytes]
    settings: Settings
    keys: bool
    """False where the last run's keys still hold."""


class RemapResult(NamedTuple):
    kinds: list[tuple[int, int]]
    """Each record's number, and what it is by today's mappings and settings."""
    copies: list[tuple[int, int]]
    problems: list[Problem]
    numbers: list[int]
    prepared: Prepared


def remap_records(task: RemapTask) -> RemapResult:
    kinds, copies, problems, numbers = [], [], [], []
    preparation = Preparation(keys=task.keys)
    for remapped in _remapped(task):
        members = []
        for (number, source, record_id, _), outcome in remapped:
            key = RecordKey(source, record_id)
            if isinstance(outcome, RecordError):
                problems.append(Problem(STORE_FILE, None, str(key), str(outcome)))
                outcome = Deletion(record_id)
            kind = kind_of(outcome)
            kinds.append((number, int(kind)))
            copies.append((number, copies_of(outcome)))
            if kind != Kind.DELETED and not isinstance(outcome, Skipped):
                numbers.append(number)
                members.append(Member.of(key, outcome))
        preparation.add(members)
    return RemapResult(kinds, copies, problems, numbers, preparation.finish())


def _remapped(task: RemapTask) -> Iterator[Iterable[tuple[PackedRecord, Outcome | RecordError]]]:
    for source, of_source in groupby(task.records, lambda stored: stored.source):
        unpacker = packing.Unpacker(task.dictionaries[source])
        for some in in_steps(of_source):
            readable, identified = [], []
            for stored in some:
                try:
                    identified.append((unpacker.unpack(stored.packed), stored.id))
                    readable.append(stored)
                except RecordError as error:
                    yield [(stored, error)]
            outcomes = outcomes_of(identified, source, task.settings.source(source))
            yield zip(readable, outcomes, strict=True)


def map_missing(context: RunContext, wanted: Array, *, keys: bool = True) -> None:
    numbers = np.flatnonzero(wanted & ~context.spool.holds(len(wanted)))

    def tasks() -> Iterator[RemapTask]:
        records = context.store.packed_records(map(int, numbers))
        while batch := list(islice(records, _BATCH)):
            sources = {record.source for record in batch}
            dictionaries = {source: context.store.dictionary(source) for source in sources}
            yield RemapTask(batch, dictionaries, context.settings, keys)

    context.progress.begin("Mapping", len(numbers))
    for result in context.workers.map(remap_records, tasks(), len(numbers)):
        context.spool.add(result.numbers, result.prepared)
        context.store.set_kinds(result.kinds)
        Sources(context.store).set_copies(result.copies)
        context.report.problems += result.problems
        context.progress.advance(len(result.kinds))
