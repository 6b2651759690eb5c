"""Settings that name something which the catalogue does not have."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from indexer.engines.columns.editions import EditionTables
from indexer.errors import WerkschauError
from indexer.generation.folder import generation_folder
from indexer.query.doubts.local_fields import unused_fields
from indexer.query.doubts.location_names import unused_location_names
from indexer.query.doubts.locations import unknown_locations
from indexer.query.doubts.names import unknown_libraries, unknown_sources
from indexer.query.doubts.records import SourceRecords
from indexer.query.doubts.tags import impossible_fields
from indexer.query.places import Places
from indexer.schema.facets import LOCATION
from indexer.settings import Settings
from indexer.settings.doubts import Doubt
from indexer.store.reader import StoreReader
from indexer.store.schema import connect
from indexer.store.sources import Sources

# Whoever uses a damaged store or index reports that, with its remedy.
_DAMAGE = (WerkschauError, sqlite3.Error, OSError, ValueError, EOFError, IndexError)


def catalogue_doubts(catalog: Path, settings: Settings, *, thorough: bool) -> Iterator[Doubt]:
    """`thorough` searches even a large source to its end for what a rule names."""
    names_libraries = bool(settings.libraries or settings.site.our_libraries)
    if not (settings.sources or settings.fields or names_libraries):
        return
    with suppress(*_DAMAGE), closing(connect(catalog)) as connection:
        connection.execute("BEGIN")
        store = StoreReader(connection)
        loaded = sorted(Sources(store).names())
        yield from unknown_sources(settings, loaded)
        sources = {name: SourceRecords(store, name, thorough=thorough) for name in loaded}
        for name in settings.sources:
            if records := sources.get(name):
                yield from impossible_fields(records, settings.source(name))
                yield from unknown_locations(records, settings.source(name))
        yield from unused_fields(settings, sources)
        with_locations = [name for name in loaded if settings.source(name).locations]
        if names_libraries or with_locations:
            tables = EditionTables(generation_folder(catalog, store.meta("generation")))
            sigla = tables.columns["library"].dictionary
            yield from unknown_libraries(settings, {sigla[code] for code in range(len(sigla))})
            places = Places(tables)
            for name in with_locations if LOCATION in tables.columns else ():
                yield from unused_location_names(settings, name, places)
