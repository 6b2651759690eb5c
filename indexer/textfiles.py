"""Small text files that people type: settings, overrides, lists of ids."""

import codecs
import unicodedata
from pathlib import Path


def read_typed_text(path: Path) -> str:
    return typed_text(path.read_bytes())


def typed_text(data: bytes) -> str:
    """Text in whichever encoding and line ending an editor saved it."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", errors="replace")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = data.decode("cp1252", errors="replace")
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
