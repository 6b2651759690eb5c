"""The state of a catalogue, which can be told even when its index is unusable."""

import sqlite3
from contextlib import closing
from pathlib import Path

from msgspec import Struct

from indexer.engines.choice import remembered_choice
from indexer.errors import CatalogError
from indexer.generation.folder import IndexUnusableError
from indexer.generation.staleness import staleness
from indexer.query.catalog import Catalog
from indexer.store.reader import SourceStatus, StoreReader
from indexer.store.schema import connect, no_catalogue, store_failure


class CatalogStatus(Struct, frozen=True):
    format: int
    records: int
    works: int | None
    sources: list[SourceStatus]
    index_usable: bool
    index_problem: str
    engine: str


def read_status(path: Path) -> CatalogStatus:
    works = None
    try:
        with Catalog(path) as catalog, catalog.snapshot() as snapshot:
            snapshot.check_index()
            works = snapshot.counts().works
            state = staleness(snapshot.manifest, snapshot.settings)
            problem = state and str(IndexUnusableError(path, state))
    except CatalogError as error:
        # If the fault is the store's, the next step meets it again.
        problem = str(error)
    try:
        with closing(connect(path)) as connection:
            store = StoreReader(connection)
            if not store.meta("generation"):
                raise no_catalogue(path)
            sources, engine = store.sources(), remembered_choice(store).name
            version = store.format_version
    except sqlite3.Error as error:
        raise store_failure(path, error) from error
    records = sum(source.records for source in sources)
    return CatalogStatus(version, records, works, sources, works is not None, problem, engine)
