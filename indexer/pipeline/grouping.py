"""The workers' share of linking and grouping: whole components in, documents and rows out."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.keeping import Documents, Keepable, work_digest
from indexer.engines.columns.rows import Rows, rows_of
from indexer.engines.protocol import Engine, KeepingEngine
from indexer.generation.arrays import Array
from indexer.grouping import Overrides, group
from indexer.grouping.assembly import assemble
from indexer.grouping.result import GroupedWork
from indexer.linking import link_family
from indexer.model.description import Description, RecordKey
from indexer.model.ids import work_id
from indexer.model.works import WholeWork
from indexer.pipeline.marking import last_state
from indexer.pipeline.naming import Meanings, Naming
from indexer.pipeline.preparation import Preparation, Prepared
from indexer.pipeline.report import Merge, Split
from indexer.pipeline.spool import Places
from indexer.pipeline.work_ids import Past, Succession, hand_on_ids
from indexer.schema.digests import NO_DIGEST
from indexer.store.work_marks import WorkMarks

_CROWD = 20
"""Among so many records, a change regroups many works that it leaves as they were."""


def link_records(places: Places) -> tuple[list[int], Prepared]:
    members = places.load()
    numbers = dict(zip((m.key for m in members), places.numbers.tolist(), strict=True))
    linked = link_family(members)
    preparation = Preparation(linked=True)
    preparation.add(linked)
    return [numbers[member.key] for member in linked], preparation.finish()


class GroupTask(NamedTuple):
    places: Places
    components: Array
    works: Array
    claims: Array
    retired_works: Array
    """These four have one entry for each record in `places`."""
    arrivals: dict[int, str]
    overrides: Overrides
    catalog: Path | None
    """Where to look for the ids that have been given out; None in a first run."""
    meanings: Meanings
    engine: Engine | None
    """None in a dry run, which needs no documents."""
    keepable: Keepable
    """Of the records' former works."""


class GroupResult(NamedTuple):
    numbers: Array
    works: Array
    """The work of each record in `numbers`."""
    work_count: int
    retired: list[tuple[int, int]]
    reserved: list[tuple[int, int]]
    revived: list[int]
    merges: list[Merge]
    splits: list[Split]
    unchanged: list[int]
    """The works that need no new rows or documents."""
    rows: Rows
    documents: object


def group_records(task: GroupTask) -> GroupResult:
    members = task.places.load()
    components: dict[int, list[Description]] = defaultdict(list)
    naming, numbers = Naming(task.meanings), task.places.numbers.tolist()
    for member, number, component in zip(members, numbers, task.components.tolist(), strict=True):
        if member.description:
            components[component].append(naming.named(number, member.description))
    works: list[GroupedWork] = []
    is_crowded: list[bool] = []
    for records in components.values():
        works += (found := group(records, task.overrides))
        is_crowded += [len(found) > 1 and len(records) >= _CROWD] * len(found)

    columns = (task.places.numbers, task.works, task.claims, task.retired_works)
    dates = (member.description.record.changed if member.description else "" for member in members)
    pasts = map(Past, *(column.tolist() for column in columns), dates)
    past = dict(zip((member.key for member in members), pasts, strict=True))
    own_keys = list(map(_own_keys, works))
    succession = _hand_on_ids(own_keys, past, task.catalog)
    ids = list(map(work_id, succession.numbers))
    places = {key: place for place, keys in enumerate(own_keys) for key in keys}

    work_ids = {key: ids[place] for key, place in places.items()}
    volumes = {member.key: member.volumes for member in members if member.volumes}
    arrivals = {
        m.key: day for m, n in zip(members, numbers, strict=True) if (day := task.arrivals.get(n))
    }
    whole_works = [
        naming.completed(assemble(work, work_ids, volumes, own_id, arrivals))
        for work, own_id in zip(works if task.engine else (), ids, strict=False)
    ]
    changed, digests, unchanged = [], [], []
    for whole, number, crowded in zip(whole_works, succession.numbers, is_crowded, strict=False):
        digest = work_digest(whole) if crowded else NO_DIGEST
        if digest == task.keepable.digests.get(number):
            unchanged.append(number)
        else:
            changed.append(whole)
            digests.append(digest)
    documents, encoded = _encoded(task, changed)
    return GroupResult(
        numbers=np.array([past[key].number for key in places], np.int64),
        works=np.array([succession.numbers[place] for place in places.values()], np.int64),
        work_count=len(works),
        retired=succession.retired,
        reserved=succession.reserved,
        revived=succession.revived,
        merges=[
            Merge(ids[place], works[place].title.with_parts, tuple(map(work_id, olds)))
            for place, olds in succession.merges
        ],
        splits=[
            Split(ids[place], works[place].title.with_parts, tuple(ids[other] for other in others))
            for place, others in succession.splits
        ],
        unchanged=unchanged,
        rows=rows_of(changed, digests, documents),
        documents=encoded,
    )


def _encoded(task: GroupTask, works: list[WholeWork]) -> tuple[Documents, object]:
    if isinstance(task.engine, KeepingEngine):
        documents = Documents.of(works, task.keepable.documents.values())
        return documents, task.engine.encode_changed(works, documents.kept)
    documents = Documents.unknown(sum(len(whole.editions) for whole in works))
    return documents, task.engine.encode(works) if task.engine else None


def _hand_on_ids(
    works: list[list[RecordKey]], past: dict[RecordKey, Past], catalog: Path | None
) -> Succession:
    if catalog is None:
        return hand_on_ids(works, past, None)
    with last_state(catalog) as before:
        return hand_on_ids(works, past, WorkMarks(before).is_free_for)


def _own_keys(work: GroupedWork) -> list[RecordKey]:
    return [
        record.key
        for expression in work.expressions
        for edition in expression.editions
        if not edition.contained
        for record in edition.records
    ]
