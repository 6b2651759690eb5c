"""Gives title records the work that an authority record says they are."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from indexer.generation.arrays import Array, is_among
from indexer.generation.graph import Keys, in_batches
from indexer.grouping.compare.authorities import Consultation, onward_keys
from indexer.grouping.rules.authorities import work_key
from indexer.model.authority import Authority
from indexer.pipeline.authority_file import AuthorityFile, hashes_of
from indexer.pipeline.context import RunContext
from indexer.pipeline.preparation import Preparation, Prepared
from indexer.pipeline.spool import Places
from indexer.store.authorities import StoredAuthorities

_KEYS_AT_ONCE = 500_000
_BATCH = 500


class ConsultTask(NamedTuple):
    places: Places
    by_hash: dict[int, list[Authority]]


class ConsultResult(NamedTuple):
    numbers: list[int]
    prepared: Prepared
    """The records that have got a work."""
    keys: Keys


def consult_works(context: RunContext, wanted: Array, candidates: Keys) -> Keys:
    """For the linked titles in the mask `wanted`, whose keys of other kinds the spool has given up.

    Returns their further candidate keys: that of their work, and those that were asked on the way.
    """
    if not StoredAuthorities(context.store).has_keys():
        return Keys.join()
    own = candidates.where(wanted[candidates.records])
    further = []
    for places in in_batches(np.arange(len(own.records)), own.records, _KEYS_AT_ONCE):
        keys, file = own.where(places), AuthorityFile(context)
        file.follow(file.fetch(keys.hashes), onward_keys)
        if not file.by_hash:
            continue
        keys = keys.where(is_among(keys.hashes, np.fromiter(file.by_hash, np.int64)))
        tasks = _tasks(context, keys, file)
        for result in context.workers.map(consult_records, tasks, len(keys.records)):
            context.spool.add(result.numbers, result.prepared)
            further.append(result.keys)
    return Keys.join(*further)


def _tasks(context: RunContext, keys: Keys, file: AuthorityFile) -> Iterator[ConsultTask]:
    batches = [keys.where(at) for at in in_batches(np.arange(len(keys[0])), keys.records, _BATCH)]
    for batch in batches:
        by_hash, waiting = {}, batch.hashes.tolist()
        for hashed in waiting:
            if hashed not in by_hash and hashed in file.by_hash:
                found = by_hash[hashed] = file.by_hash[hashed]
                waiting += hashes_of(key for each in found for key in onward_keys(each)).tolist()
        yield ConsultTask(context.spool.places(np.unique(batch.records)), by_hash)


def consult_records(task: ConsultTask) -> ConsultResult:
    consultation = Consultation(lambda key: task.by_hash.get(Keys.hash_of(key), ()))
    numbers, members, keys = [], [], []
    for number, member in zip(task.places.numbers.tolist(), task.places.load(), strict=True):
        assert member.description
        description, followed = consultation.with_authority(member.description)
        if work := description.work.authority:
            followed.add(work_key(work))
            numbers.append(number)
            members.append(replace(member, description=description))
        keys.append(followed)
    preparation = Preparation(keys=False)
    preparation.add(members)
    places, hashes = Keys.of(keys)
    return ConsultResult(numbers, preparation.finish(), Keys(task.places.numbers[places], hashes))
