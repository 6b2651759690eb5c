"""Text that people type: settings, overrides, lists of ids and sheets."""

import unicodedata
from pathlib import Path

Stamp = tuple[int, int] | None


def decoded(data: bytes) -> str:
    """UTF-16 by its byte order mark, else UTF-8, else Windows-1252; Mac Roman if lines end in CR.

    ftfy tries these in a fixed order. Statistical detectors misjudge short files.
    Raises UnicodeDecodeError for damaged UTF-16.
    """
    # Imported here because it takes a tenth of a second, and no worker process needs it.
    from ftfy import guess_bytes

    return guess_bytes(data)[0].removeprefix("\ufeff")


def read_typed_text(path: Path) -> str:
    return typed_text(path.read_bytes())


def typed_text(data: bytes) -> str:
    """Text in whichever encoding and line ending an editor saved it."""
    return unicodedata.normalize("NFC", decoded(data)).replace("\r\n", "\n").replace("\r", "\n")


def stamp_of(path: Path) -> Stamp:
    """Changes when the file is edited. None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size
