"""Bytes to text, in the character sets of library exports."""

import codecs
import re

from indexer.formats.charsets.guessing import DECODERS, HALF_CONVERTED, guess
from indexer.formats.charsets.mending import without_double_encoding
from indexer.formats.chunk import Chunk, Fault

CHOICES = ("iso5426", "marc8", "cp850", "latin-1", "utf-8", "cp1252", "mac-roman", "utf-16")
MAB_ENCODINGS = ("iso5426", "cp850", "latin-1", "marc8", HALF_CONVERTED)
MARC_ENCODINGS = ("marc8", "latin-1", "iso5426", "cp850")
UNDECODABLE = Fault("some bytes are not valid in the record's encoding; shown as \ufffd", "warning")

_SPELLINGS = {name.replace("-", ""): name for name in CHOICES} | {
    "mab2": "iso5426",
    "ansel": "marc8",
    "ibm850": "cp850",
    "850": "cp850",
    "dos": "cp850",
    "iso88591": "latin-1",
    "windows1252": "cp1252",
    "win1252": "cp1252",
    "1252": "cp1252",
    "ansi": "cp1252",
    "utf8sig": "utf-8",
    "utf16le": "utf-16",
    "utf16be": "utf-16",
}
_FIELD_BREAK = re.compile(rb"([\x1e\n])")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xf4][\x80-\xbf]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_DECODED_SEQUENCE = re.compile("[^\x00-\x7f\udc80-\udcff]")


def check_encoding(name: str) -> str:
    try:
        return _SPELLINGS[re.sub(r"[-_ ]", "", name.lower())]
    except KeyError:
        raise ValueError(f"unknown encoding {name!r}; choose from {', '.join(CHOICES)}") from None


def utf16_variant(head: bytes, forced: bool) -> str | None:
    """The codec for a file that starts like this, if it is UTF-16."""
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = head[0:200:2].count(0), head[1:200:2].count(0)
    if forced or (min(even, odd) == 0 and max(even, odd) > max(3, len(head[:200]) * 0.35)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def likely_encoding(head: bytes, candidates: tuple[str, ...]) -> str | None:
    if not candidates or head.isascii() or _is_mostly_utf8(head):
        return None
    return guess(head, candidates, None)[0]


def decode(data: bytes, chunk: Chunk, candidates: tuple[str, ...]) -> tuple[str, bool]:
    """One record's text, not yet normalised, and whether every byte of it made sense.

    Exports are often joined from several sources, so each record is judged by itself.
    """
    if chunk.encoding in (None, "utf-8"):
        try:
            text = data.decode()
        except UnicodeDecodeError:
            pass
        else:
            return without_double_encoding(text), True
    if chunk.encoding:
        text = decode_as(data, chunk.encoding)
    else:
        best, fits = guess(data, candidates, chunk.likely_encoding)
        if fits and not _is_mostly_utf8(data):
            text = decode_as(data, best)
        else:
            usual = chunk.likely_encoding if _is_mostly_utf8(data) else best
            text = "".join(_decode_field(f, candidates, usual) for f in _FIELD_BREAK.split(data))
    return text, "\ufffd" not in text


def decode_as(data: bytes, encoding: str) -> str:
    decoder = DECODERS.get(encoding)
    return decoder(data) if decoder else data.decode(encoding, errors="replace")


def _is_mostly_utf8(data: bytes) -> bool:
    if not _UTF8_SEQUENCE.search(data):
        return False
    text = data.decode(errors="surrogateescape")
    return len(_DECODED_SEQUENCE.findall(text)) >= len(_STRAY_BYTE.findall(text))


def _decode_field(data: bytes, candidates: tuple[str, ...], likely: str | None) -> str:
    if (data.isascii() and b"\x1b" not in data) or _is_mostly_utf8(data):
        return data.decode(errors="replace")
    return decode_as(data, guess(data, candidates, likely)[0])
