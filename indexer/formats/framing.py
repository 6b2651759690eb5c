"""Cutting a stream at a separator, without ever holding more than one record's limit."""

from collections.abc import Iterator
from typing import NamedTuple

from indexer.formats.chunk import Fault
from indexer.formats.limits import RECORD_BYTES, RECORD_TOO_LARGE
from indexer.formats.stream import BLOCK, Stream

FIELD_END = b"\x1e"
RECORD_END = b"\x1d"
PADDING = b"\r\n\t \x00\x1a"
SALVAGE_BYTES = 1 << 16


class Rest(NamedTuple):
    """What follows the last separator."""

    data: bytes


def frames(stream: Stream, separator: bytes) -> Iterator[bytes | Fault | Rest]:
    """The parts that a separator ends, and last of all the rest."""
    rest, skipping = b"", False
    while block := stream.read(max(BLOCK, len(rest) // 4)):
        *parts, rest = (rest + block).split(separator)
        if skipping and parts:
            parts, skipping = parts[1:], False
        for part in parts:
            yield part if len(part) <= RECORD_BYTES else too_large(part)
        if len(rest) > RECORD_BYTES and not skipping:
            yield too_large(rest)
            skipping = True
        if skipping:
            rest = rest[-len(separator) :]
    yield (
        Fault("the file ends inside a record that is too large", "file") if skipping else Rest(rest)
    )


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
