"""Bytes to tagged records: one module a serialisation.

`split` finds the raw records of files and is cheap; `parse` does the work, in any process.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path

from indexer.formats.charsets import check_encoding
from indexer.formats.chunk import Chunk
from indexer.formats.files import total_size
from indexer.formats.parsing import parse
from indexer.formats.record import Located, Problem
from indexer.formats.sheets.template import write_template
from indexer.formats.splitting import split

__all__ = [
    "Chunk",
    "Located",
    "Problem",
    "check_encoding",
    "parse",
    "read",
    "split",
    "total_size",
    "write_template",
]


def read(paths: Iterable[Path], encoding: str | None = None) -> Iterator[Located | Problem]:
    for item in split(paths, encoding):
        if isinstance(item, Chunk):
            yield from parse(item)
        else:
            yield item
