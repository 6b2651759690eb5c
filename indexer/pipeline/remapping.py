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
from indexer.model.description import RecordKey
from indexer.pipeline.context import RunContext
from indexer.pipeline.mapping import MappingFault, copies_of, in_steps, kind_of, outcomes_of
from indexer.pipeline.preparation import Preparation, Prepared
from indexer.pipeline.report import RefusedError
from indexer.settings import Settings
from indexer.store import packing
from indexer.store.damage import some_of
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
    crashes: list[tuple[int, RecordKey, str]]
    """The records that the mapping did not reject, but failed on."""


def remap_records(task: RemapTask) -> RemapResult:
    kinds, copies, problems, numbers, crashes = [], [], [], [], []
    preparation = Preparation(keys=task.keys)
    for remapped in _remapped(task):
        members = []
        for stored, outcome in remapped:
            number, key = stored.number, stored.key
            if isinstance(outcome, MappingFault):
                crashes.append((number, key, str(outcome)))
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
    return RemapResult(kinds, copies, problems, numbers, preparation.finish(), crashes)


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
    endangered: dict[RecordKey, str] = {}
    for result in context.workers.map(remap_records, tasks(), len(numbers)):
        for number, key, reason in result.crashes:
            if context.store.numbered(number).kind != Kind.DELETED:
                endangered[key] = reason
        context.spool.add(result.numbers, result.prepared)
        context.store.set_kinds(result.kinds)
        Sources(context.store).set_copies(result.copies)
        context.report.problems += result.problems
        context.progress.advance(len(result.kinds))
    if endangered:
        first, reason = next(iter(endangered.items()))
        raise RefusedError(
            f"Nothing was changed, as the run would have dropped {some_of(list(endangered))}."
            f" Of {first}, {reason}. Index a corrected version of each, or remove them with"
            " `werkschau delete`.",
            context.report,
        )
