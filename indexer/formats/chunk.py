"""What passes between finding records in a file and parsing them, perhaps in another process."""

from collections.abc import Callable, Iterator
from typing import Literal

from msgspec import Struct

from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.formats.stream import Stream


class Chunk(Struct, frozen=True):
    """Consecutive raw records of one file, with all that is needed to parse them."""

    file: str
    form: str
    position: int
    """That of the first record."""
    records: tuple[bytes, ...]
    size: int
    encoding: str | None = None
    """The operator's choice, which is not questioned."""
    likely_encoding: str | None = None
    """What the start of the file suggests; it settles a record that says too little itself."""
    context: bytes = b""
    """What the file says once for all its records: XML namespaces, a sheet's columns."""
    whole_file: bool = False


class Fault(Struct, frozen=True):
    """A Problem, short of the file and position, which the form's reader does not know."""

    reason: str
    scope: Literal["record", "file", "warning"] = "record"
    raw: bytes = b""
    """The bytes of a rejected record, from which its id may be salvaged."""


class Context(Struct, frozen=True):
    """Sets Chunk.context for the records that follow."""

    value: bytes


class Position(Struct, frozen=True):
    """Sets the position of the next record, where that is a row and not a count."""

    value: int


class ForeignRecordError(RecordError):
    """The record is sound, but in a format that Werkschau does not read."""


Piece = bytes | Fault | Context | Position


class Form(Struct, frozen=True):
    """A serialisation."""

    name: str
    split: Callable[[Stream, Chunk], Iterator[Piece]]
    """The chunk is empty, and tells what is known of the file's encoding."""
    parse: Callable[[bytes, Chunk], Iterator[Record | Fault]]
    """May raise RecordError. A warning precedes the record that it is about."""
    salvage_id: Callable[[bytes], str | None]
    encodings: tuple[str, ...] = ()
    """What it comes in besides UTF-8, the most usual first."""


CUT_OFF_RECORD = "the file ends in the middle of this record"
CUT_OFF_FILE = "the file is cut off; the records before the cut were read"


def cut_off(raw: bytes) -> Iterator[Fault]:
    yield Fault(CUT_OFF_RECORD, raw=raw)
    yield Fault(CUT_OFF_FILE, "file")
