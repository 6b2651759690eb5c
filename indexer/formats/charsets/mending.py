"""Brings decoded text into NFC, and undoes what earlier conversions did to it."""

import re
import unicodedata

from indexer.formats.charsets import marc8

_SUBFIELD_MARK = re.compile("(\x1f.)")
_ACCENTED_CODE = re.compile("\x1f[^\x00-\x7f]")
# Before MARC-8 had a degree sign, cataloguers put a ring on the blank after the number.
_RING_FOR_DEGREE = re.compile(r"(?<=\d) \u030a")
_AS_BYTES = {ord(c): b for b in range(0x80, 0xA0) for c in bytes([b]).decode("cp1252", "ignore")}
_TRAILING = "[\x80-\xbf" + "".join(map(chr, _AS_BYTES)) + "]"
_SURELY_ENCODED_TWICE = re.compile(f"[a-z](?<!\x1f.)Ã{_TRAILING}|Ã{_TRAILING}[a-z]")
_ENCODED_TWICE = re.compile(f"[ÂÃÄÅÌ]{_TRAILING}|â[€\x80]{_TRAILING}")


def nfc(text: str) -> str:
    """Normalise a field without letting a stray accent merge with a subfield code."""
    if " \u030a" in text:
        text = _RING_FOR_DEGREE.sub("° ", text)
    normal = unicodedata.normalize("NFC", text)
    if normal is text or not _ACCENTED_CODE.search(normal):
        return normal
    return "".join(unicodedata.normalize("NFC", part) for part in _SUBFIELD_MARK.split(text))


def normalised(text: str) -> str:
    """NFC, with "&#x2013;" resolved: systems with a small character set store the rest so."""
    return nfc(marc8.resolve_references(text))


def without_double_encoding(text: str) -> str:
    """Mend UTF-8 that a converter took for Latin-1 and encoded once more: "fÃ¼r"."""
    if "Ã" not in text or not _SURELY_ENCODED_TWICE.search(text):
        return text
    return _ENCODED_TWICE.sub(
        lambda match: match[0].translate(_AS_BYTES).encode("latin-1").decode(), text
    )
