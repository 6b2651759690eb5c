"""The state of a catalogue, which can be told even when its index is unusable."""

from contextlib import closing
from datetime import datetime
from pathlib import Path

from msgspec import Struct
from msgspec.structs import asdict

from indexer.engines.choice import remembered_choice
from indexer.errors import CatalogError
from indexer.generation.folder import IndexUnusableError
from indexer.generation.staleness import staleness
from indexer.harvesting.pages import state_of
from indexer.query.catalog import Catalog
from indexer.settings import load_settings
from indexer.store.checking import evident_damage
from indexer.store.harvests import position_of
from indexer.store.mirrors import MirrorNote
from indexer.store.reader import SourceStatus, StoreReader
from indexer.store.schema import STORE_ERRORS, connect, no_catalogue, store_failure
from indexer.store.sources import Size, Sources


class SourceState(SourceStatus, frozen=True):
    holdings: int | None
    copies: int | None
    """None in a store of format 1, which has not counted them."""
    last_change: datetime | None
    """When an export last brought a new or changed record, or a deletion."""
    authorities: int


class HarvestState(Struct, frozen=True):
    """Of a source that has `harvest` in the settings."""

    source: str
    last_harvest: datetime | None
    complete_until: datetime | None
    """By the repository's clock."""
    fetched: int
    """The records of a harvest that is under way, or was stopped."""


class MirrorState(Struct, frozen=True):
    original: str
    current_at: datetime | None


class CatalogStatus(Struct, frozen=True):
    format: int
    records: int
    works: int | None
    sources: list[SourceState]
    index_usable: bool
    index_problem: str
    engine: str
    store_problem: str
    harvests: list[HarvestState]
    mirror: MirrorState | None


def read_status(path: Path) -> CatalogStatus:
    works, store_problem = None, evident_damage(path)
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
            sources, engine = _sources(store), remembered_choice(store).name
            version, harvests = store.format_version, _harvests(path, store)
    except STORE_ERRORS as error:
        raise CatalogError(store_problem or str(store_failure(path, error))) from error
    note = MirrorNote.read(path)
    records = sum(source.records for source in sources)
    return CatalogStatus(
        version,
        records,
        works,
        sources,
        works is not None,
        problem,
        engine,
        store_problem,
        harvests,
        MirrorState(note.original, note.current_at) if note else None,
    )


def _harvests(path: Path, store: StoreReader) -> list[HarvestState]:
    sources = load_settings(path).sources
    positions = {name: position_of(store, name) for name in sources if sources[name].harvest}
    return [
        HarvestState(name, position.finished, position.complete_until, state_of(path, name).records)
        for name, position in positions.items()
    ]


def _sources(store: StoreReader) -> list[SourceState]:
    is_counted = store.format_version > 1
    sizes = Sources(store).sizes() if is_counted else {}
    last_changes = Sources(store).last_changes() if is_counted else {}
    return [
        SourceState(
            **asdict(source),
            holdings=sizes.get(source.name, Size()).holdings if is_counted else None,
            copies=sizes.get(source.name, Size()).copies if is_counted else None,
            last_change=last_changes.get(source.name) if is_counted else source.last_run,
            authorities=sizes.get(source.name, Size()).authorities,
        )
        for source in store.sources()
    ]
