"""The pages that have been fetched for a source, kept on disk until a run has taken them.

They only spare a harvest that was stopped the fetching of them. The position that counts is the
store's, so to lose them loses no change.
"""

import fcntl
import gzip
import os
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import IO

import msgspec
from msgspec import Struct, field
from msgspec.structs import replace

from indexer.formats.limits import MEGABYTE
from indexer.harvesting.errors import HarvestError

FETCHED_FOLDER = "fetched"
_STATE_FILE = "state.json"
_PAGE_FILES = "page-*.xml.gz"
# The records are whole, with their staff notes.
_PRIVATE_FOLDER = 0o700


class Listing(Struct, frozen=True):
    """One list of the repository, as far as it has been fetched."""

    since: datetime | None
    """None for the list of all records."""
    pages: int = 0
    records: int = 0
    began: datetime | None = None
    """By the repository's clock. None until it has answered."""
    token: str = ""
    lacking: int = 0
    """By how many records it falls short of the size that the repository has announced."""

    @property
    def is_complete(self) -> bool:
        return self.began is not None and not self.token


class State(Struct, frozen=True):
    basis: str = ""
    """Names the repository, and the position in the store from which the harvest set out."""
    lists: list[Listing] = field(default_factory=list)
    """After the first come the changes that were made while a harvest stood still."""
    stalls: int = 0
    """How many harvests in a row have failed at the last list's token."""

    @property
    def pages(self) -> int:
        return sum(listing.pages for listing in self.lists)

    @property
    def records(self) -> int:
        return sum(listing.records for listing in self.lists)

    def with_last(self, listing: Listing) -> "State":
        return replace(self, lists=[*self.lists[:-1], listing], stalls=0)


def state_of(catalog: Path, source: str) -> State:
    try:
        text = (catalog / FETCHED_FOLDER / source / _STATE_FILE).read_bytes()
        return msgspec.json.decode(text, type=State)
    except (OSError, ValueError, msgspec.DecodeError):
        return State()


class Pages:
    def __init__(self, catalog: Path, source: str) -> None:
        self.folder = catalog / FETCHED_FOLDER / source
        self.state = state_of(catalog, source)

    def path(self, number: int) -> Path:
        return self.folder / _PAGE_FILES.replace("*", f"{number:06}")

    def paths(self) -> Iterator[Path]:
        return map(self.path, range(1, self.state.pages + 1))

    def are_sound(self) -> bool:
        try:
            return all(map(_unpacks, self.paths()))
        except (OSError, EOFError, zlib.error):
            return False

    def write_next(self, blocks: Iterable[bytes]) -> Path:
        """The page counts only once a state that has it is saved."""
        path = self.path(self.state.pages + 1)
        with _synced(path) as file, gzip.GzipFile("", "wb", 1, file) as packed:
            packed.writelines(blocks)
        return path

    def save(self, state: State) -> None:
        new = self.folder / f"{_STATE_FILE}.new"
        with _synced(new) as file:
            file.write(msgspec.json.encode(state))
        new.replace(self.folder / _STATE_FILE)
        self.state = state

    def clear(self) -> None:
        (self.folder / _STATE_FILE).unlink(missing_ok=True)
        self.state = State()
        for path in self.folder.glob(_PAGE_FILES):
            with suppress(OSError):
                path.unlink()


@contextmanager
def locked_pages(catalog: Path, source: str) -> Iterator[Pages]:
    folder = catalog / FETCHED_FOLDER / source
    folder.mkdir(_PRIVATE_FOLDER, parents=True, exist_ok=True)
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise HarvestError("another harvest of this source is under way") from None
        yield Pages(catalog, source)
    finally:
        os.close(descriptor)


@contextmanager
def _synced(path: Path) -> Iterator[IO[bytes]]:
    with path.open("wb") as file:
        yield file
        file.flush()
        os.fsync(file.fileno())


def _unpacks(path: Path) -> bool:
    with gzip.open(path) as file:
        return sum(map(len, iter(lambda: file.read(MEGABYTE), b""))) > 0
