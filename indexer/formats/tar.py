"""The members of a tar stream.

`tarfile` takes a cut or a damaged header for the end of the archive, loses the bytes before a
cut, and remembers every member; exports with a file for each record have millions.
"""

import re
import tarfile
from collections.abc import Iterator

from indexer.formats.chunk import CUT_OFF_FILE, Fault
from indexer.formats.limits import MEGABYTE
from indexer.formats.stream import Stream

_BLOCK = tarfile.BLOCKSIZE
_PAX_ENTRY = re.compile(rb"^\d+ (path|size)=(.*)$", re.MULTILINE)


def is_tar(head: bytes) -> bool:
    return head[257:263] in (b"ustar\x00", b"ustar ") or (
        b"\x00" in head[:100] and _header(head[:_BLOCK]) is not None
    )


def members(stream: Stream) -> Iterator[tuple[str, Stream] | Fault]:
    extended: dict[bytes, bytes] = {}
    closed = lost = False
    while len(block := stream.read(_BLOCK)) == _BLOCK:
        if closed := not block.strip(b"\x00"):
            # Some writers fill the archive's last 10 KB with whatever was in their buffer.
            if not lost and len(stream.peek(tarfile.RECORDSIZE)) < tarfile.RECORDSIZE:
                break
            continue
        if (header := _header(block)) is None:
            if not lost:
                yield Fault("a member's header is damaged, and that member was not read", "file")
            lost = True
            continue
        lost = False
        size = extended.get(b"size", b"")
        member = Member(stream, int(size[:20]) if size.isdigit() else max(header.size, 0))
        content = Stream(member.read)
        if header.type == tarfile.GNUTYPE_LONGNAME:
            extended[b"path"] = content.read(MEGABYTE).rstrip(b"\x00")
        elif header.type == tarfile.XHDTYPE:
            extended.update(_PAX_ENTRY.findall(content.read(MEGABYTE)))
        else:
            if header.isreg():
                yield extended.get(b"path", b"").decode(errors="replace") or header.name, content
            extended = {}
        content.drain()
        stream.read(-member.size % _BLOCK)
    if not closed and stream.error is None:
        yield Fault(CUT_OFF_FILE, "file")


def _header(block: bytes) -> tarfile.TarInfo | None:
    try:
        return tarfile.TarInfo.frombuf(block, "utf-8", "replace")
    except tarfile.HeaderError:
        return None


class Member:
    def __init__(self, archive: Stream, size: int) -> None:
        self.size = size
        self._archive = archive
        self._left = size

    def read(self, size: int) -> bytes:
        data = self._archive.read(min(size, self._left))
        if self._left and not data:
            raise EOFError
        self._left -= len(data)
        return data
