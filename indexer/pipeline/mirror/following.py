"""One call of a mirror. As in a run, the store's commit names the new generation."""

import signal
import sqlite3
from contextlib import ExitStack, closing, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import msgspec

from indexer.engines.columns.editions import EditionTables
from indexer.errors import CatalogError, SettingsError
from indexer.generation.folder import (
    IndexUnusableError,
    generation_folder,
    read_manifest,
    remove_generations,
)
from indexer.pipeline.mirror.channel import Channel
from indexer.pipeline.mirror.files import Incoming
from indexer.pipeline.mirror.messages import VERSIONS, Offer
from indexer.pipeline.mirror.rows import follow_store
from indexer.pipeline.own_files import missing_own_files
from indexer.pipeline.signals import ignoring
from indexer.settings import load_settings
from indexer.store.damage import Damage
from indexer.store.locking import keeping_runs_out
from indexer.store.migration import migrate
from indexer.store.mirrors import MIRROR_FILE, MirrorNote, mirror_remedy
from indexer.store.reader import StoreReader
from indexer.store.schema import STORE_ERRORS, STORE_FILE, UnsoundError, connect, damage_in


class Followed(NamedTuple):
    generation: str
    records: int
    """How many were taken or dropped."""
    bytes_received: int
    warnings: list[str]


def check_place(catalog: Path, original: str, *, force: bool) -> None:
    if note := MirrorNote.read(catalog):
        if note.original != original and not force:
            raise CatalogError(
                f"{catalog} is a mirror of {note.original}. Name another folder, or add --force if"
                " that catalogue has moved."
            )
    elif names := {path.name for path in catalog.glob("[!.]*")} - {"lost+found"}:
        state = "is a catalogue of its own" if STORE_FILE in names else "holds other files"
        raise CatalogError(f"{catalog} {state}. Name a new or empty folder for the mirror.")


def follow(catalog: Path, original: str, channel: Channel, *, force: bool = False) -> Followed:
    """Make the mirror, or bring it up to date. `original` is the address behind the channel."""
    began = datetime.now(UTC).replace(microsecond=0)
    if channel.receive(list) != VERSIONS:
        raise CatalogError("the two machines have different releases of Werkschau.")
    offer = channel.receive(Offer)
    catalog.mkdir(parents=True, exist_ok=True)
    with keeping_runs_out(catalog), ExitStack() as until_the_end:
        check_place(catalog, original, force=force)
        incoming = Incoming(catalog, channel, offer)
        if not (last := MirrorNote.read(catalog)):
            incoming.put(MIRROR_FILE, msgspec.json.encode(last := MirrorNote(original)))
        try:
            records = _take(catalog, channel, offer, incoming, last, until_the_end)
        except STORE_ERRORS as error:
            if not (fault := damage_in(error)):
                raise CatalogError(f"{catalog / STORE_FILE}: {error}.") from error
            raise _damaged(catalog, f"its store is damaged ({fault})") from error
        own_files = {name: file.checksum for name, file in offer.own_files.items()}
        try:
            remove_generations(catalog, keep=offer.generation, only_older=False)
            incoming.put(MIRROR_FILE, msgspec.json.encode(MirrorNote(original, began, own_files)))
            incoming.clear()
            warnings = list(missing_own_files(catalog, load_settings(catalog)).values())
        except (OSError, SettingsError) as error:
            warnings = [f"the mirror is current, but: {error}"]
    return Followed(offer.generation, records, channel.bytes_received, warnings)


def _take(
    catalog: Path,
    channel: Channel,
    offer: Offer,
    incoming: Incoming,
    last: MirrorNote,
    until_the_end: ExitStack,
) -> int:
    if not (catalog / STORE_FILE).exists():
        Damage().note(catalog)
    elif Damage.noted(catalog):
        raise UnsoundError("`werkschau verify` says how")
    with closing(connect(catalog, create=True)) as connection:
        connection.executescript(
            "PRAGMA cache_size = -100000; PRAGMA synchronous = FULL; BEGIN IMMEDIATE"
        )
        store = StoreReader(connection)
        migrate(connection, store.format_version)
        current = store.meta("generation")
        remove_generations(catalog, keep=current, only_older=False)
        records = follow_store(connection, channel, offer.stamp)
        folder = generation_folder(catalog, offer.generation)
        if not folder.exists():
            incoming.write_generation(generation_folder(catalog, current))
        try:
            read_manifest(folder)
            EditionTables(folder)
        except IndexUnusableError as error:
            if offer.generation == current:
                raise _damaged(catalog, f"its index {error.state}") from error
            raise CatalogError(f"the original's index {error.state}.") from error
        own_files = incoming.fetch_own_files(last.own_files)
        until_the_end.enter_context(ignoring(signal.SIGINT, signal.SIGTERM))
        # New settings with the old index are a state that the original has been in, too.
        for name in last.own_files.keys() - offer.own_files.keys():
            (catalog / name).unlink(missing_ok=True)
        for name, path in own_files.items():
            incoming.put(name, path)
        connection.execute("COMMIT")
        with suppress(sqlite3.Error):
            connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    return records


def _damaged(catalog: Path, state: str) -> CatalogError:
    return CatalogError(f"{state}. {mirror_remedy(catalog)}")
