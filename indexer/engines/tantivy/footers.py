"""Tantivy's own checksums, which are all that an index of the first release has."""

import struct
import zlib
from pathlib import Path

import msgspec

from indexer.engines.tantivy.schema import TANTIVY_FOLDER

_END = struct.Struct("<II")
"""A segment's file ends in JSON, the length of that, and a magic number."""
_CHUNK = 1 << 20


class _Footer(msgspec.Struct):
    crc: int


def failing_segment_files(generation: Path) -> list[str]:
    files = sorted((generation / TANTIVY_FOLDER).glob("[!.]*"))
    failing = (path for path in files if path.suffix != ".json" and not _is_sound(path))
    return [f"{TANTIVY_FOLDER}/{path.name}" for path in failing]


def _is_sound(path: Path) -> bool:
    with path.open("rb") as file:
        try:
            end = file.seek(max(0, path.stat().st_size - _END.size))
            length, _ = _END.unpack(file.read())
            size = file.seek(max(0, end - length))
            footer = msgspec.json.decode(file.read(length), type=_Footer)
        except (struct.error, msgspec.DecodeError, UnicodeDecodeError):
            return False
        crc = file.seek(0)
        for start in range(0, size, _CHUNK):
            crc = zlib.crc32(file.read(min(_CHUNK, size - start)), crc)
    return crc == footer.crc
