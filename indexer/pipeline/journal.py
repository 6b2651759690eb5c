"""What a search server must still be told once the store has named a new generation.

The journal is committed with the generation, and stays until it has been carried out.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from indexer.engines.protocol import ServerEngine
from indexer.generation.folder import generation_folder
from indexer.store.writer import StoreWriter

_KEY = "journal"


def note(store: StoreWriter, generation: Path, replaced_works: Sequence[str]) -> None:
    store.set_meta(_KEY, " ".join([generation.name, *replaced_works]))


@contextmanager
def locked(store: StoreWriter) -> Iterator[None]:
    """Take the writers' lock again after a run's commit."""
    with store.connection:
        store.connection.execute("BEGIN IMMEDIATE")
        yield


def replay(catalog: Path, store: StoreWriter, server: ServerEngine) -> None:
    """Needs the writers' lock, lest it take another run's unfinished work for leftovers."""
    generation, *replaced_works = store.meta(_KEY).split(" ")
    if generation == store.meta("generation"):
        server.settle(generation_folder(catalog, generation), replaced_works)
    store.set_meta(_KEY, "")
