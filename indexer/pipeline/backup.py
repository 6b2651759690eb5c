"""A verified copy of all that cannot be made again. It is a catalogue folder without an index."""

import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import msgspec

from indexer.engines.choice import ENGINE_KEY, remembered_choice
from indexer.errors import CatalogError
from indexer.generation.folder import INDEX_FOLDER, checksum_of, has_generation, sync
from indexer.grouping import OVERRIDES_FILE
from indexer.pipeline.own_files import (
    LISTING_FILE,
    OUTSIDE_FOLDER,
    Listing,
    damage_to_own_files,
    missing_own_files,
    named_paths,
    own_files,
)
from indexer.pipeline.passwords import TRACES_KEY
from indexer.pipeline.verification import store_damage
from indexer.settings import SETTINGS_FILE, load_settings
from indexer.store.authorities import StoredAuthorities
from indexer.store.reader import StoreReader
from indexer.store.schema import (
    STORE_ERRORS,
    STORE_FILE,
    connect,
    is_of_the_machine,
    no_catalogue,
)

_SCRATCH = ".unfinished-"
# The store holds staff notes, and the settings may hold a password.
_PRIVATE_FOLDER, _PRIVATE_FILE = 0o700, 0o600


class Backup(NamedTuple):
    records: int
    files: list[str]
    outside: dict[str, Path]
    """What has to be put back by hand: its name in the backup, and its place."""
    warnings: list[str]


def back_up(catalog: Path, folder: Path) -> Backup:
    """An earlier backup in `folder` is touched only once the new one has been verified."""
    try:
        if not (catalog / STORE_FILE).is_file():
            raise no_catalogue(catalog)
        if damage := damage_to_own_files(catalog):
            raise CatalogError("\n".join(damage))
        _check_place(catalog, folder)
        folder.mkdir(_PRIVATE_FOLDER, parents=True, exist_ok=True)
        for left in folder.glob(f"{_SCRATCH}*"):
            shutil.rmtree(left)
        return _back_up(catalog, folder)
    except (CatalogError, OSError, *STORE_ERRORS) as error:
        raise CatalogError(f"No backup was written to {folder}: {error}") from error


def _check_place(catalog: Path, folder: Path) -> None:
    place, home = folder.resolve(), catalog.resolve()
    if place == home or place.is_relative_to(home / INDEX_FOLDER) or has_generation(folder):
        raise CatalogError("that is part of a catalogue in use. Name another folder.")
    names = {path.name for path in folder.glob("[!.]*")} - {"lost+found"}
    if names and not names & {STORE_FILE, LISTING_FILE}:
        raise CatalogError(
            "it holds other files. Name a new or empty folder, or an earlier backup."
        )


def _back_up(catalog: Path, folder: Path) -> Backup:
    settings, earlier = load_settings(catalog), Listing.read(folder)
    files, missing = own_files(catalog, settings), missing_own_files(catalog, settings)
    # A file that has gone missing may be wanted back.
    kept = {
        name: checksum
        for name, checksum in (earlier.checksums if earlier else {}).items()
        if any(map(Path(name).is_relative_to, missing))
    }
    with tempfile.TemporaryDirectory(prefix=_SCRATCH, dir=folder) as scratch:
        new = Path(scratch)
        records, last_number = _copy_store(catalog, new)
        if earlier and earlier.last_number > last_number:
            raise CatalogError(
                f"the backup there has records that {catalog} never had, so it is of another"
                " catalogue or of a later state. Name another folder, or delete that one."
            )
        for name, path in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, new / name)
        listing = Listing(last_number, {name: checksum_of(path) for name, path in files.items()})
        if failing := listing.failing(new):
            raise CatalogError(f"the copy of {failing[0]} differs from the file.")
        listing = Listing(last_number, kept | listing.checksums)
        (new / LISTING_FILE).write_bytes(msgspec.json.format(msgspec.json.encode(listing)))
        _move_in(new, folder, [STORE_FILE, *files, LISTING_FILE])
    warnings = list(missing.values())
    for name in {SETTINGS_FILE, OVERRIDES_FILE} - listing.checksums.keys():
        # Under its own name it would come back with a restore, even if it was removed on purpose.
        if (folder / name).exists():
            copy = (folder / name).replace(folder / f"{name}.removed")
            warnings.append(f"{catalog / name} is gone. Its last copy is kept as {copy}.")
    had = set(earlier.checksums if earlier else ())
    for path in list(folder.rglob("*")):
        if path.relative_to(folder).as_posix() in had - listing.checksums.keys():
            path.unlink()
    outside = {
        name: path
        for name, path in named_paths(catalog, settings).items()
        if name.startswith(f"{OUTSIDE_FOLDER}/") and name not in missing
    }
    return Backup(records, list(files), outside, warnings)


def _copy_store(catalog: Path, new: Path) -> tuple[int, int]:
    """Returns the number of its title records, and the number of its last record."""
    try:
        with (
            closing(connect(catalog)) as store,
            closing(sqlite3.connect(new / STORE_FILE)) as copy,
        ):
            store.backup(copy)
            # Without a log it is one file, which can be read on any kind of disk.
            copy.execute("PRAGMA journal_mode = DELETE")
        is_sound = not store_damage(new)
    except STORE_ERRORS as error:
        if is_of_the_machine(error):
            raise
        is_sound = False
    if not is_sound:
        damage = store_damage(catalog)
        damage.note(catalog)
        raise CatalogError(damage.message(catalog) or "the copy of the store came out damaged.")
    with closing(connect(new)) as copy:
        reader = StoreReader(copy)
        if not reader.meta("generation"):
            raise no_catalogue(catalog)
        choice = remembered_choice(reader)
        if choice.has_password:
            # Only format 1 kept Solr's password. It also lives on in the file's free space.
            copy.execute("REPLACE INTO meta VALUES (?, ?)", (ENGINE_KEY, choice.as_text()))
        if choice.has_password or reader.meta(TRACES_KEY):
            copy.execute("VACUUM")
        numbers = reader.last_number() + StoredAuthorities(reader).count_numbers()
        return reader.count_titles(), numbers


def _move_in(new: Path, folder: Path, names: list[str]) -> None:
    for name in names:
        (new / name).chmod(_PRIVATE_FILE)
        sync(new / name)
    # SQLite would apply an earlier copy's log to this one.
    for ending in ("-wal", "-shm", "-journal"):
        (folder / f"{STORE_FILE}{ending}").unlink(missing_ok=True)
    for name in names:
        (folder / name).parent.mkdir(_PRIVATE_FOLDER, parents=True, exist_ok=True)
        (new / name).replace(folder / name)
    for parent in {folder.parent, *((folder / name).parent for name in names)}:
        sync(parent)
