"""The original's side. It takes no lock, so runs go on meanwhile."""

import os
import resource
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, suppress
from functools import partial
from itertools import chain
from pathlib import Path

from xxhash import xxh3_64_hexdigest

from indexer.errors import CatalogError, WerkschauError
from indexer.generation.folder import (
    IndexUnusableError,
    generation_folder,
    of_another_version,
    read_manifest,
)
from indexer.generation.staleness import digest_of
from indexer.pipeline.mirror.channel import Channel, HungUpError
from indexer.pipeline.mirror.messages import (
    VERSIONS,
    ContentsWanted,
    FileWanted,
    Fingerprint,
    Offer,
    Question,
    RowsWanted,
    Span,
    SumsWanted,
)
from indexer.pipeline.mirror.spans import Spans
from indexer.pipeline.own_files import damage_to_own_files, mirrored_files
from indexer.settings import load_settings
from indexer.store.damage import Damage
from indexer.store.mirrors import MIRRORED_FILE
from indexer.store.reader import StoreReader
from indexer.store.schema import (
    FORMAT_VERSION,
    STORE_ERRORS,
    connect,
    no_catalogue,
    store_failure,
)
from indexer.store.spares import spared_tables

_MANIFEST = "manifest.json"
_ROWS_AT_ONCE = 1000
_PIECE_BYTES = 1 << 20
_OTHER_DESCRIPTORS = 256


def send(catalog: Path, channel: Channel) -> bool:
    """Answer a mirror until it hangs up. False if it had to be told of a failure."""
    try:
        channel.send(VERSIONS)
        with closing(connect(catalog)) as connection, ExitStack() as open_files:
            sender = _Sender(catalog, connection, open_files)
            channel.send(sender.offer())
            while True:
                sender.answer(channel.receive(Question), channel)
    except HungUpError:
        return True
    except (WerkschauError, OSError, *STORE_ERRORS) as error:
        reason = store_failure(catalog, error) if isinstance(error, STORE_ERRORS) else error
        with suppress(HungUpError):
            channel.send(str(reason).encode(errors="replace").decode(), is_refusal=True)
        return False


class _Sender:
    def __init__(self, catalog: Path, connection: sqlite3.Connection, stack: ExitStack) -> None:
        self._catalog, self._connection, self._open_files = catalog, connection, stack
        self._store = StoreReader(connection)
        self._tables: dict[str, Spans] = {}
        self._readers: dict[Fingerprint, Callable[[int, int], bytes]] = {}
        """For each file offered, a function of a length and an offset."""

    def offer(self) -> Offer:
        catalog = self._catalog
        if self._store.format_version != FORMAT_VERSION:
            raise CatalogError(f"{catalog} has an older format. Run `werkschau rebuild` there.")
        if damage := Damage.noted(catalog).message(catalog):
            raise CatalogError(damage)
        if mistakes := damage_to_own_files(catalog):
            raise CatalogError("\n".join(mistakes))
        if not (catalog / MIRRORED_FILE).exists():
            (catalog / MIRRORED_FILE).touch()
        own = mirrored_files(catalog, load_settings(catalog))
        own_files = {name: self._hold(path.read_bytes()) for name, path in own.items()}
        name, folders, index_files = self._begin()
        connection = self._connection
        self._tables = {table.name: Spans(connection, table) for table in spared_tables(connection)}
        stamp = digest_of([name, *(self._tables[t].sum(Span()) for t in ("meta", "last_runs"))])
        return Offer(stamp, name, folders, index_files, own_files)

    def answer(self, question: Question, channel: Channel) -> None:
        match question:
            case SumsWanted(table, spans):
                channel.answer(map(self._tables[table].sum, spans), _ROWS_AT_ONCE)
            case RowsWanted(table, spans):
                rows = chain.from_iterable(map(self._tables[table].rows, spans))
                channel.answer(rows, _ROWS_AT_ONCE)
            case ContentsWanted(numbers):
                channel.answer(self._store.packed_records(numbers), _ROWS_AT_ONCE)
            case FileWanted(fingerprint):
                # While a reader holds an old state of the store, no run can empty the log.
                self._connection.rollback()
                channel.answer(self._pieces(fingerprint), 1)

    def _begin(self) -> tuple[str, list[str], dict[str, Fingerprint]]:
        """Start a read transaction, and open the files of the generation that it sees."""
        failed = ""
        while True:
            self._connection.execute("BEGIN")
            if not (name := self._store.meta("generation")):
                raise no_catalogue(self._catalog)
            try:
                return name, *self._open(generation_folder(self._catalog, name))
            except (IndexUnusableError, FileNotFoundError):
                # A run may have removed it just now, after naming a newer one.
                if name == failed:
                    raise
                failed = name
                self._connection.rollback()

    def _open(self, folder: Path) -> tuple[list[str], dict[str, Fingerprint]]:
        """An open file outlives its removal by a later run."""
        folders = [path.relative_to(folder).as_posix() for path in folder.glob("**/")]
        manifest = read_manifest(folder)
        if not manifest.checksums:
            raise of_another_version(folder)
        _allow_descriptors(len(self._readers) + len(manifest.file_sizes) + _OTHER_DESCRIPTORS)
        files = {}
        for name, size in manifest.file_sizes.items():
            files[name] = fingerprint = Fingerprint(manifest.checksums[name], size)
            if fingerprint not in self._readers:
                file = self._open_files.enter_context((folder / name).open("rb", buffering=0))
                self._readers[fingerprint] = partial(os.pread, file.fileno())
        # Last, as in a run: a file that is newer than its manifest is suspect.
        files[_MANIFEST] = self._hold((folder / _MANIFEST).read_bytes())
        return folders, files

    def _hold(self, content: bytes) -> Fingerprint:
        """For a file that may be edited at any time."""
        fingerprint = Fingerprint(xxh3_64_hexdigest(content), len(content))
        self._readers[fingerprint] = lambda length, start: content[start : start + length]
        return fingerprint

    def _pieces(self, fingerprint: Fingerprint) -> Iterator[bytes]:
        read = self._readers[fingerprint]
        return (read(_PIECE_BYTES, start) for start in range(0, fingerprint.size, _PIECE_BYTES))


def _allow_descriptors(wanted: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        resource.setrlimit(
            resource.RLIMIT_NOFILE, (wanted if hard < 0 else min(wanted, hard), hard)
        )
