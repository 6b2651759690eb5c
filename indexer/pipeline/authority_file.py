"""Fetches the authority records that have certain keys, and those that they lead to."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from indexer.generation.arrays import Array
from indexer.generation.graph import Keys
from indexer.model.authority import Authority
from indexer.pipeline.authority_reading import StoredTask, describe_stored
from indexer.pipeline.context import RunContext
from indexer.store.authorities import StoredAuthorities, shortened

MOST_WITH_ONE_KEY = 500
"""A key that more records have says nothing of any of them."""
_BATCH = 200
_RECORDS_PER_TITLE = 3
"""Mapping so many takes about as long as indexing one title."""


def hashes_of(keys: Iterable[str]) -> Array:
    return np.frombuffer(Keys.packed(keys), np.int64)


class AuthorityFile:
    """It keeps all that it has fetched, so it serves one batch of headings or titles."""

    def __init__(self, context: RunContext) -> None:
        self._context = context
        self._described: dict[int, list[tuple[Authority, set[int]]]] = {}
        self.by_hash: dict[int, list[Authority]] = {}

    def __getitem__(self, key: str) -> Sequence[Authority]:
        return self.by_hash.get(Keys.hash_of(key), ())

    def fetch(self, hashes: Array, most: int = MOST_WITH_ONE_KEY) -> list[Authority]:
        """Returns those that were not yet known under these keys."""
        hashes = np.unique(hashes)
        hashes = hashes[~np.isin(hashes, np.fromiter(self.by_hash, np.int64))]
        shorts, numbers = StoredAuthorities(self._context.store).find(shortened(hashes))
        _, places, counts = np.unique(shorts, return_inverse=True, return_counts=True)
        wanted = counts[places] <= most
        bearers = defaultdict(list)
        for short, number in zip(shorts[wanted].tolist(), numbers[wanted].tolist(), strict=True):
            bearers[short].append(number)
        self._describe(sorted(set(numbers[wanted].tolist()) - self._described.keys()))
        answered = hashes[np.isin(shortened(hashes), shorts[wanted])]
        found: list[Authority] = []
        for hashed, short in zip(answered.tolist(), shortened(answered).tolist(), strict=True):
            described = (each for n in bearers[short] for each in self._described.get(n, ()))
            # The table has only a part of each hash. One record may be in two sources.
            distinct = dict.fromkeys(each for each, keys in described if hashed in keys)
            self.by_hash[hashed] = list(distinct)
            found += distinct
        return list(dict.fromkeys(found))

    def follow(
        self, found: list[Authority], onward: Callable[[Authority], Iterable[str]]
    ) -> list[Authority]:
        """Fetch by the `onward` keys until they lead no further. Returns all, with `found`."""
        seen = dict.fromkeys(found)
        while found:
            more = self.fetch(hashes_of(key for each in found for key in onward(each)))
            found = [each for each in more if each not in seen]
            seen |= dict.fromkeys(found)
        return list(seen)

    def _describe(self, numbers: list[int]) -> None:
        store, workers = self._context.store, self._context.workers
        tasks = (
            StoredTask.of(store, numbers[at : at + _BATCH]) for at in range(0, len(numbers), _BATCH)
        )
        for described in workers.map(describe_stored, tasks, len(numbers) // _RECORDS_PER_TITLE):
            self._described |= described
