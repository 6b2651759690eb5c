"""Takes the marks of a run's records, as they are now and as the last run left them."""

from collections import ChainMap
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import msgspec
import numpy as np
from msgspec.structs import replace

from indexer.errors import WerkschauError
from indexer.generation.arrays import Array, offsets_of
from indexer.linking import Member
from indexer.pipeline.context import RunContext
from indexer.pipeline.marks import marks_of, pack
from indexer.pipeline.remapping import RemapTask, remap_records
from indexer.pipeline.spool import Places
from indexer.settings import Settings
from indexer.store.reader import PackedRecord, StoreReader
from indexer.store.schema import STORE_ERRORS, connect

_BATCH = 500
_DAMAGE = (WerkschauError, *STORE_ERRORS)
_decode = msgspec.msgpack.Decoder(Member).decode


def catalog_of(store: StoreReader) -> Path:
    return Path(store.connection.execute("PRAGMA database_list").fetchone()[2]).parent


@contextmanager
def last_state(catalog: Path) -> Iterator[StoreReader]:
    """Until a run commits, another connection still sees the store as it was."""
    with closing(connect(catalog)) as connection:
        connection.execute("BEGIN")
        yield StoreReader(connection)


def present_marks(context: RunContext, wanted: Array) -> dict[int, bytes]:
    """Of the titles in the mask `wanted`, which the spool must hold unlinked."""
    numbers = np.flatnonzero(wanted & context.spool.titles(len(wanted)))
    tasks = (context.spool.places(numbers[n : n + _BATCH]) for n in range(0, len(numbers), _BATCH))
    found: dict[int, bytes] = {}
    for marks in context.workers.map(_marks_at, tasks, len(numbers) // 10):
        found |= marks
    return found


def former_marks(context: RunContext, before: StoreReader, numbers: list[int]) -> dict[int, bytes]:
    """Of the titles that these records were. One that is damaged has none."""
    found: dict[int, bytes] = {}
    if numbers:
        context.progress.begin("Comparing", len(numbers))
    tasks = _remap_tasks(before, numbers, context.settings)
    for marks in context.workers.map(_marks_of_stored, tasks, len(numbers)):
        found |= marks
        context.progress.advance(len(marks))
    return found


def former_members(
    before: StoreReader, numbers: list[int], settings: Settings
) -> dict[int, Member]:
    tasks = _remap_tasks(before, numbers, settings)
    return {number: member for task in tasks for number, member in _members(task).items()}


def _remap_tasks(store: StoreReader, numbers: list[int], settings: Settings) -> Iterator[RemapTask]:
    for start in range(0, len(numbers), _BATCH):
        records: list[PackedRecord] = []
        dictionaries = {}
        for number in numbers[start : start + _BATCH]:
            with suppress(*_DAMAGE):
                for record in store.packed_records([number]):
                    if record.source not in dictionaries:
                        dictionaries[record.source] = store.dictionary(record.source)
                    records.append(record)
        yield RemapTask(records, dictionaries, settings, keys=False)


def _marks_at(places: Places) -> dict[int, bytes]:
    return _marks(dict(zip(places.numbers.tolist(), places.load(), strict=True)))


def _marks_of_stored(task: RemapTask) -> dict[int, bytes]:
    members = _members(task)
    # A rule that is new in this run may be what takes the others away.
    if others := [record for record in task.records if record.number not in members]:
        sources = {
            name: replace(source, suppress_fields=())
            for name, source in task.settings.sources.items()
        }
        lenient = replace(task.settings, sources=sources)
        members |= _members(task._replace(records=others, settings=lenient))
    return _marks(members)


def _members(task: RemapTask) -> dict[int, Member]:
    try:
        result = remap_records(task)
    except _DAMAGE:
        # One damaged record must not cost the others their marks.
        alone = [task._replace(records=[record]) for record in task.records]
        return dict(ChainMap(*map(_members, alone))) if len(alone) > 1 else {}
    offsets = offsets_of(result.prepared.lengths).tolist()
    data = result.prepared.data
    return {n: _decode(data[offsets[i] : offsets[i + 1]]) for i, n in enumerate(result.numbers)}


def _marks(members: dict[int, Member]) -> dict[int, bytes]:
    return {n: pack(marks_of(m.description)) for n, m in members.items() if m.description}
