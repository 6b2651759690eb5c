"""The files that a library has written itself, and their list in a backup."""

import os
from collections.abc import Iterator
from pathlib import Path

import msgspec

from indexer.errors import SettingsError
from indexer.generation.folder import INDEX_FOLDER, checksum_of
from indexer.grouping import OVERRIDES_FILE, load_overrides
from indexer.harvesting.pages import FETCHED_FOLDER
from indexer.settings import SETTINGS_FILE, SYNONYMS_FILE, Settings, load_settings
from indexer.store.damage import NOTE_FILE
from indexer.store.mirrors import MIRROR_FILE, MIRRORED_FILE

LISTING_FILE = "backup.json"
OUTSIDE_FOLDER = "outside"
"""Where a backup has what the settings name outside the catalogue's folder."""

_SOLR_OWNER_FILE = "solr.id"
_TEXTS = (".css", ".html", ".js", ".po", ".svg", ".txt", ".xml")
_REMEDY = "Correct the file, or copy it from a backup."


class Listing(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    last_number: int
    """That of the newest record, which only ever rises in one catalogue."""
    checksums: dict[str, str]

    @classmethod
    def read(cls, backup: Path) -> "Listing | None":
        try:
            return msgspec.json.decode((backup / LISTING_FILE).read_bytes(), type=cls)
        except (FileNotFoundError, msgspec.DecodeError, UnicodeDecodeError):
            return None

    def failing(self, backup: Path) -> list[str]:
        return [
            name
            for name, checksum in self.checksums.items()
            if not (backup / name).is_file() or checksum_of(backup / name) != checksum
        ]


def named_paths(catalog: Path, settings: Settings) -> dict[str, Path]:
    """Where the logo, the templates and the captions are, by their names in a backup."""
    home, paths = Path(os.path.normpath(catalog.absolute())), {}
    named = [("logo", settings.site.logo), ("templates", settings.site.templates)]
    captions = (name for table in settings.classes.values() for name in table.files)
    named += [(f"captions-{at}", name) for at, name in enumerate(captions, 1)]
    for setting, value in named:
        path = Path(os.path.normpath(home / value))
        if value and path.is_relative_to(home):
            paths[path.relative_to(home).as_posix()] = catalog / value
        elif value:
            paths[f"{OUTSIDE_FOLDER}/{setting}/{path.name}"] = catalog / value
    return paths


def own_files(catalog: Path, settings: Settings) -> dict[str, Path]:
    """Those that exist, by their names in a backup."""
    names = (SETTINGS_FILE, OVERRIDES_FILE, SYNONYMS_FILE, _SOLR_OWNER_FILE)
    paths = {name: catalog / name for name in names}
    paths |= {path.name: path for path in sorted(catalog.glob("[!.]*.[pP][oO]"))}
    return {
        (Path(name) / file.relative_to(path)).as_posix(): file
        for name, path in (paths | named_paths(catalog, settings)).items()
        for file in _files_in(path, catalog)
    }


def mirrored_files(catalog: Path, settings: Settings) -> dict[str, Path]:
    return {n: path for n, path in own_files(catalog, settings).items() if may_be_mirrored(n)}


def may_be_mirrored(name: str) -> bool:
    """A mirror writes nothing outside its folder, and must not pass for the owner of a Solr."""
    first = name.partition("/")[0]
    return not _is_ours(first) and first not in (OUTSIDE_FOLDER, _SOLR_OWNER_FILE)


def _files_in(path: Path, catalog: Path) -> Iterator[Path]:
    if path.is_file():
        yield path
    elif path.is_dir():
        # The templates' folder may be that of the catalogue, or have it or a backup within it.
        is_catalog = path.samefile(catalog)
        if is_catalog or not (path / LISTING_FILE).exists():
            for part in sorted(path.iterdir()):
                if not (is_catalog and _is_ours(part.name)):
                    yield from _files_in(part, catalog)


def _is_ours(name: str) -> bool:
    ours = (INDEX_FOLDER, FETCHED_FOLDER, NOTE_FILE, LISTING_FILE, MIRROR_FILE, MIRRORED_FILE)
    return name in ours or name.startswith(("records.", "usage.sqlite", "."))


def damage_to_own_files(catalog: Path) -> list[str]:
    """They are there to be edited and so have no checksums, but they must still be readable."""
    try:
        settings = load_settings(catalog)
        load_overrides(catalog / OVERRIDES_FILE, lambda name: None)
    except SettingsError as error:
        return [f"{str(error).rstrip('.')}. {_REMEDY}"]
    texts = (path for path in own_files(catalog, settings).values() if path.suffix in _TEXTS)
    # UTF-16 has zero bytes too, but never three in a row.
    zeroed = (path for path in texts if b"\0\0\0" in path.read_bytes())
    return [f"{path} is damaged (part of it is zeroed). {_REMEDY}" for path in zeroed]


def missing_own_files(catalog: Path, settings: Settings) -> dict[str, str]:
    """By the name that each would have in a backup, a sentence about it."""
    return {
        name: f"{path} is missing, though {SETTINGS_FILE} names it."
        for name, path in named_paths(catalog, settings).items()
        if not path.exists()
    }
