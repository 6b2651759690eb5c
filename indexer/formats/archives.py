"""Unpacking gzip, bzip2, xz, zip and tar as streams, within the limits on depth and expansion."""

import bz2
import copy
import gzip
import io
import lzma
import re
import shutil
import struct
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from indexer.errors import WerkschauError
from indexer.formats import limits, tar
from indexer.formats.chunk import CUT_OFF_FILE, Fault
from indexer.formats.record import Problem
from indexer.formats.stream import SOURCE_ERRORS, Stream

_COMPRESSIONS: list[tuple[re.Pattern[bytes], Callable[[Any], io.BufferedIOBase]]] = [
    (re.compile(rb"\x1f\x8b\x08"), gzip.open),
    (re.compile(rb"BZh[1-9](?:1AY|\x17rE)"), bz2.open),
    (re.compile(rb"\xfd7zXZ\x00"), lzma.open),
]
_ZIP_MEMBER, _EMPTY_ZIP = b"PK\x03\x04", b"PK\x05\x06"
_ZIP_HEADER = struct.Struct("<6xHH8xI4xHH")
_ZIP_ERRORS = (*SOURCE_ERRORS, RuntimeError, ValueError, struct.error, OverflowError)
_README = re.compile(r"(readme|liesmich)(\.[a-z]{2})?(\.(md|txt|rst|html))?", re.IGNORECASE)
_SYSTEM_FILES = {"__MACOSX", "Thumbs.db", "desktop.ini"}
_OTHER_DOCUMENTS = {
    "word/document.xml": "this is a Word document, not a catalogue export",
    "xl/workbook.bin": "this is a binary Excel workbook; save it as XLSX or CSV",
    "META-INF/manifest.xml": "this is an OpenDocument file; save a sheet as XLSX or CSV",
}


class ExpansionError(WerkschauError):
    """A file unpacks to more than the limit allows; none of the rest is read."""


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

    def __init__(self, handle: io.BufferedReader, size: int) -> None:
        self._handle = handle
        self._size = size
        self._streamed = 0
        self._expanded = 0

    @property
    def consumed(self) -> int:
        return min(self._streamed, self._size) if self._size else self._streamed

    def unpack(self, file: str) -> Iterator[Unpacked]:
        if self._handle.seekable() and self._handle.peek(4).startswith(_ZIP_MEMBER):
            return self._unzip(file, self._handle, 1)
        return self._unpack(file, Stream(self._read_disk), 0)

    def _read_disk(self, size: int) -> bytes:
        data = self._handle.read(size)
        self._streamed += len(data)
        return data

    def _count(self, size: int) -> None:
        self._expanded += size
        if self._expanded > max(
            limits.EXPANSION_ALLOWANCE, limits.EXPANSION_FACTOR * self.consumed
        ):
            raise ExpansionError(limits.EXPANDS_TOO_FAR)

    def _expanding(self, source: Callable[[int], bytes]) -> Stream:
        def counted(size: int) -> bytes:
            data = source(size)
            self._count(len(data))
            return data

        return Stream(counted)

    def _unpack(
        self, file: str, stream: Stream, depth: int, compressed: bool = False
    ) -> Iterator[Unpacked]:
        head = stream.peek(512)
        opener = next((opener for magic, opener in _COMPRESSIONS if magic.match(head)), None)
        is_zip = head.startswith((_ZIP_MEMBER, _EMPTY_ZIP))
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
                yield from self._unpack(file, self._expanding(packed.read1), depth, True)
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
        try:
            archive = zipfile.ZipFile(handle)
        except _ZIP_ERRORS:
            handle.seek(0)
            source = Stream(self._read_disk if handle is self._handle else handle.read)
            is_workbook = re.search(rb"\[Content_Types\]\.xml|docProps/|xl/", source.peek(100))
            if depth <= limits.ARCHIVE_DEPTH and not is_workbook:
                yield from self._members(file, self._salvaged_members(source), depth)
            yield _unreadable(file, "the zip or XLSX file is cut off or damaged")
            return
        with archive:
            names = set(archive.namelist())
            if "xl/workbook.xml" in names:
                self._streamed += self._size if handle is self._handle else 0
                self._count(sum(member.file_size for member in archive.infolist()))
                yield Workbook(file, handle)
            elif other := names & _OTHER_DOCUMENTS.keys():
                yield _unreadable(file, _OTHER_DOCUMENTS[min(other)])
            elif depth > limits.ARCHIVE_DEPTH:
                yield _unreadable(file, limits.ARCHIVE_TOO_DEEP)
            else:
                members = self._zip_members(archive, on_disk=handle is self._handle)
                yield from self._members(file, members, depth)

    def _zip_members(
        self, archive: zipfile.ZipFile, on_disk: bool
    ) -> Iterator[tuple[str, Stream] | Fault]:
        for info in sorted(archive.infolist(), key=lambda info: info.filename.split("/")):
            if info.filename.endswith("/"):
                continue
            try:
                member = _open_member(archive, info)
            except _ZIP_ERRORS as error:
                cause = "it has a password" if info.flag_bits & 1 else str(error)
                yield Fault(f"the member {info.filename} cannot be unpacked: {cause}", "file")
                continue
            with member:
                yield info.filename, self._expanding(self._zip_source(member, info, on_disk))

    def _zip_source(
        self, member: Any, info: zipfile.ZipInfo, on_disk: bool
    ) -> Callable[[int], bytes]:
        share = min(info.compress_size / max(info.file_size, 1), 2) if on_disk else 0
        # zipfile bounds what it unpacks at a time for deflate only.
        most = 4096 if info.compress_type == zipfile.ZIP_LZMA else limits.MEGABYTE

        def source(size: int) -> bytes:
            data: bytes = member.read1(min(size, most))
            self._streamed += round(len(data) * share)
            return data

        return source

    def _salvaged_members(self, stream: Stream) -> Iterator[tuple[str, Stream] | Fault]:
        """Read a zip that has lost its directory from the front, as far as that goes."""
        while (head := stream.read(_ZIP_HEADER.size)).startswith(_ZIP_MEMBER):
            if len(head) < _ZIP_HEADER.size:
                return
            flags, method, size, name_size, extra_size = _ZIP_HEADER.unpack(head)
            name = stream.read(name_size).decode(errors="replace")
            stream.read(extra_size)
            if flags & 1 or method not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                return
            content = self._expanding(
                _inflater(stream) if method else tar.Member(stream, size).read
            )
            if not name.endswith("/"):
                yield name, content
            content.drain()
            # A member of unknown size is followed by up to 24 bytes that give it.
            stream.read(max(stream.peek(28).find(_ZIP_MEMBER), 0))


def _open_member(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Any:
    if info.compress_type != zipfile.ZIP_BZIP2:
        return archive.open(info)
    # zipfile would unpack gigabytes from one small read; bzip2 has checksums of its own.
    packed = copy.copy(info)
    packed.compress_type, packed.file_size = zipfile.ZIP_STORED, info.compress_size
    del packed.CRC
    return bz2.open(archive.open(packed))


def _inflater(stream: Stream) -> Callable[[int], bytes]:
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)

    def source(size: int) -> bytes:
        data = b""
        while not data and not inflater.eof:
            block = stream.peek(1 << 14)
            data = inflater.decompress(block, size)
            if not block and not data:
                raise EOFError
            stream.read(len(block) - len(inflater.unused_data or inflater.unconsumed_tail))
        return data

    return source


def _unreadable(file: str, reason: str) -> Problem:
    return Problem(file, None, None, reason, "file")
