"""The folders under index/: each holds one whole state of all that is derived from the store."""

import hashlib
import os
import secrets
import shutil
from bisect import bisect_right
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import accumulate
from pathlib import Path

import msgspec
from xxhash import xxh3_64, xxh3_64_hexdigest

from indexer.beside import begun_beside
from indexer.errors import CatalogError
from indexer.store.sources import Size

INDEX_FOLDER = "index"
LAYOUT_VERSION = 1
"""Raised whenever older generations can no longer be read, and must be rebuilt."""

_MANIFEST = "manifest.json"
_OWN_CHECKSUM = b',"seal":"'
_DAMAGE_NOTE = ".damaged"
_NAMED = 5
_SYNCED_AT_ONCE = 8


class Manifest(msgspec.Struct, frozen=True):
    layout: int
    rules: str
    """A digest of the mappings, grouping rules and text analysis that built it."""
    settings: str
    """A digest of the settings that bear on mapping."""
    overrides: str
    overridden_records: tuple[int, ...]
    records: int
    sizes: dict[str, Size] = {}
    """Those of the sources. Authority records may have come or gone since."""
    file_sizes: dict[str, int] = {}
    checksums: dict[str, str] = {}
    """The first release wrote none."""


def generation_folder(catalog: Path, name: str) -> Path:
    return catalog / INDEX_FOLDER / name


def sequence_number(name: str) -> int:
    digits = name.partition("-")[0]
    return int(digits) if digits.isdigit() else 0


def next_name(current: str) -> str:
    # The random part keeps a server from mistaking a restored catalogue for the one it has open.
    return f"{sequence_number(current) + 1:06}-{secrets.token_hex(4)}"


def checksum_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, xxh3_64).hexdigest()


def link_or_copy(source: Path, target: Path) -> None:
    """For a file that the next generation takes over as it is."""
    try:
        target.hardlink_to(source)
    except OSError:
        shutil.copyfile(source, target)


def seal(folder: Path, manifest: Manifest, previous: Path | None = None) -> None:
    """Write the manifest and put the whole folder safely on disk."""
    found = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock")
    files = {path.relative_to(folder).as_posix(): path for path in found}
    shared = _shared_checksums(files, previous) if previous else {}
    complete = msgspec.structs.replace(
        manifest,
        file_sizes={name: path.stat().st_size for name, path in files.items()},
        checksums={name: shared.get(name) or checksum_of(path) for name, path in files.items()},
    )
    (folder / _MANIFEST).write_bytes(_with_own_checksum(msgspec.json.encode(complete)[:-1]))
    written = (p for p in folder.rglob("*") if p.relative_to(folder).as_posix() not in shared)
    with ThreadPoolExecutor(_SYNCED_AT_ONCE) as threads:
        list(threads.map(sync, (*written, folder, folder.parent, folder.parent.parent)))


def sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _shared_checksums(files: dict[str, Path], previous: Path) -> dict[str, str]:
    """A hard-linked file keeps its checksum: a new one would vouch for any damage since."""
    linked = [name for name, path in files.items() if path.stat().st_nlink > 1]
    known = _decoded_manifest(previous).checksums if linked else {}
    return {n: known[n] for n in linked if n in known and files[n].samefile(previous / n)}


def _with_own_checksum(unclosed: bytes) -> bytes:
    return unclosed + _OWN_CHECKSUM + xxh3_64_hexdigest(unclosed).encode() + b'"}'


def is_sealed(folder: Path) -> bool:
    return (folder / _MANIFEST).exists()


def has_generation(catalog: Path) -> bool:
    return any(map(is_sealed, (catalog / INDEX_FOLDER).glob("*-*")))


def read_manifest(folder: Path, *, even_if_noted: bool = False) -> Manifest:
    """The manifest of a generation whose files are all there, and not known to be damaged."""
    if not even_if_noted:
        refuse_if_noted(folder)
    manifest = _decoded_manifest(folder)
    for name, size in manifest.file_sizes.items():
        try:
            if (folder / name).stat().st_size != size:
                raise damaged_index(folder, f"{name} has the wrong size")
        except (OSError, ValueError) as error:
            raise damaged_index(folder, f"{name} is gone") from error
    return manifest


