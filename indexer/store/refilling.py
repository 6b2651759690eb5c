"""Gives records whose stored copy is damaged a sound one, from wherever their digest turns up."""

from collections import defaultdict
from collections.abc import Callable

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
        self._compressors: dict[str, Callable[[bytes], bytes]] = {}

    def offer(self, serialised: bytes) -> None:
        for stored in self.wanted.pop(packing.digest_of(serialised), ()):
            if stored.source not in self._compressors:
                dictionary = self._store.dictionary(stored.source)
                self._compressors[stored.source] = packing.compressor(dictionary)
            self._store.connection.execute(
                "REPLACE INTO contents VALUES (?, ?)",
                (stored.number, self._compressors[stored.source](serialised)),
            )
            self.mended += 1
