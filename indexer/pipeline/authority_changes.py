"""Keeps the keys and counts of the authority records in step with a run's changes to them."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path

import numpy as np

from indexer.generation.arrays import Array, is_among, joined
from indexer.generation.graph import Graph
from indexer.generation.identities import IdentityTables
from indexer.generation.staleness import rules_digest
from indexer.pipeline.authority_reading import Keyed, StoredTask, key_stored
from indexer.pipeline.context import RunContext
from indexer.store.authorities import StoredAuthorities, shortened
from indexer.store.reader import StoredRecord
from indexer.store.schema import OUTDATED_KEY, Kind

_RULES_KEY = "authority_keys"
"""Where `meta` has the digest of the code that made the keys."""
_BATCH = 1000
_MOST_WAITING = 24_000_000
"""Bytes of hashes. Each writing goes through the whole table, so it is done seldom."""


class AuthorityChanges:
    def __init__(self, context: RunContext, previous: Path | None) -> None:
        """`previous` is the generation that the run builds on."""
        self._context, self._previous = context, previous
        self._stored = StoredAuthorities(context.store)
        self._had_records = self._stored.count_numbers() > 0
        self._waiting: dict[int, bytes] = {}
        self._waiting_bytes = 0
        self._outdated: list[int] = []
        self._counts: Counter[str] = Counter()
        self._touched: list[Array] = []
        self.has_news = False

    def note(self, number: int, source: str, before: StoredRecord | None, now: Keyed) -> None:
        was_there = before is not None and before.kind == Kind.AUTHORITY
        self._counts[source] += (now.kind == Kind.AUTHORITY) - was_there
        self._context.report.authorities_removed += was_there and now.kind != Kind.AUTHORITY
        self.has_news = True
        if before and before.digest:
            self._outdated.append(number)
        self._waiting[number] = now.hashes
        self._waiting_bytes += len(now.hashes) + 8
        if self._waiting_bytes > _MOST_WAITING:
            self._write()

    def remove(self, number: int) -> None:
        store = self._context.store
        (key,) = store.keys([number])
        self.note(number, key.source, store.numbered(number), Keyed(Kind.DELETED))
        store.remove(number)

    def finish(self) -> Array:
        """Returns the short hashes of those changed keys that the last generation has asked for."""
        self._write()
        store = self._context.store
        # Other mappings make other keys, and a repair may have lost some.
        is_repaired = store.meta(OUTDATED_KEY) == store.meta("generation")
        if self._stored.count_numbers() and (
            store.meta(_RULES_KEY) != rules_digest() or is_repaired
        ):
            if self._had_records:
                self._renew_keys()
            store.set_meta(_RULES_KEY, rules_digest())
        return joined(self._touched, np.int64)

    def _renew_keys(self) -> None:
        context, store = self._context, self._context.store
        total, has_news = self._stored.count_numbers(), self.has_news
        self._stored.forget_keys_and_counts()
        context.progress.begin("Mapping authority records", total)
        for results in context.workers.map(key_stored, self._all_stored(), total):
            store.set_kinds((number, int(now.kind)) for number, _, now in results)
            for number, source, now in results:
                self.note(number, source, None, now)
            context.progress.advance(len(results))
        self._write()
        self.has_news = has_news

    def _all_stored(self) -> Iterator[StoredTask]:
        numbers = iter(np.fromiter(self._stored.live(), np.int32))
        while batch := list(map(int, islice(numbers, _BATCH))):
            yield StoredTask.of(self._context.store, batch)

    def _write(self) -> None:
        if not self._waiting:
            return
        hashes = shortened(np.frombuffer(b"".join(self._waiting.values()), np.int64))
        counts = [len(each) // hashes.itemsize for each in self._waiting.values()]
        numbers = np.fromiter(self._waiting, np.int32).repeat(counts)
        self._waiting, self._waiting_bytes = {}, 0
        dropped = self._stored.set_keys(hashes, numbers, self._outdated)
        self._stored.add_to_counts(self._counts.items())
        self._outdated, self._counts = [], Counter()
        if len(changed := np.append(hashes, dropped)):
            self._touched.append(self._asked_for[is_among(self._asked_for, changed)])

    @cached_property
    def _asked_for(self) -> Array:
        if self._previous is None:
            return np.empty(0, np.int64)
        by_headings = IdentityTables(self._previous).lookups.all().keys
        by_titles = Graph.open(self._previous).candidates.all().hashes
        return shortened(np.append(by_headings, by_titles))


def titles_asking_for(short_hashes: Array, generation: Path) -> Array:
    candidates = Graph.open(generation).candidates.all()
    records: Array = candidates.records[is_among(shortened(candidates.hashes), short_hashes)]
    return records
