"""The folders under index/: each holds one whole state of all that is derived from the store."""

import os
import secrets
import shutil
from pathlib import Path

import msgspec

from indexer.errors import CatalogError

INDEX_FOLDER = "index"
LAYOUT_VERSION = 1
"""Raised whenever older generations can no longer be read, and must be rebuilt."""

_MANIFEST = "manifest.json"


class Manifest(msgspec.Struct, frozen=True):
    layout: int
    rules: str
    """A digest of the mappings, grouping rules and text analysis that built it."""
    settings: str
    """A digest of the settings that bear on mapping."""
    overrides: str
    overridden_records: tuple[int, ...]
    records: int
    file_sizes: dict[str, int] = {}


def generation_folder(catalog: Path, name: str) -> Path:
    return catalog / INDEX_FOLDER / name


def sequence_number(name: str) -> int:
    digits = name.partition("-")[0]
    return int(digits) if digits.isdigit() else 0


def next_name(current: str) -> str:
    # The random part keeps a server from mistaking a restored catalogue for the one it has open.
    return f"{sequence_number(current) + 1:06}-{secrets.token_hex(4)}"


def seal(folder: Path, manifest: Manifest) -> None:
    """Write the manifest and put the whole folder safely on disk."""
    files = [p for p in folder.rglob("*") if p.is_file() and not p.name.startswith(".")]
    sizes = {path.relative_to(folder).as_posix(): path.stat().st_size for path in files}
    complete = msgspec.structs.replace(manifest, file_sizes=sizes)
    (folder / _MANIFEST).write_bytes(msgspec.json.encode(complete))
    for path in (*folder.rglob("*"), folder, folder.parent, folder.parent.parent):
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def is_sealed(folder: Path) -> bool:
    return (folder / _MANIFEST).exists()


def read_manifest(folder: Path) -> Manifest:
    """The manifest of a generation whose files are all there. Raises CatalogError otherwise."""
    try:
        manifest = msgspec.json.decode((folder / _MANIFEST).read_bytes(), type=Manifest)
        for name, size in manifest.file_sizes.items():
            if (folder / name).stat().st_size != size:
                raise needs_rebuild(folder, f"is damaged ({name} has the wrong size)")
    except FileNotFoundError as error:
        lost = f"is damaged ({Path(error.filename).name} is gone)"
        raise needs_rebuild(folder, lost if folder.exists() else "is missing") from error
    except msgspec.DecodeError as error:
        raise needs_rebuild(folder, f"is damaged ({_MANIFEST} is unreadable)") from error
    if manifest.layout != LAYOUT_VERSION:
        raise of_another_version(folder)
    return manifest


class IndexUnusableError(CatalogError):
    """The index cannot be used, but the store is whole."""

    def __init__(self, catalog: Path, state: str) -> None:
        super().__init__(
            f"The index in {catalog} {state}."
            " `werkschau rebuild` builds it again from the stored records."
        )
        self.state = state


def needs_rebuild(folder: Path, state: str) -> IndexUnusableError:
    return IndexUnusableError(folder.parent.parent, state)


def of_another_version(folder: Path) -> IndexUnusableError:
    return needs_rebuild(folder, "was built by another version of Werkschau")


def remove_generations(catalog: Path, *, keep: str, only_older: bool) -> None:
    """Remove what earlier runs left. Without the writers' lock, a newer one may be under way."""
    for folder in (catalog / INDEX_FOLDER).glob("*-*"):
        is_older = sequence_number(folder.name) < sequence_number(keep)
        if folder.name != keep and (is_older or not only_older):
            shutil.rmtree(folder, ignore_errors=True)
