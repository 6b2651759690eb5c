"""Fetches the files that a mirror lacks, and puts them in their places."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from xxhash import xxh3_64

from indexer.errors import CatalogError
from indexer.generation.folder import (
    IndexUnusableError,
    checksum_of,
    generation_folder,
    read_manifest,
    sync,
)
from indexer.pipeline.mirror.channel import Channel
from indexer.pipeline.mirror.messages import FileWanted, Fingerprint, Offer
from indexer.pipeline.mirror.rows import damaged_original
from indexer.pipeline.own_files import may_be_mirrored
from indexer.settings import SETTINGS_FILE

_INCOMING = ".incoming"


class Incoming:
    """Files are known by their fingerprints. Those of a call that failed wait for the next."""

    def __init__(self, catalog: Path, channel: Channel, offer: Offer) -> None:
        _check_names(offer)
        self._catalog, self._channel, self._offer = catalog, channel, offer
        self._folder = catalog / _INCOMING
        self._folder.mkdir(exist_ok=True)
        self._at_hand: dict[Fingerprint, Path] = {}
        offered = {*offer.index_files.values(), *offer.own_files.values()}
        waiting = {self._place(fingerprint): fingerprint for fingerprint in offered}
        for path in list(self._folder.iterdir()):
            if path in waiting and checksum_of(path) == waiting[path].checksum:
                self._at_hand[waiting[path]] = path
            elif path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()

    def write_generation(self, previous: Path) -> None:
        """It shares with the previous one all files that are the same, unless that is damaged."""
        with suppress(IndexUnusableError):
            manifest = read_manifest(previous)
            for name, checksum in manifest.checksums.items():
                self._at_hand[Fingerprint(checksum, manifest.file_sizes[name])] = previous / name
        new = self._folder / "generation"
        for name in self._offer.folders:
            (new / name).mkdir(parents=True, exist_ok=True)
        for name, fingerprint in self._offer.index_files.items():
            os.link(self._fetch(name, fingerprint), new / name)
        for name in self._offer.folders:
            sync(new / name)
        target = generation_folder(self._catalog, self._offer.generation)
        target.parent.mkdir(exist_ok=True)
        new.rename(target)
        sync(target.parent)
        sync(self._catalog)

    def fetch_own_files(self, last: dict[str, str]) -> dict[str, Path]:
        """Those that are to be put in place, in this order. `last` is what the last call left."""
        offered = self._offer.own_files
        names = {
            name
            for name, (checksum, _) in offered.items()
            if not (path := self._catalog / name).is_file()
            or {checksum_of(path), last.get(name)} != {checksum}
        }
        # A site reads its templates and its logo again when the settings have been written.
        if names or last.keys() - offered.keys():
            names |= offered.keys() & {SETTINGS_FILE}
        in_order = sorted(names, key=lambda name: name == SETTINGS_FILE)
        return {name: self._fetch(name, offered[name]) for name in in_order}

    def put(self, name: str, content: Path | bytes) -> None:
        """As a file of its own, which nobody sees half written."""
        new, target = self._folder / "unfinished", self._catalog / name
        new.write_bytes(content if isinstance(content, bytes) else content.read_bytes())
        sync(new)
        target.parent.mkdir(parents=True, exist_ok=True)
        new.replace(target)
        sync(target.parent)

    def clear(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def _fetch(self, name: str, fingerprint: Fingerprint) -> Path:
        if fingerprint not in self._at_hand:
            path, digest = self._place(fingerprint), xxh3_64()
            with path.open("wb") as file:
                for piece in self._channel.ask(FileWanted(fingerprint)):
                    digest.update(piece)
                    file.write(piece)
            if digest.hexdigest() != fingerprint.checksum:
                raise damaged_original(f"the file {name}")
            self._at_hand[fingerprint] = path
        if (path := self._at_hand[fingerprint]).parent == self._folder:
            sync(path)
        return path

    def _place(self, fingerprint: Fingerprint) -> Path:
        return self._folder / f"{fingerprint.checksum.encode().hex()}-{fingerprint.size}"


def _check_names(offer: Offer) -> None:
    names = [offer.generation, *offer.folders, *offer.index_files, *offer.own_files]
    strays = [name for name in names if name.startswith("/") or ".." in Path(name).parts]
    if strays := strays or [name for name in offer.own_files if not may_be_mirrored(name)]:
        raise CatalogError(f"the original offers {strays[0]}, which has no place in a mirror.")
