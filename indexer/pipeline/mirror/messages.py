"""What a mirror and its original say to each other."""

from typing import Any, NamedTuple

from msgspec import Struct

from indexer.generation.folder import LAYOUT_VERSION
from indexer.store.schema import FORMAT_VERSION

VERSIONS = [1, FORMAT_VERSION, LAYOUT_VERSION]
"""The original's first message. The first number is raised when any other message changes."""

Key = tuple[Any, ...]


class Span(NamedTuple):
    """The rows of a table from one key up to another. An empty key is the table's start or end."""

    low: Key = ()
    high: Key = ()


class Fingerprint(NamedTuple):
    checksum: str
    size: int


class Offer(Struct):
    """The original's second message: one state, which it holds on to until the mirror hangs up."""

    stamp: str
    """Differs after each run, even one that has changed no record."""
    generation: str
    folders: list[str]
    index_files: dict[str, Fingerprint]
    own_files: dict[str, Fingerprint]


class SumsWanted(Struct, tag=True):
    table: str
    spans: list[Span]


class RowsWanted(Struct, tag=True):
    table: str
    spans: list[Span]


class ContentsWanted(Struct, tag=True):
    numbers: list[int]


class FileWanted(Struct, tag=True):
    """No question about the store may follow it."""

    fingerprint: Fingerprint


Question = SumsWanted | RowsWanted | ContentsWanted | FileWanted
"""Each is answered by any number of lists, and then an empty one."""
