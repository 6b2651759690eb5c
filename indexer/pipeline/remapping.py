"""Maps stored records again, by today's mappings and settings."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from indexer.errors import RecordError
from indexer.formats.record import Problem, Record
from indexer.generation.arrays import Array
from indexer.linking import Member
from indexer.mappings.outcomes import Deletion, Outcome, Skipped
from indexer.pipeline.context import RunContext
from indexer.pipeline.mapping import copies_of, in_steps, kind_of, outcomes_of
from indexer.pipeline.preparation import Preparation, Prepared
from indexer.settings import Settings
from indexer.store import packing
from indexer.store.reader import PackedRecord
from indexer.store.schema import STORE_FILE, Kind, UnsoundError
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
        for stored, outcome in remapped:
            number, key = stored.number, stored.key
            if isinstance(outcome, RecordError):
                problems.append(Problem(STORE_FILE, None, str(key), str(outcome)))
                outcome = Deletion(key.id)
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
            identified = [(_unpacked(stored, unpacker), stored.id) for stored in some]
            outcomes = outcomes_of(identified, source, task.settings.source(source))
            yield zip(some, outcomes, strict=True)


def _unpacked(stored: PackedRecord, unpacker: packing.Unpacker) -> Record:
    try:
        return unpacker.unpack(stored.packed, stored.digest)
    except RecordError as error:
        # To go on without the record would be to delete it.
        raise UnsoundError(f"record {stored.key}: {error}") from error


def map_missing(context: RunContext, wanted: Array, *, keys: bool = True) -> None:
    numbers = np.flatnonzero(wanted & ~context.spool.holds(len(wanted)))

    checked = np.flatnonzero(wanted)
    for start in range(0, len(checked), _BATCH):
        context.store.check_rows(checked[start : start + _BATCH].tolist())

    def tasks() -> Iterator[RemapTask]:
        for start in range(0, len(numbers), _BATCH):
            batch = list(context.store.packed_records(numbers[start : start + _BATCH].tolist()))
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
