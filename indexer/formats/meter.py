"""Counts the bytes of one file as they are read and unpacked, for progress and for the limit."""

import io
from collections.abc import Callable

from indexer.errors import WerkschauError
from indexer.formats import limits
from indexer.formats.stream import Stream


class ExpansionError(WerkschauError):
    """A file unpacks to more than the limit allows; none of the rest is read."""


class Meter:
    def __init__(self, handle: io.BufferedReader, size: int) -> None:
        self.handle = handle
        self.size = size
        self._read = 0
        self._expanded = 0

    @property
    def consumed(self) -> int:
        return min(self._read, self.size) if self.size else self._read

    def read(self, size: int) -> bytes:
        data = self.handle.read(size)
        self.count_read(len(data))
        return data

    def count_read(self, size: int) -> None:
        self._read += size

    def count_expanded(self, size: int) -> None:
        self._expanded += size
        allowed = max(limits.EXPANSION_ALLOWANCE, limits.EXPANSION_FACTOR * self.consumed)
        if self._expanded > allowed:
            raise ExpansionError(limits.EXPANDS_TOO_FAR)

    def expanding(self, source: Callable[[int], bytes]) -> Stream:
        def counted(size: int) -> bytes:
            data = source(size)
            self.count_expanded(len(data))
            return data

        return Stream(counted)
