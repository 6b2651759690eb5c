"""What ISO 5426 and MARC-8 share: an accent is written before its letter, not after it."""

import re

_ACCENT = "\u0300-\u036f\ufe20-\ufe2f"
# The lookbehind keeps a long run of accents with no letter from being tried at every offset.
_ACCENTS_AND_LETTER = re.compile(
    f"([{_ACCENT}](?<![{_ACCENT}].)[{_ACCENT}]*+)([^\x00-\x1f])", re.DOTALL
)


def behind_their_letters(text: str) -> str:
    """An accent at the end of a field or subfield has no letter, and stays where it is."""
    parts = _ACCENTS_AND_LETTER.split(text)
    parts[1::3], parts[2::3] = parts[2::3], parts[1::3]
    return "".join(parts)
