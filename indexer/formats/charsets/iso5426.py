"""ISO 5426, the character set of MAB2."""

import codecs
import re

from indexer.formats.charsets.accents import behind_their_letters

# From 0x80, sixteen bytes to a row; "?" is unassigned.
_UPPER_HALF = (
    "????????\x98\x9c??????"
    "????????????????"
    "?¡„£$¥†§′‘“«♭©℗®"
    "ʻʼ‚???‡·″’”»♯ʹʺ¿"
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c"
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d?\u0360??"
    "?ÆĐ???Ĳ?ŁØŒ?Þ???"
    "?æđð?ıĳ?łøœßþ???"
)
TABLE = bytes(range(128)).decode() + _UPPER_HALF.replace("?", "\ufffd")

# Cataloguers type the ring for a degree sign, as in "360°".
_DEGREE = re.compile("\u030a(?<=[0-9].)(?![A-Za-z])")


def decode(data: bytes) -> str:
    text = codecs.charmap_decode(data, "replace", TABLE)[0]  # type: ignore[arg-type, unused-ignore]
    return behind_their_letters(_DEGREE.sub("°", text))
