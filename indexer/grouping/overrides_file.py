"""Reads overrides.toml, and reports each mistake in it with its line."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from indexer.errors import SettingsError, WerkschauError
from indexer.grouping.overrides import Action, Override, Overrides
from indexer.grouping.partition import Partition
from indexer.identities.keys import page_key
from indexer.identities.overrides import HeadingOverride
from indexer.identities.stated import HeadingKind
from indexer.model.description import RecordKey
from indexer.textfiles import read_typed_text

OVERRIDES_FILE = "overrides.toml"

Resolver = Callable[[str], RecordKey | None]

_KEYS: dict[Action, tuple[str, ...]] = {
    "merge": ("records", "whole", "note"),
    # It means nothing in a split, but one is often made by changing the first word of a merge.
    "split": ("records", "whole", "note"),
    "heading": ("record", "title", "creator", "note"),
}
_KINDS: dict[str, HeadingKind] = {"names": "name", "subjects": "subject", "series": "series"}


class _MistakeError(Exception):
    def __init__(self, line: int, reason: str, key: str = "") -> None:
        super().__init__(reason)
        self.line, self.key = line, key

    def line_in(self, text: str) -> int:
        """That of the faulty key, where the entry has it, or else the entry's own."""
        for number, line in enumerate(text.split("\n")[self.line :], self.line + 1):
            if not self.key or line.lstrip().startswith("[["):
                break
            if line.partition("=")[0].strip(" \t\"'") == self.key:
                return number
        return self.line


def load_overrides(path: Path, resolve: Resolver) -> tuple[Overrides, list[str]]:
    """Read the file; the list holds a warning for each record named that is gone."""
    if not path.exists():
        return Overrides(), []
    try:
        text = read_typed_text(path)
        tables = tomllib.loads(text)
    except (OSError, UnicodeDecodeError, tomllib.TOMLDecodeError) as error:
        raise SettingsError(f"{path}: {error}") from error
    entries: list[Override] = []
    headings: list[HeadingOverride] = []
    warnings: list[str] = []
    try:
        for action, line, table in sorted(_tables(tables, text), key=lambda found: found[1]):
            is_of_headings = action != "heading" and bool(_heading_lists(table))
            entry, names = (_heading_entry if is_of_headings else _entry)(action, line, table)
            keys = _resolved(names, line, resolve)
            warnings += [
                f"line {line}: the record {name} is not in the catalogue"
                for name, key in zip(names, keys, strict=True)
                if key is None
            ]
            present = tuple(key for key in keys if key is not None)
            if isinstance(entry, HeadingOverride):
                headings.append(entry._replace(records=present if names else None))
            # What is left of a split must not turn into "stands alone".
            elif len(present) >= min(2, len(names)):
                entries.append(replace(entry, records=present))
        _check_consistency(entries)
        _check_versions(entries)
        _check_headings(headings)
    except _MistakeError as mistake:
        raise SettingsError(f"{path}, line {mistake.line_in(text)}: {mistake}") from mistake
    return Overrides(tuple(entries), tuple(headings)), warnings


def _tables(tables: dict[str, object], text: str) -> Iterator[tuple[Action, int, object]]:
    """Each entry with its line, which tomllib does not report."""
    starts = defaultdict(list)
    for number, line in enumerate(text.split("\n"), 1):
        if start := re.match(r"""\s*\[*\s*["']?([^\s"'.=\]]+)["']?\s*[\].=]""", line):
            starts[start[1]].append(number)
    for name in tables:
        if name not in _KEYS:
            reason = f'"{name}" is no kind of entry; write [[merge]], [[split]] or [[heading]]'
            raise _MistakeError(min(starts[name], default=1), reason)
    for action in _KEYS:
        found = tables.get(action, [])
        lines = starts[action] or [1]
        if not isinstance(found, list):
            raise _MistakeError(lines[0], f"write [[{action}]], with double brackets")
        for place, table in enumerate(found):
            yield action, lines[min(place, len(lines) - 1)], table


def _entry(action: Action, line: int, table: object) -> tuple[Override, list[str]]:
    if not isinstance(table, dict):
        raise _MistakeError(line, f"write each {action} as a table under [[{action}]]")
    if action != "heading" and "versions" in table:
        return _versions_entry(action, line, table)
    for name, value in table.items():
        if name not in _KEYS[action]:
            known = ", ".join(_KEYS[action])
            raise _MistakeError(line, f'a {action} has no "{name}"; it takes {known}', name)
        if name == "whole" and not isinstance(value, bool):
            raise _MistakeError(line, "whole must be true or false, without quotes", name)
        if name not in ("records", "whole") and not isinstance(value, str):
            raise _MistakeError(line, f"{name} must be a text in quotes", name)
    if action == "heading":
        record, title, creator = (table.get(n, "").strip() for n in ("record", "title", "creator"))
        if not record or not (title or creator):
            raise _MistakeError(line, "a heading needs a record, and a title or a creator")
        return Override(action, (), line, title, creator), [record]
    names = table.get("records")
    if not isinstance(names, list) or not all(isinstance(n, str) and n.strip() for n in names):
        reason = 'records must be a list of ids in quotes: ["main:1", "main:2"]'
        raise _MistakeError(line, reason, "records")
    if len(names) < (2 if action == "merge" else 1):
        least = "two records" if action == "merge" else "one record"
        raise _MistakeError(line, f"a {action} needs at least {least}")
    whole = action == "merge" and table.get("whole", False)
    return Override(action, (), line, whole=whole), [name.strip() for name in names]


