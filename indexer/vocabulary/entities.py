"""Character references, such as "&amp;", that a conversion has left in a record's text."""

import re
import unicodedata
from html.entities import name2codepoint

_REFERENCE = re.compile(r"&(?:amp;)*(?:(\w{2,8})|#(\d{2,6})|#[xX]([0-9A-Fa-f]{2,5}));")
_NAMED = name2codepoint | {"apos": ord("'")}


def resolved(text: str) -> str:
    """Only a whole reference counts: `html.unescape` would also spoil "?id=1&copy=2"."""
    return unicodedata.normalize("NFC", _REFERENCE.sub(_character, text))


def _character(reference: re.Match[str]) -> str:
    name, decimal, hexadecimal = reference.groups()
    code = _NAMED.get(name, 0) if name else int(decimal) if decimal else int(hexadecimal, 16)
    # A control character could pass for a subfield mark.
    if unicodedata.category(chr(code)) not in ("Cc", "Cs", "Cn"):
        return chr(code)
    return reference[0].replace("&amp;", "&")
