"""The entries of overrides.toml as text, added and removed without touching any other line.

tomlkit writes each entry, but not the whole file: it would gather the entries of one kind, and
move or drop the comments between them.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from hashlib import blake2b
from typing import Any, NamedTuple

import tomlkit

_HEADER = re.compile(r"""\s*\[\[\s*["']?(\w+)["']?\s*\]\]""")
_LONGEST_LINE = 100


class Entry(NamedTuple):
    action: str
    values: tuple[tuple[str, str | tuple[str, ...]], ...]
    note: str = ""
    whole: bool = False

    @classmethod
    def of(cls, action: str, table: Mapping[str, Any]) -> "Entry":
        values = tuple(
            (key, tuple(map(str, value)) if isinstance(value, list | tuple) else str(value))
            for key, value in table.items()
            if key not in ("note", "whole")
        )
        return cls(action, values, str(table.get("note", "")), table.get("whole") is True)

    @property
    def meaning(self) -> object:
        """The same for two entries that differ only in their order and their notes."""
        unordered = ((k, v if isinstance(v, str) else frozenset(v)) for k, v in self.values)
        return self.action, frozenset(unordered), self.whole and self.action == "merge"

    @property
    def id(self) -> str:
        return blake2b(repr(tuple(self)).encode(), digest_size=8).hexdigest()

    @property
    def records(self) -> tuple[str, ...]:
        values = dict(self.values)
        named = values.get("records") or values.get("record") or values.get("versions") or ()
        return (named,) if isinstance(named, str) else named

    def table(self) -> dict[str, Any]:
        table: dict[str, Any] = {k: v if isinstance(v, str) else list(v) for k, v in self.values}
        table |= {"whole": True} if self.whole else {}
        return table | ({"note": self.note} if self.note else {})


class Written(NamedTuple):
    entry: Entry
    line: int
    """From 1; 0 for one that has no line of its own, as in an inline array."""


class UntouchableError(Exception):
    """The entry is written in a way that only a person can safely change."""


def parse(text: str) -> list[Written]:
    """In the order of the file. Raises TOMLDecodeError."""
    lines: dict[str, list[int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if header := _HEADER.match(line):
            lines.setdefault(header[1], []).append(number)
    found = []
    for action, tables in tomllib.loads(text).items():
        if isinstance(tables, list) and all(isinstance(table, dict) for table in tables):
            starts = lines.get(action, [])
            starts = starts if len(starts) == len(tables) else [0] * len(tables)
            found += [Written(Entry.of(action, t), n) for t, n in zip(tables, starts, strict=True)]
    return sorted(found, key=lambda written: written.line)


def with_entry(text: str, entry: Entry) -> str:
    if re.search(rf"""^\s*["']?{entry.action}["']?\s*=\s*\[""", text, re.MULTILINE):
        document: Any = tomlkit.parse(text)
        if isinstance(document.get(entry.action), tomlkit.items.Array):
            document[entry.action].append(entry.table())
            return tomlkit.dumps(document)
    table = tomlkit.table()
    for key, value in entry.table().items():
        table[key] = item = tomlkit.item(value)
        if isinstance(item, tomlkit.items.Array):
            item.multiline(len(item.as_string()) > _LONGEST_LINE)
    tables = tomlkit.aot()
    tables.append(table)
    gap = "" if not text else "\n" if text.endswith("\n") else "\n\n"
    return text + gap + tomlkit.dumps({entry.action: tables})


def without_entry(text: str, written: Sequence[Written], unwanted: Written) -> str:
    """Its comments stay, as they may speak of the next entry."""
    if not unwanted.line:
        raise UntouchableError
    lines = text.removesuffix("\n").split("\n")
    start = unwanted.line - 1
    end = next((n for n in range(start + 1, len(lines)) if _HEADER.match(lines[n])), len(lines))
    last = max(n for n in range(start, end) if lines[n].strip()[:1] not in ("", "#"))
    comments = [line for line in lines[start:last] if line.lstrip().startswith("#")]
    before, after = lines[:start], lines[last + 1 :]
    if before and not before[-1].strip() and not comments and not "".join(after[:1]).strip():
        before.pop()
    elif not (before or comments) and after and not after[0].strip():
        after.pop(0)
    rest = "".join(f"{line}\n" for line in (*before, *comments, *after))
    try:
        left = [each.entry for each in parse(rest)]
    except tomllib.TOMLDecodeError as error:
        raise UntouchableError from error
    if left != [each.entry for each in written if each is not unwanted]:
        raise UntouchableError
    return rest
