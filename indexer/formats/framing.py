"""Cutting a stream at a separator, without ever holding more than one record's limit."""

from collections.abc import Iterator

from indexer.formats.chunk import Fault
from indexer.formats.limits import RECORD_BYTES, RECORD_TOO_LARGE
from indexer.formats.stream import BLOCK, Stream

FIELD_END = b"\x1e"
RECORD_END = b"\x1d"
PADDING = b"\r\n\t \x00\x1a"
SALVAGE_BYTES = 1 << 16


class Frames:
    """Iterates over the parts that a separator ends; what follows the last is left in `rest`."""

    def __init__(self, stream: Stream, separator: bytes) -> None:
        self.rest = b""
        self._stream = stream
        self._separator = separator

    def __iter__(self) -> Iterator[bytes | Fault]:
        rest, skipping = b"", False
        while block := self._stream.read(max(BLOCK, len(rest) // 4)):
            *parts, rest = (rest + block).split(self._separator)
            if skipping and parts:
                parts, skipping = parts[1:], False
            for part in parts:
                yield part if len(part) <= RECORD_BYTES else too_large(part)
            if len(rest) > RECORD_BYTES and not skipping:
                yield too_large(rest)
                skipping = True
            if skipping:
                rest = rest[-len(self._separator) :]
        self.rest = b"" if skipping else rest
        if skipping:
            yield Fault("the file ends inside a record that is too large", "file")


def too_large(raw: bytes) -> Fault:
    return Fault(RECORD_TOO_LARGE, raw=raw[:SALVAGE_BYTES])


def line_end(stream: Stream) -> bytes:
    """Old Macintosh programs end their lines with a lone carriage return."""
    head = stream.peek(SALVAGE_BYTES)
    return b"\r" if b"\r" in head and b"\n" not in head else b"\n"


def with_line_feeds(stream: Stream) -> Stream:
    if line_end(stream) == b"\n":
        return stream
    return Stream(lambda size: stream.read(size).replace(b"\r", b"\n"))
