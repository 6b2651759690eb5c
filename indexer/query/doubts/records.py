"""The stored records of one source, read no further than a question needs."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice

from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.store.reader import StoreReader

ALWAYS_SEARCHED = 10_000
"""A source of up to so many records is searched to its end by every check."""
_SAMPLE = 300


class SourceRecords:
    def __init__(self, store: StoreReader, source: str, *, thorough: bool) -> None:
        self.source = source
        self._store = store
        self._thorough = thorough

    @cached_property
    def can_be_searched(self) -> bool:
        """Whether there are records, and time to show that none of them has something."""
        count = len(list(islice(self._store.live_numbers(self.source), ALWAYS_SEARCHED + 1)))
        return count > 0 and (self._thorough or count <= ALWAYS_SEARCHED)

    @property
    def is_empty(self) -> bool:
        return not list(islice(self._store.live_numbers(self.source), 1))

    def all(self) -> Iterator[Record]:
        return self._unpacked(self._store.live_numbers(self.source))

    def holding(self, clues: Sequence[bytes]) -> Iterator[Record]:
        """Those with any of these lower-case bytes. The others are not even decoded."""
        unpacker = self._store.unpacker(self.source)
        for stored in self._store.packed_records(self._store.live_numbers(self.source)):
            with suppress(RecordError):
                if any(map(unpacker.serialised(stored.packed).lower().__contains__, clues)):
                    yield unpacker.unpack(stored.packed)

    def sample(self) -> Iterator[Record]:
        """Spread evenly, and with the last record, as a source may mix formats."""
        numbers = list(self._store.live_numbers(self.source))
        return self._unpacked(numbers[:: -(len(numbers) // _SAMPLE + 1)])

    def _unpacked(self, numbers: Iterable[int]) -> Iterator[Record]:
        unpacker = self._store.unpacker(self.source)
        for stored in self._store.packed_records(numbers):
            with suppress(RecordError):
                yield unpacker.unpack(stored.packed)
