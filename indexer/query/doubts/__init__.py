"""Settings that name something which the catalogue does not have."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from indexer.engines.columns.editions import EditionTables
from indexer.errors import WerkschauError
from indexer.generation.folder import generation_folder
from indexer.query.doubts.locations import unknown_locations
from indexer.query.doubts.names import unknown_libraries, unknown_sources
from indexer.query.doubts.records import SourceRecords
from indexer.query.doubts.tags import impossible_fields
from indexer.settings import Settings
from indexer.settings.doubts import Doubt
from indexer.store.reader import StoreReader
from indexer.store.schema import connect
from indexer.store.sources import Sources

# Whoever uses a damaged store or index reports that, with its remedy.
_DAMAGE = (WerkschauError, sqlite3.Error, OSError, ValueError, EOFError, IndexError)


def catalogue_doubts(catalog: Path, settings: Settings, *, thorough: bool) -> Iterator[Doubt]:
    """`thorough` searches even a large source to its end for what a rule names."""
    if not (settings.sources or settings.libraries or settings.site.our_libraries):
        return
    with suppress(*_DAMAGE), closing(connect(catalog)) as connection:
        connection.execute("BEGIN")
        store = StoreReader(connection)
        loaded = sorted(Sources(store).names())
        yield from unknown_sources(settings, loaded)
        for name in settings.sources:
            if name in loaded:
                records = SourceRecords(store, name, thorough=thorough)
                yield from impossible_fields(records, settings.source(name))
                yield from unknown_locations(records, settings.source(name))
        if settings.libraries or settings.site.our_libraries:
            tables = EditionTables(generation_folder(catalog, store.meta("generation")))
            sigla = tables.columns["library"].dictionary
            yield from unknown_libraries(settings, {sigla[code] for code in range(len(sigla))})
