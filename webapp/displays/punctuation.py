"""Joins elements so that absent data takes its punctuation with it, and none is doubled."""

import re

AREA = ". – "
OMISSION = "[...]"
LINE = 92
"""The characters of a line, as the specification's examples break and cut them."""

_SHORTEST_CUT = 24
_LEADING_MARKS = re.compile(r"^(?:[,;:/=]\s+|/(?=[A-Z])|\.\s+(?!\.))+")
_SEPARATING_MARKS = (",", ";", ":", "/", "=", "–")
_MISTYPED_STOPS = (
    (re.compile(r" \.\.$"), " ..."),
    (re.compile(r"(?<=\w)(?:\.\.|\.? \.)$"), "."),
)


def punctuate(*elements: tuple[str, str]) -> str:
    """Join texts, each with the punctuation that goes before it unless it comes first."""
    joined = ""
    for separator, element in elements:
        if element and (text := bare(element)):
            joined = _joined(joined, separator, text) if joined else text
    return joined


def listed(separator: str, *texts: str) -> str:
    return punctuate(*[(separator, text) for text in texts if text])


def _joined(first: str, separator: str, second: str) -> str:
    if separator.startswith(".") and _needs_no_stop(first):
        separator = separator[1:]
    return first + separator + second


def bare(text: str) -> str:
    """Without the marks at either end that only parted it from its neighbours in the record."""
    text = text.strip()
    if text.endswith(_SEPARATING_MARKS) and "://" not in text.rpartition(" ")[2]:
        text = text.rstrip(" " + "".join(_SEPARATING_MARKS))
    if text.endswith("."):
        for slip, meant in _MISTYPED_STOPS:
            text = slip.sub(meant, text)
    if text.startswith("..") and text[2:3].isalnum():
        text = "... " + text[2:]
    return _LEADING_MARKS.sub("", text) if text != "[]" else ""


def closed(text: str) -> str:
    """With a full stop at its end, except after an open date such as "1981-"."""
    return text if not text or _needs_no_stop(text) or text.endswith("-") else text + "."


def cut(title: str, room: int) -> str:
    """The title, or as many of its words as fit the room together with the mark of omission."""
    room = max(room, _SHORTEST_CUT)
    if len(title) <= room:
        return title
    kept = title[: room - len(OMISSION)]
    # Chinese and Japanese titles have no blank to cut at.
    kept = kept.rpartition(" ")[0] if " " in kept[len(kept) // 2 :] else kept[:-1]
    return f"{kept.removesuffix(OMISSION).removesuffix('...').rstrip(' ,;:/=-–([')} {OMISSION}"


def _needs_no_stop(text: str) -> bool:
    return text.endswith((".", "?", "!", "…", "。"))
