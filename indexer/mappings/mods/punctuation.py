"""The ISBD punctuation that MODS converted from MARC still carries."""

import re

_FULL_STOP = re.compile(r"(?:(?<=[^\W\d_]{6})|(?<=\d{4})|(?<=[)\]]))\.$")


def trim(text: str) -> str:
    """Drop a closing separator. A slash without a blank before it is an old print's comma."""
    text = text.rstrip(" ,:;")
    return text[:-2].rstrip(" ,:;") if text.endswith((" /", " =")) else text


def trim_heading(text: str) -> str:
    """Also drop a closing full stop, unless it may end an initial or abbreviation."""
    return _FULL_STOP.sub("", trim(text))
