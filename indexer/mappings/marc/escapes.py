"""East Asian text in MARC-8 from which a conversion through XML has dropped the escape bytes.

It is mended here and not by the readers, so that a record without an id keeps the one made for it.
"""

import re
from xml.sax.saxutils import unescape

from pymarc.marc8_mapping import CODESETS, ODD_MAP

_RUN = re.compile(r"\$1([!-~]{3,}?)\(B")
_EAST_ASIAN = CODESETS[0x31]


def decoded(text: str) -> str:
    return _RUN.sub(_characters, text)


def _characters(run: re.Match[str]) -> str:
    """The run stays as it is unless each three of its bytes are a character."""
    data = unescape(run[1]).encode()
    codes = [int.from_bytes(data[at : at + 3]) for at in range(0, len(data), 3)]
    points = [
        _EAST_ASIAN[code][0] if code in _EAST_ASIAN else ODD_MAP.get(code, 0) for code in codes
    ]
    return "".join(map(chr, points)) if all(points) else run[0]
