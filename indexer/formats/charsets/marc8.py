"""MARC-8, from pymarc's tables.

pymarc's own decoder drops the non-sort markers, writes to standard error, and takes a
subfield at a time; this one takes a whole record.
"""

import codecs
import re
import unicodedata
from functools import cache

from pymarc.marc8_mapping import CODESETS, ODD_MAP

from indexer.formats.charsets.accents import behind_their_letters

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
TABLE = bytes(range(128)).decode() + "".join(
    chr(CODESETS[_ANSEL].get(byte, (0xFFFD,))[0]) for byte in range(128, 256)
)

_ESCAPE = re.compile(rb"\x1b(?:(\$?[(,)\-]|\$)!?([1-4BENQS])|([gbps]))")
_ESCAPED_RUN = re.compile("\x1b[\x1b -~]*")
_SEPARATOR = re.compile(rb"(\x1e|\n|\x1f[^\x1e]?)")
# The standard's way to write a character that MARC-8 lacks.
_REFERENCE = re.compile(r"&#[xX]([0-9A-Fa-f]{2,6});")
# Aleph's way, and the quotation marks that a conversion from XML has left escaped.
_OTHER_REFERENCE = re.compile(r"\\U\+([0-9A-Fa-f]{4})\\|&quot;|&apos;")
_QUOTES = {"&quot;": '"', "&apos;": "'"}
_UNKNOWN = ("\ufffd", False)


def decode(data: bytes) -> str:
    if b"\x1b" not in data:
        return resolve_references(_decode_latin(data))
    # Every subfield starts in the default sets.
    parts = _SEPARATOR.split(data)
    text = "".join(_decode_escaped(p) if b"\x1b" in p else _decode_latin(p) for p in parts)
    return resolve_references(text)


def has_escapes(data: bytes) -> bool:
    return b"\x1b" in data and _ESCAPE.search(data) is not None


def resolve_escapes(text: str) -> str:
    """Decode the escape sequences that are left in text which is Unicode otherwise."""
    return _ESCAPED_RUN.sub(lambda run: _decode_escaped(run[0].encode()), text)


def resolve_references(text: str) -> str:
    has_ampersand = "&" in text
    if has_ampersand:
        text = _REFERENCE.sub(_referenced, text)
    # One character is found many times as fast as several.
    if (has_ampersand and ("&quot;" in text or "&apos;" in text)) or (
        "+" in text and "\\U+" in text
    ):
        return _OTHER_REFERENCE.sub(lambda m: _QUOTES.get(m[0]) or _referenced(m), text)
    return text


def _referenced(match: re.Match[str]) -> str:
    code = int(match[1], 16)
    usable = 0x20 <= code < 0xD800 or 0xE000 <= code <= 0x10FFFF
    return chr(code) if usable else match[0]


def _decode_latin(data: bytes) -> str:
    text = codecs.charmap_decode(data, "replace", TABLE)[0]  # type: ignore[arg-type, unused-ignore]
    if "&#" in text:
        # An accent before a reference belongs to the character referred to, not to the "&".
        text = _REFERENCE.sub(_referenced_letter, text)
    return behind_their_letters(text)


def _referenced_letter(match: re.Match[str]) -> str:
    character = _referenced(match)
    return match[0] if unicodedata.combining(character[0]) else character


@cache
def _characters(charset: int) -> dict[int, tuple[str, bool]]:
    """A set by its seven-bit codes, since either half of the code page can hold it."""
    table = {code & 0x7F7F7F: (chr(c), bool(mark)) for code, (c, mark) in CODESETS[charset].items()}
    if charset == _EAST_ASIAN:
        table |= {code: (chr(character), False) for code, character in ODD_MAP.items()}
    return table


def _decode_escaped(data: bytes) -> str:
    sets = [_ASCII, _ANSEL]
    text: list[str] = []
    accents: list[str] = []
    at = 0
    while at < len(data):
        byte = data[at]
        if byte == 0x1B and (escape := _ESCAPE.match(data, at)):
            if escape[3]:
                sets[0] = _ASCII if escape[3] == b"s" else escape[3][0]
            else:
                sets[escape[1].endswith((b")", b"-"))] = escape[2][0]
            at = escape.end()
            continue
        charset, width = sets[byte >> 7], 1
        if byte == 0x1B:
            character, is_accent = _UNKNOWN
        elif byte & 0x7F <= 0x20:
            character, is_accent = TABLE[byte], False
        else:
            width = 3 if charset == _EAST_ASIAN else 1
            code = int.from_bytes(data[at : at + width]) & 0x7F7F7F
            character, is_accent = _characters(charset).get(code, _UNKNOWN)
        at += width
        if is_accent:
            accents.append(character)
        else:
            text += [character, *accents]
            accents.clear()
    return "".join(text + accents)
