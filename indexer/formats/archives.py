"""Unpacking gzip, bzip2, xz, zip and tar as streams, within the limits on depth and expansion."""

import bz2
import gzip
import io
import lzma
import re
import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from indexer.formats import limits, tar, zips
from indexer.formats.chunk import CUT_OFF_FILE, Fault
from indexer.formats.meter import Meter
from indexer.formats.record import Problem
from indexer.formats.stream import Stream

_COMPRESSIONS: list[tuple[re.Pattern[bytes], Callable[[Any], io.BufferedIOBase]]] = [
    (re.compile(rb"\x1f\x8b\x08"), gzip.open),
    (re.compile(rb"BZh[1-9](?:1AY|\x17rE)"), bz2.open),
    (re.compile(rb"\xfd7zXZ\x00"), lzma.open),
]
_README = re.compile(r"(readme|liesmich)(\.[a-z]{2})?(\.(md|txt|rst|html))?", re.IGNORECASE)
_SYSTEM_FILES = {"__MACOSX", "Thumbs.db", "desktop.ini"}
_OTHER_DOCUMENTS = {
    "word/document.xml": "this is a Word document, not a catalogue export",
    "xl/workbook.bin": "this is a binary Excel workbook; save it as XLSX or CSV",
    "META-INF/manifest.xml": "this is an OpenDocument file; save a sheet as XLSX or CSV",
}


class Plain(NamedTuple):
    file: str
    stream: Stream


class Workbook(NamedTuple):
    file: str
    archive: IO[bytes]


Unpacked = Plain | Workbook | Problem


def is_passed_over(name: str) -> bool:
    """Whether this is what lies around in a folder: hidden, a README, Office's lock file."""
    return name.startswith((".", "~$")) or name in _SYSTEM_FILES or bool(_README.fullmatch(name))


def describe_error(error: Exception) -> str:
    if isinstance(error, EOFError):
        return CUT_OFF_FILE
    if isinstance(error, OSError) and error.strerror:
        return f"the file cannot be read: {error.strerror}"
    return f"the compressed data is damaged ({error})"


class Unpacker:
    """Opens one file on disk, and all that is packed in it."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter

    def unpack(self, file: str) -> Iterator[Unpacked]:
        handle = self._meter.handle
        if handle.seekable() and handle.peek(4).startswith(zips.MEMBER_START):
            return self._unzip(file, handle, 1)
        return self._unpack(file, Stream(self._meter.read), 0)

    def _unpack(
        self, file: str, stream: Stream, depth: int, compressed: bool = False
    ) -> Iterator[Unpacked]:
        head = stream.peek(512)
        opener = next((opener for magic, opener in _COMPRESSIONS if magic.match(head)), None)
        is_zip = head.startswith((zips.MEMBER_START, zips.EMPTY))
        is_tar = not (opener or is_zip) and tar.is_tar(head)
        # A compressed tar is one archive.
        depth += bool(opener or is_zip or (is_tar and not compressed))
        if is_zip:
            with tempfile.TemporaryFile() as spool:
                shutil.copyfileobj(stream, spool)
                yield from self._unzip(file, spool, depth)
        elif depth > limits.ARCHIVE_DEPTH:
            yield _unreadable(file, limits.ARCHIVE_TOO_DEEP)
        elif opener:
            with opener(stream) as packed:
                yield from self._unpack(file, self._meter.expanding(packed.read1), depth, True)
        elif is_tar:
            yield from self._members(file, tar.members(stream), depth)
        elif head or stream.error is None:
            yield Plain(file, stream)
        if stream.error is not None:
            yield _unreadable(file, describe_error(stream.error))

    def _members(
        self, file: str, members: Iterator[tuple[str, Stream] | Fault], depth: int
    ) -> Iterator[Unpacked]:
        found = False
        for member in members:
            if isinstance(member, Fault):
                found = True
                yield _unreadable(file, member.reason)
                continue
            name, stream = member
            if not any(is_passed_over(part) for part in PurePosixPath(name).parts if part != ".."):
                found = True
                yield from self._unpack(f"{file}!{name.removeprefix('./')}", stream, depth)
        if not found:
            yield _unreadable(file, "the archive holds no files")

    def _unzip(self, file: str, handle: IO[bytes], depth: int) -> Iterator[Unpacked]:
        on_disk = handle is self._meter.handle
        try:
            archive = zipfile.ZipFile(handle)
        except zips.ERRORS:
            handle.seek(0)
            source = Stream(self._meter.read if on_disk else handle.read)
            is_workbook = re.search(rb"\[Content_Types\]\.xml|docProps/|xl/", source.peek(100))
            if depth <= limits.ARCHIVE_DEPTH and not is_workbook:
                yield from self._members(file, zips.salvaged_members(source, self._meter), depth)
            yield _unreadable(file, "the zip or XLSX file is cut off or damaged")
            return
        with archive:
            names = set(archive.namelist())
            if "xl/workbook.xml" in names:
                self._meter.count_read(self._meter.size if on_disk else 0)
                self._meter.count_expanded(sum(member.file_size for member in archive.infolist()))
                yield Workbook(file, handle)
            elif other := names & _OTHER_DOCUMENTS.keys():
                yield _unreadable(file, _OTHER_DOCUMENTS[min(other)])
            elif depth > limits.ARCHIVE_DEPTH:
                yield _unreadable(file, limits.ARCHIVE_TOO_DEEP)
            else:
                members = zips.members(archive, self._meter, on_disk)
                yield from self._members(file, members, depth)


def _unreadable(file: str, reason: str) -> Problem:
    return Problem(file, None, None, reason, "file")
