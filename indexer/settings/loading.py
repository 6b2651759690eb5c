"""Reads werkschau.toml, and words its mistakes."""

import logging
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import get_args

import msgspec

from indexer.errors import SettingsError
from indexer.settings.profiles import SYSTEMS, DateOrder
from indexer.settings.tables import (
    ENGINES,
    CopyField,
    Label,
    LiveProtocol,
    SchemeSettings,
    Settings,
    SourceSettings,
)
from indexer.textfiles import read_typed_text, stamp_of

SETTINGS_FILE = "werkschau.toml"
SYNONYMS_FILE = "synonyms.txt"
_CHOICES = {
    "engine": ENGINES,
    "system": SYSTEMS,
    "date_order": get_args(DateOrder),
    "protocol": get_args(LiveProtocol),
}


def load_settings(catalog: Path) -> Settings:
    path = catalog / SETTINGS_FILE
    if not path.exists():
        return Settings()
    try:
        return checked_settings(_tables(read_typed_text(path)))
    except (OSError, UnicodeDecodeError, SettingsError) as error:
        raise SettingsError(f"{path}: {error}") from error


def _tables(text: str) -> dict[str, object]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        # Only the character is named, since the line may hold a password.
        place = re.search(r"at line (\d+), column (\d+)", str(error))
        found = text.split("\n")[int(place[1]) - 1][int(place[2]) - 1 :][:1] if place else ""
        name = "" if found.isascii() and found != "`" else unicodedata.name(found, "").lower()
        raise SettingsError(f"{error}{name and f'; the character there is: {name}'}") from error


def checked_settings(tables: dict[str, object]) -> Settings:
    try:
        return msgspec.convert(tables, Settings)
    except msgspec.ValidationError as error:
        raise SettingsError(_with_key(error, tables)) from error


class SettingsWatch:
    """The settings of a running site. A mistake made meanwhile leaves the last good ones."""

    def __init__(self, catalog: Path) -> None:
        self._catalog, self._file = catalog, catalog / SETTINGS_FILE
        self._stamp = stamp_of(self._file)
        self._settings = load_settings(catalog)

    def current(self) -> Settings:
        if (stamp := stamp_of(self._file)) != self._stamp:
            self._stamp = stamp
            try:
                self._settings = load_settings(self._catalog)
            except SettingsError as error:
                logging.getLogger("werkschau").error("%s; the last settings stay in force", error)
        return self._settings


def _with_key(error: msgspec.ValidationError, tables: dict[str, object]) -> str:
    """Name the key as TOML does; msgspec leaves out the names within a table of tables."""
    reason, _, location = str(error).partition(" - at `$")
    key = _with_names(location.strip(".`"), tables)
    if unknown := re.fullmatch(r"Object contains unknown field `(.*)`", reason):
        key = re.sub(r"^fields\[\d+\]", "fields", key)
        return f"{key}.{unknown[1]} is not a setting".removeprefix(".")
    if missing := re.fullmatch(r"Object missing required field `(.*)`", reason):
        reason = f"`{missing[1]}` is missing" if key.startswith("fields") else reason
    if key == "fields" and "got `object`" in reason:
        reason = "Expected [[fields]], with two pairs of brackets, above each local field"
    if "Invalid enum value" in reason and key == "site.held":
        reason = 'Expected "all" or "ours"'
    if "Invalid enum value" in reason:
        choices = _CHOICES.get(key.rpartition(".")[2], ())
        reason = "Expected " + " or ".join(f'"{choice}"' for choice in choices)
    reason = reason.replace("`str | object`", 'a text, or one for each language: { en = "..." }')
    # TOML has no null: it only stands for a key that is left out.
    reason = reason.replace(" | null`", "`")
    reason = reason.replace("`str` of length >= 1", "a text that is not empty")
    if "matching regex" in reason:
        expected = {
            "accent_color": 'a colour such as "#8a2b1d"',
            "language": 'the code of a language, such as "de" or "pt-BR"',
            "collection": 'a name of letters, digits and "._-"',
            "mistakes_to": "an e-mail address, or one that starts with http:// or https://",
            "tag": "a field's tag such as 949, a MODS element's path, or a sheet's column",
        }
        code = "a subfield's code, or in MODS the name of a child or an @attribute"
        expected |= {
            part: code for part in (*CopyField.__struct_fields__, "subfield") if part != "tag"
        }
        name = key.rpartition(".")[2]
        reason = "Expected " + expected.get(name, "an address that starts with http:// or https://")
    if entry := re.match(r"fields\[(\d+)\]\.?", key):
        key = f"entry {int(entry[1]) + 1} of [[fields]], {key[entry.end() :]}".removesuffix(", ")
    return f"{key}: {reason}".removeprefix(": ")


def _with_names(key: str, tables: dict[str, object]) -> str:
    """Each "[...]" stands for the first entry of its table that is wrong."""
    named, entries = list[str](), tables
    *outer, rest = key.split("[...]")
    for step in outer:
        if not step:
            language = next(code for code, text in entries.items() if not isinstance(text, str))
            return f"{''.join(named)}.{language}"
        table = entries.get(step.strip("."))
        if not isinstance(table, dict):
            return key
        kind = {"sources": SourceSettings, "classes": SchemeSettings}.get(step, Label)
        name = next(name for name, value in table.items() if not _fits(value, kind))
        named.append(f"{step}.{name}")
        entries = table[name]
    return "".join(named) + rest


def _fits(value: object, kind: object) -> bool:
    try:
        msgspec.convert(value, kind)
    except msgspec.ValidationError:
        return False
    return True