def _versions_entry(action: Action, line: int, table: Any) -> tuple[Override, list[str]]:
    for name in table:
        if name not in ("versions", "note"):
            reason = f'a {action} of versions has no "{name}"; it takes versions, note'
            raise _MistakeError(line, reason, name)
    names = table["versions"]
    is_list = isinstance(names, list) and all(isinstance(n, str) and n.strip() for n in names)
    if not is_list or len(names) < 2:
        reason = 'versions must list a record of each, in quotes: ["main:1", "main:2"]'
        raise _MistakeError(line, reason, "versions")
    of_versions: Action = "merge_versions" if action == "merge" else "split_versions"
    return Override(of_versions, (), line), [name.strip() for name in names]


def _heading_lists(table: object) -> list[str]:
    return [name for name in _KINDS if name in table] if isinstance(table, dict) else []


def _heading_entry(action: Action, line: int, table: Any) -> tuple[HeadingOverride, list[str]]:
    listed, *others = _heading_lists(table)
    if others:
        raise _MistakeError(line, f"a {action} takes {listed} or {others[0]}, not both", others[0])
    for name, value in table.items():
        if name not in (listed, "records", "note"):
            reason = f'a {action} of {listed} has no "{name}"; it takes {listed}, records, note'
            raise _MistakeError(line, reason, name)
        is_list = isinstance(value, list) and all(isinstance(n, str) and n.strip() for n in value)
        if name != "note" and not (is_list and value):
            raise _MistakeError(line, f'{name} must be a list of texts in quotes: ["…", "…"]', name)
    keys = tuple(dict.fromkeys(page_key(_KINDS[listed], typed) for typed in table[listed]))
    records = [name.strip() for name in table.get("records", ())]
    if len(keys) < (1 if action == "split" and records else 2):
        raise _MistakeError(line, f"a {action} needs at least two different {listed}", listed)
    verb: Literal["merge", "split"] = "merge" if action == "merge" else "split"
    return HeadingOverride(verb, _KINDS[listed], keys, None, line), records


def _check_versions(entries: list[Override]) -> None:
    merged = Partition[RecordKey]()
    for entry in entries:
        if entry.action == "merge_versions":
            merged.join_all(entry.records)
    for entry in entries:
        sides = set(map(merged.find, entry.records))
        if entry.action == "split_versions" and len(sides) < len(entry.records):
            raise _MistakeError(entry.line, "this splits what another entry merges")


def _check_headings(entries: list[HeadingOverride]) -> None:
    whole = [entry for entry in entries if entry.records is None]
    merged = Partition[tuple[str, str]]()
    for entry in whole:
        if entry.action == "merge":
            merged.join_all([(entry.kind, key) for key in entry.keys])
    for entry in whole:
        sides = {merged.find((entry.kind, key)) for key in entry.keys}
        if entry.action == "split" and len(sides) < len(entry.keys):
            raise _MistakeError(entry.line, "this splits what another entry merges")


def _resolved(names: list[str], line: int, resolve: Resolver) -> list[RecordKey | None]:
    try:
        keys = [resolve(name) for name in names]
    except WerkschauError as error:
        raise _MistakeError(line, str(error)) from error
    seen = set()
    for key in filter(None, keys):
        if key in seen:
            raise _MistakeError(line, f"{key} is named twice")
        seen.add(key)
    return keys


def _check_consistency(entries: list[Override]) -> None:
    merges = [entry for entry in entries if entry.action == "merge"]
    works = Partition[RecordKey]()
    for merge in merges:
        works.join_all(merge.records)

    def merged_by(key: RecordKey) -> str:
        lines = [str(m.line) for m in merges if works.find(m.records[0]) == works.find(key)]
        return f"line {lines[0]}" if len(lines) == 1 else "lines " + ", ".join(lines)

    headings: dict[RecordKey, Override] = {}
    for entry in entries:
        if entry.action == "split":
            seen: dict[RecordKey, RecordKey] = {}
            for key in entry.records:
                if (other := seen.setdefault(works.find(key), key)) != key:
                    reason = f"{other} and {key} are split here but merged in {merged_by(key)}"
                    raise _MistakeError(entry.line, reason)
        elif entry.action == "heading":
            first = headings.setdefault(works.find(entry.records[0]), entry)
            if (first.title, first.creator) != (entry.title, entry.creator):
                reason = f"the work of {entry.records[0]} has another heading in line {first.line}"
                raise _MistakeError(entry.line, reason)
