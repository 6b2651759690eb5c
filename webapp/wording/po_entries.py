"""Cuts a .po file into entries. Babel's reader takes a lost quotation mark in silence."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from babel.messages.pofile import unescape

_KEYWORD = re.compile(r"(msgctxt|msgid_plural|msgid|msgstr\[\d+\]|msgstr)\s*(.*)")
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"')
_ORDER = re.compile(r"(msgctxt )?msgid (msgstr|msgid_plural( msgstr\[\d+\])+)")

Line = tuple[int, str]


class Entry(NamedTuple):
    line: int
    context: str | None
    english: tuple[str, ...]
    """One text, or its singular and plural."""
    forms: tuple[str, ...]
    form_lines: tuple[int, ...]
    is_fuzzy: bool


class Fault(NamedTuple):
    line: int
    reason: str


def read_entries(text: str) -> list[Entry | Fault]:
    return [_entry(lines) for lines in _blocks(text) if any(line[0] != "#" for _, line in lines)]


def _blocks(text: str) -> Iterator[list[Line]]:
    block: list[Line] = []
    is_complete = False
    for number, stated in enumerate(text.split("\n"), 1):
        line = stated.strip()
        begins = line.startswith(("#", "msgctxt", "msgid")) and not line.startswith("msgid_")
        if (begins and is_complete) or not line:
            yield block
            block, is_complete = [], False
        if line:
            block.append((number, line))
            # An entry that has been commented out must not pass its flags on to the next.
            is_complete = is_complete or line.startswith(("msgstr", "#~"))
    yield block


def _entry(lines: list[Line]) -> Entry | Fault:
    parts: list[tuple[str, int]] = []
    texts: dict[str, str] = {}
    for number, line in lines:
        if line.startswith("#"):
            continue
        if keyword := _KEYWORD.fullmatch(line):
            parts.append((keyword[1], number))
            line = keyword[2]
        elif not (parts and line.startswith('"')):
            return Fault(number, "A line must begin with msgid, msgstr, msgctxt or #.")
        if not _QUOTED.fullmatch(line):
            return Fault(number, 'A text must stand between two ", and write any other as \\".')
        texts[parts[-1][0]] = texts.get(parts[-1][0], "") + unescape(line)
    forms = [(name, number) for name, number in parts if name.startswith("msgstr")]
    is_numbered = all(name in ("msgstr", f"msgstr[{at}]") for at, (name, _) in enumerate(forms))
    if not (_ORDER.fullmatch(" ".join(name for name, _ in parts)) and is_numbered):
        wanted = "msgid and then msgstr, or after msgid_plural msgstr[0], msgstr[1] and so on"
        return Fault(parts[0][1], f"An entry must have {wanted}.")
    return Entry(
        parts[0][1],
        texts.get("msgctxt"),
        tuple(texts[name] for name in ("msgid", "msgid_plural") if name in texts),
        tuple(texts[name] for name, _ in forms),
        tuple(number for _, number in forms),
        any(line.startswith("#,") and "fuzzy" in line for _, line in lines),
    )
