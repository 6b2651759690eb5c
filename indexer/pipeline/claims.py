"""The work ids to which records have a claim. They are read only for the records of a run."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from indexer.generation.arrays import Array, distinct, is_among
from indexer.generation.graph import Keys
from indexer.pipeline.work_ids import Claim
from indexer.store.reader import StoreReader
from indexer.store.work_marks import WorkMarks


class Lineage:
    """The arrays are indexed by record number, and 0 stands for no id."""

    def __init__(self, store: StoreReader, size: int) -> None:
        self._store, self._marks = store, WorkMarks(store)
        self._is_read = np.zeros(size, np.bool_)
        self._retired = Keys.join()
        self.former_works = np.zeros(size, np.int64)
        """The work ids as the last run left them."""
        self.works = np.zeros(size, np.int64)
        """The id to which each record has a claim."""
        self.claims = np.full(size, Claim.OWN, np.int8)
        self.retired_works = np.zeros(size, np.int64)
        self.is_first_run = not self._marks.any_memberships()
        self.origins: dict[int, int] = {}
        """For each record that is an edition which the catalogue had under another number: that."""
        self.reused: list[int] = []
        """The numbers that have gone to another book."""

    def read(self, records: Array) -> None:
        unread = records[~self._is_read[records]]
        self._is_read[unread] = True
        found, works = _as_keys(() if self.is_first_run else self._marks.works_of(unread.tolist()))
        self.former_works[found] = self.works[found] = works

    def read_retired(self) -> None:
        records, works = _as_keys(self._store.retired_works())
        self.retired_works[records] = works
        records = distinct(records)
        self._retired = Keys(records, self.retired_works[records])

    def past(self, records: Array) -> Keys:
        """Each with the ids to which it has a claim, or which have followed it."""
        self.read(records)
        both = Keys.join(*(Keys(records, ids[records]) for ids in (self.works, self.retired_works)))
        return both.where(both.hashes != 0)

    def mates(self, records: Array) -> Array:
        """The stored records that have one of those ids too."""
        ids = distinct(self.past(records).hashes)
        members = np.array(self._marks.members_of(ids.tolist()), np.int64)
        return np.append(members, self._retired.records[is_among(self._retired.hashes, ids)])


def _as_keys(pairs: Iterable[tuple[int, int]]) -> Keys:
    flat = np.fromiter(chain.from_iterable(pairs), np.int64)
    return Keys(flat[::2], flat[1::2]).where(flat[::2] > 0)
