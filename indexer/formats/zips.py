"""The members of a zip file, also of one that is cut off."""

import bz2
import copy
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from indexer.formats import limits, tar
from indexer.formats.chunk import Fault
from indexer.formats.meter import Meter
from indexer.formats.stream import SOURCE_ERRORS, Stream

MEMBER_START, EMPTY = b"PK\x03\x04", b"PK\x05\x06"
ERRORS = (*SOURCE_ERRORS, RuntimeError, ValueError, struct.error, OverflowError)
_HEADER = struct.Struct("<6xHH8xI4xHH")


def members(
    archive: zipfile.ZipFile, meter: Meter, on_disk: bool
) -> Iterator[tuple[str, Stream] | Fault]:
    for info in sorted(archive.infolist(), key=lambda info: info.filename.split("/")):
        if info.filename.endswith("/"):
            continue
        try:
            member = _open_member(archive, info)
        except ERRORS as error:
            cause = "it has a password" if info.flag_bits & 1 else str(error)
            yield Fault(f"the member {info.filename} cannot be unpacked: {cause}", "file")
            continue
        with member:
            yield info.filename, meter.expanding(_source(member, info, meter, on_disk))


def _source(
    member: Any, info: zipfile.ZipInfo, meter: Meter, on_disk: bool
) -> Callable[[int], bytes]:
    share = min(info.compress_size / max(info.file_size, 1), 2) if on_disk else 0
    # zipfile bounds what it unpacks at a time for deflate only.
    most = 4096 if info.compress_type == zipfile.ZIP_LZMA else limits.MEGABYTE

    def source(size: int) -> bytes:
        data: bytes = member.read1(min(size, most))
        meter.count_read(round(len(data) * share))
        return data

    return source


def salvaged_members(stream: Stream, meter: Meter) -> Iterator[tuple[str, Stream] | Fault]:
    """Read a zip that has lost its directory from the front, as far as that goes."""
    while (head := stream.read(_HEADER.size)).startswith(MEMBER_START):
        if len(head) < _HEADER.size:
            return
        flags, method, size, name_size, extra_size = _HEADER.unpack(head)
        name = stream.read(name_size).decode(errors="replace")
        stream.read(extra_size)
        if flags & 1 or method not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            return
        content = meter.expanding(_inflater(stream) if method else tar.Member(stream, size).read)
        if not name.endswith("/"):
            yield name, content
        content.drain()
        # A member of unknown size is followed by up to 24 bytes that give it.
        stream.read(max(stream.peek(28).find(MEMBER_START), 0))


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
