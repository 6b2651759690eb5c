"""From paths to chunks of raw records. This runs in one process, so it only finds boundaries."""

import codecs
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from msgspec.structs import replace

from indexer.formats import charsets, xml_records
from indexer.formats.archives import Plain, Unpacker, describe_error
from indexer.formats.chunk import CUT_OFF_FILE, Chunk, Context, Fault, Form, Piece
from indexer.formats.files import printable, walk
from indexer.formats.forms import recognise
from indexer.formats.limits import MEGABYTE
from indexer.formats.meter import ExpansionError, Meter
from indexer.formats.parsing import foreign_format, problem
from indexer.formats.record import Problem
from indexer.formats.sheets import delimited, workbook
from indexer.formats.stream import Stream, transcoded

CHUNK_BYTES = MEGABYTE
_HEAD_BYTES = 1 << 17


def split(
    paths: Iterable[Path],
    encoding: str | None = None,
    on_bytes: Callable[[int], None] | None = None,
) -> Iterator[Chunk | Problem]:
    """`on_bytes` is told of each further stretch read from disk; they add up to `total_size`."""
    encoding = charsets.check_encoding(encoding) if encoding else None
    for entry in walk(paths):
        if isinstance(entry, Problem):
            yield entry
            continue
        try:
            yield from _split_file(entry, encoding, on_bytes or (lambda _: None))
        except ExpansionError as error:
            yield Problem(printable(entry), None, None, str(error), "file")
        except OSError as error:
            yield Problem(printable(entry), None, None, describe_error(error), "file")


def _split_file(
    path: Path, encoding: str | None, on_bytes: Callable[[int], None]
) -> Iterator[Chunk | Problem]:
    with path.open("rb") as handle:
        size = os.fstat(handle.fileno()).st_size
        meter = Meter(handle, size)
        told = 0
        cut_reported = False
        try:
            for item in _split_unpacked(Unpacker(meter), printable(path), encoding):
                if meter.consumed > told:
                    on_bytes(meter.consumed - told)
                    told = meter.consumed
                # Every layer of packing notices the same cut.
                is_cut = isinstance(item, Problem) and item.reason == CUT_OFF_FILE
                if not (is_cut and cut_reported):
                    yield item
                cut_reported = is_cut
        finally:
            if size > told:
                on_bytes(size - told)


def _split_unpacked(
    unpacker: Unpacker, file: str, encoding: str | None
) -> Iterator[Chunk | Problem]:
    for item in unpacker.unpack(file):
        if isinstance(item, Problem):
            yield item
        elif isinstance(item, Plain):
            yield from _split_plain(item.file, item.stream, encoding)
        else:
            for name, pieces in workbook.sheets(item.archive):
                label = f"{item.file}!{name}" if name else item.file
                first = Chunk(label, delimited.FORM.name, 1, (), 0)
                yield from _chunks(delimited.FORM, pieces, first)


def _split_plain(file: str, stream: Stream, encoding: str | None) -> Iterator[Chunk | Problem]:
    if utf16 := charsets.utf16_variant(stream.peek(200), forced=encoding == "utf-16"):
        stream, encoding = transcoded(stream, utf16), "utf-8"
    while stream.peek(3) == codecs.BOM_UTF8:
        stream.read(3)
    head = stream.peek(_HEAD_BYTES)
    form = recognise(head)
    if isinstance(form, str):
        yield Problem(file, None, None, form, "file")
        return
    if form is xml_records.FORM:
        likely = xml_records.declared_encoding(head)
    else:
        likely = None if encoding else charsets.likely_encoding(head, form.encodings)
    first = Chunk(file, form.name, 1, (), 0, encoding, likely)
    yield from _chunks(form, form.split(stream, first), first)


def _chunks(form: Form, pieces: Iterator[Piece], chunk: Chunk) -> Iterator[Chunk | Problem]:
    """Gather records into chunks like `chunk`, which is empty and holds the next position."""
    records: list[bytes] = []
    size = 0
    is_first = True
    for piece in pieces:
        if isinstance(piece, bytes):
            records.append(piece)
            size += len(piece)
            if size < CHUNK_BYTES:
                continue
        if records:
            full = replace(chunk, records=tuple(records), size=size)
            # One message serves better than the same one for each of a million records.
            if is_first and size >= CHUNK_BYTES and (reason := foreign_format(full)):
                yield Problem(chunk.file, None, None, reason, "file")
                return
            yield full
            chunk = replace(chunk, position=chunk.position + len(records))
            records, size, is_first = [], 0, False
        if isinstance(piece, Fault):
            yield problem(
                piece, form, chunk.file, chunk.position if piece.scope == "record" else None
            )
            chunk = replace(chunk, position=chunk.position + (piece.scope == "record"))
        elif isinstance(piece, Context):
            chunk = replace(chunk, context=piece.value)
        elif not isinstance(piece, bytes):
            chunk = replace(chunk, position=piece.value)
    if records:
        yield replace(chunk, records=tuple(records), size=size, whole_file=is_first)
