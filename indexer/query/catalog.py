"""A catalogue folder, open for reading. It follows the runs that change it."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import TracebackType
from typing import Self, Unpack

import msgspec
import zstandard

from indexer.engines.choice import (
    EngineChoice,
    EngineOptions,
    choose,
    remembered_choice,
    stated_settings,
)
from indexer.errors import CatalogError
from indexer.generation.folder import IndexUnusableError, refuse_if_noted
from indexer.query.snapshot import OpenGeneration, Snapshot
from indexer.query.synonyms_file import SynonymsWatch
from indexer.settings import Settings, SettingsWatch
from indexer.store.reader import StoreReader
from indexer.store.schema import connect, no_catalogue, store_failure

__all__ = ["Catalog", "Snapshot"]

_SIGNS_OF_DAMAGE = (
    IndexUnusableError,
    ArithmeticError,
    LookupError,
    MemoryError,
    TypeError,
    ValueError,
    msgspec.DecodeError,
    zstandard.ZstdError,
)


class Catalog:
    def __init__(self, path: Path, **engine: Unpack[EngineOptions]) -> None:
        self.path = path
        self._stated = stated_settings(engine)
        self._settings = SettingsWatch(path)
        self._synonyms = SynonymsWatch(path)
        self._idle: list[sqlite3.Connection] = []
        self._opening = threading.Lock()
        self._choice = EngineChoice()
        self._generation: OpenGeneration | None = None
        try:
            with self.snapshot() as snapshot:
                self._check_engine(snapshot.store)
        except BaseException:
            self.close()
            raise

    @property
    def settings(self) -> Settings:
        return self._settings.current()

    @contextmanager
    def snapshot(self) -> Iterator[Snapshot]:
        """The catalogue as the last finished run left it, unchanging until the block ends."""
        connection = None
        try:
            try:
                connection = self._idle.pop()
            except IndexError:
                connection = connect(self.path)
            store = StoreReader(connection)
            generation = self._begin(store)
            try:
                yield Snapshot(store, generation, self.settings, self._synonyms)
            except _SIGNS_OF_DAMAGE:
                generation.suspect()
                raise
        except sqlite3.Error as error:
            raise store_failure(self.path, error) from error
        finally:
            if connection is not None:
                connection.rollback()
                self._idle.append(connection)

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()
        self._generation = None

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        at: TracebackType | None,
    ) -> None:
        self.close()

    def _check_engine(self, store: StoreReader) -> None:
        wanted, built = self._stated.engine, remembered_choice(store).name
        if wanted and wanted != built:
            raise CatalogError(
                f"The index in {self.path} was built with {built}, not {wanted}."
                f" `werkschau rebuild --engine {wanted}` changes that."
            )

    def _begin(self, store: StoreReader) -> OpenGeneration:
        """Start a read transaction, and open the generation that it sees."""
        failed = ""
        while True:
            store.connection.execute("BEGIN")
            name = store.meta("generation")
            if not name:
                raise no_catalogue(self.path)
            try:
                return self._open(name, store)
            except IndexUnusableError:
                # A run may have removed it just now, after naming a newer one.
                if name == failed:
                    raise
                failed = name
                store.connection.rollback()

    def _open(self, name: str, store: StoreReader) -> OpenGeneration:
        generation = self._generation
        if generation is None or generation.name != name:
            with self._opening:
                generation = self._generation
                if generation is None or generation.name != name:
                    # Only a run changes the engine, but a Solr may have moved since.
                    built = self._choice = remembered_choice(store).with_passwords_of(self._choice)
                    choice = choose(self._stated, self.settings, built)
                    choice = msgspec.structs.replace(choice, name=built.name)
                    generation = OpenGeneration(self.path, name, choice, generation)
                    self._generation = generation
        refuse_if_noted(generation.folder)
        return generation