def _decoded_manifest(folder: Path) -> Manifest:
    try:
        text = (folder / _MANIFEST).read_bytes()
        manifest = msgspec.json.decode(text, type=Manifest)
    except FileNotFoundError as error:
        if not folder.exists():
            raise needs_rebuild(folder, "is missing") from error
        raise damaged_index(folder, f"{_MANIFEST} is gone") from error
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise damaged_index(folder, f"{_MANIFEST} is unreadable") from error
    unclosed, has_checksum, _ = text.rpartition(_OWN_CHECKSUM)
    if (has_checksum or manifest.checksums) and text != _with_own_checksum(unclosed):
        raise damaged_index(folder, f"{_MANIFEST} fails its checksum")
    if manifest.layout != LAYOUT_VERSION:
        raise of_another_version(folder)
    return manifest


def smallest_files(manifest: Manifest, most_bytes: int) -> list[str]:
    """As many of those with checksums as have so many bytes together."""
    names = sorted(manifest.checksums, key=manifest.file_sizes.__getitem__)
    return names[
        : bisect_right(list(accumulate(map(manifest.file_sizes.__getitem__, names))), most_bytes)
    ]


def written_since_sealing(folder: Path, manifest: Manifest) -> list[str]:
    sealed = (folder / _MANIFEST).stat().st_mtime_ns
    return [name for name in manifest.checksums if (folder / name).stat().st_mtime_ns > sealed]


def not_taken_over(folder: Path, manifest: Manifest, successor: Path) -> list[str]:
    """The files that the next generation does not share. What they held may be in its own."""
    return [
        name
        for name in manifest.checksums
        if not ((successor / name).exists() and (successor / name).samefile(folder / name))
    ]


def check_files(folder: Path, manifest: Manifest, names: Iterable[str] | None = None) -> None:
    """Read these files, or all, against their checksums, and note any damage."""

    def fails(name: str) -> bool:
        try:
            return checksum_of(folder / name) != manifest.checksums[name]
        except OSError as error:
            # It may be a later run that has removed the file, so this is not noted.
            raise damaged_index(folder, f"{name}: {error.strerror}") from error

    by_size = sorted(
        manifest.checksums if names is None else names, key=manifest.file_sizes.__getitem__
    )
    other_half = begun_beside(lambda: list(filter(fails, by_size[::2])))
    if failing := sorted([*filter(fails, by_size[1::2]), *other_half()]):
        more = f" and {len(failing) - _NAMED} more" if len(failing) > _NAMED else ""
        raise note_damage(folder, f"wrong checksum of {', '.join(failing[:_NAMED])}{more}")


def note_damage(folder: Path, fault: str) -> "IndexUnusableError":
    """From now on, neither a run nor a reader uses the generation."""
    with suppress(OSError):
        (folder / _DAMAGE_NOTE).write_text(fault, "utf-8")
    return damaged_index(folder, fault)


def forget_damage(folder: Path) -> None:
    with suppress(OSError):
        (folder / _DAMAGE_NOTE).unlink()


def refuse_if_noted(folder: Path) -> None:
    # Every request asks, and nearly always in vain.
    if os.access(f"{folder}/{_DAMAGE_NOTE}", os.F_OK):
        with suppress(FileNotFoundError):
            raise damaged_index(folder, (folder / _DAMAGE_NOTE).read_text("utf-8", "replace"))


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


def damaged_index(folder: Path, fault: str) -> IndexUnusableError:
    return needs_rebuild(folder, f"is damaged ({fault})")


def of_another_version(folder: Path) -> IndexUnusableError:
    return needs_rebuild(folder, "was built by another version of Werkschau")


def remove_generations(catalog: Path, *, keep: str, only_older: bool) -> None:
    """Remove what earlier runs left. Without the writers' lock, a newer one may be under way."""
    for folder in (catalog / INDEX_FOLDER).glob("*-*"):
        is_older = sequence_number(folder.name) < sequence_number(keep)
        if folder.name != keep and (is_older or not only_older):
            shutil.rmtree(folder, ignore_errors=True)
