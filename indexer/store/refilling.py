"""Gives records whose stored copy is damaged a sound one, from wherever their digest turns up."""

from collections import defaultdict

from indexer.store import packing
from indexer.store.reader import PackedRecord, StoreReader


class Refill:
    def __init__(self, store: StoreReader) -> None:
        """Needs the writers' lock."""
        self._store = store
        self.wanted: dict[int, list[PackedRecord]] = defaultdict(list)
        """By digest. Two sources may have the very same record."""
        for stored in store.damaged_records():
            self.wanted[stored.digest].append(stored)
        self.mended = 0

    def offer(self, serialised: bytes) -> None:
        for stored in self.wanted.pop(packing.digest_of(serialised), ()):
            dictionary = self._store.dictionary(stored.source)
            usable = dictionary if packing.is_usable(dictionary) else packing.NO_DICTIONARY
            self._store.connection.execute(
                "REPLACE INTO contents VALUES (?, ?)",
                (stored.number, packing.compressor(usable)(serialised)),
            )
            self.mended += 1
