"""One state of a catalogue, and all that can be asked of it."""

import time
from collections.abc import Iterator
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from indexer import mappings
from indexer.criteria.request import SearchRequest
from indexer.engines.choice import EngineChoice
from indexer.engines.columns.editions import EditionTables
from indexer.errors import RecordError, WerkschauError
from indexer.formats.record import Record
from indexer.generation.folder import (
    check_files,
    generation_folder,
    needs_rebuild,
    read_manifest,
    smallest_files,
)
from indexer.generation.graph import Components
from indexer.generation.identities import IdentityTables, has_identities
from indexer.generation.staleness import settings_digest
from indexer.linking.inheritance import volume_order
from indexer.linking.members import spellings
from indexer.mappings.outcomes import Deletion, SourceLine
from indexer.model.description import Description, RecordKey
from indexer.model.ids import work_id, work_number
from indexer.model.works import Edition
from indexer.query.facet_values import FacetValues
from indexer.query.identities import Headings
from indexer.query.lookup import Lookup
from indexer.query.places import Places, our_holders
from indexer.query.recent import RecentDocuments
from indexer.query.restating import Restated
from indexer.query.result import SearchResult
from indexer.query.searching import bare_search, search
from indexer.query.synonyms_file import SynonymsFile, SynonymsWatch
from indexer.schema.lookup_keys import keys_for_targets
from indexer.settings import Settings
from indexer.store.damage import Damage
from indexer.store.reader import StoreReader
from indexer.store.schema import Kind, StoreDamagedError
from indexer.store.sources import Sources

_MAX_REDIRECTS = 100
_SHOWN = (Kind.TITLE, Kind.MERGED)
_CHECKED_ON_OPENING = 500_000_000
"""So many bytes of an index are read in about a tenth of a second."""
_SECONDS_BETWEEN_CHECKS = 600


class Counts(NamedTuple):
    works: int
    editions: int
    records: int


class OpenGeneration:
    """Maps all its files at once, so that it outlives their removal by a later run."""

    def __init__(
        self, catalog: Path, name: str, choice: EngineChoice, last: "OpenGeneration | None" = None
    ) -> None:
        self.folder = folder = generation_folder(catalog, name)
        self.catalog = catalog
        self.name = name
        self.manifest = read_manifest(folder)
        checksums, known = self.manifest.checksums, last.manifest.checksums if last else {}
        smallest = smallest_files(self.manifest, _CHECKED_ON_OPENING)
        check_files(folder, self.manifest, (n for n in smallest if checksums[n] != known.get(n)))
        self._next_check = 0.0
        try:
            self.tables = EditionTables(folder)
            self.components = Components(folder)
            self.identities = IdentityTables.for_readers(folder) if has_identities(folder) else None
        except (FileNotFoundError, ValueError) as error:
            raise needs_rebuild(folder, f"is damaged ({error})") from error
        self.headings = Headings(self.tables, self.identities)
        self.facet_values = FacetValues(self.headings)
        self.places = Places(self.tables)
        self.index = choice.engine(folder).reader(folder, self.tables)
        self.recent = RecentDocuments(self.index)

    def suspect(self) -> None:
        """After a failure, raise IndexUnusableError if damage to the index may be its cause."""
        # A request that always fails must not keep the disk busy.
        if time.monotonic() >= self._next_check and self.folder.exists():
            self._next_check = time.monotonic() + _SECONDS_BETWEEN_CHECKS
            check_files(self.folder, self.manifest)


class Snapshot(Lookup):
    def __init__(
        self,
        store: StoreReader,
        generation: OpenGeneration,
        settings: Settings,
        synonyms: SynonymsWatch,
    ) -> None:
        super().__init__(generation.index)
        self.store = store
        self._synonyms = synonyms
        self._catalog = generation.catalog
        self.settings = settings
        self.generation = generation.name
        self.manifest = generation.manifest
        self.tables = generation.tables
        self.components = generation.components
        self.identities = generation.identities
        self.headings = generation.headings
        self.declared = generation.tables.declared
        self.places = generation.places
        self._facet_values = generation.facet_values
        self._recent = generation.recent

    @cached_property
    def synonyms(self) -> SynonymsFile:
        return self._synonyms.current()

    def search(self, request: SearchRequest) -> SearchResult:
        return search(self.index, self.headings, self._recent, self.restated(request))

    def bare_search(self, request: SearchRequest) -> SearchResult:
        return bare_search(self.index, self.headings, self._recent, self.restated(request))

    def restated(self, request: SearchRequest) -> Restated:
        request = replace(request, synonyms=self.synonyms.synonyms)
        ours = our_holders(self.settings)
        return Restated(request, self.headings, self._facet_values, self.places, ours)

    def check_index(self) -> None:
        """Raise CatalogError unless the engine answers."""
        self.index.fetch("work", works=self.work_ids(0, 1) or ["none"])

    def counts(self) -> Counts:
        return Counts(len(self.tables.work_numbers), len(self.tables), self.manifest.records)

    def export_date(self, source: str) -> date | None:
        """The day of the source's latest export, or else of its last run."""
        moment = Sources(self.store).exported(source) or next(
            (each.last_run for each in self.store.sources() if each.name == source), None
        )
        return moment.astimezone().date() if moment else None

    def work_ids(self, start: int, limit: int) -> list[str]:
        return list(map(work_id, self.tables.work_numbers[start : start + limit].tolist()))

    def all_editions(self) -> Iterator[Edition]:
        """Every edition under its own work, work by work."""
        for start in range(0, len(self.tables), 1000):
            numbers = self.tables.numbers[start : start + 1000].tolist()
            editions = self.numbered_editions(numbers)
            yield from (editions[n] for n in numbers if not editions[n].own_work_id)

    def record(self, key: RecordKey) -> tuple[Description, Edition] | None:
        for edition in self.own_editions([key]):
            return next(record for record in edition.records if record.key == key), edition
        return None

    def named_record(self, name: str) -> tuple[Description, Edition]:
        """The record that "SOURCE:ID" or a bare id names, or that it was merged into."""
        key = self.store.resolve(name) or self.store.resolve(name, [Kind.MERGED])
        found = key and self.record(self.successor_of_record(key) or key)
        if not found:
            raise WerkschauError(f"There is no record {name}.")
        return found

    def keys_with_id(self, record_id: str) -> list[RecordKey]:
        return self.store.keys_with_id(record_id, _SHOWN) or self.store.renamed_from(
            record_id, _SHOWN
        )

    def ancestors(self, description: Description) -> list[Description]:
        part_of = description.manifestation.part_of
        found = (self.record(key) for key in (part_of.ancestors if part_of else ()))
        return [entry[0] for entry in found if entry]

    def volumes(self, edition: Edition, start: int = 0, limit: int | None = None) -> list[Edition]:
        end = None if limit is None else start + limit
        if len(edition.records) == 1:
            return self.own_editions(edition.volumes[start:end]) if edition.volumes else []
        # Each source has put its own volumes in order; they still have to be interleaved.
        volumes = self.own_editions(edition.volumes)
        by_record = {record.key: record for volume in volumes for record in volume.records}
        volumes.sort(key=lambda volume: _place_in_set(volume.description, by_record))
        return volumes[start:end]

    def source_view(self, key: RecordKey) -> list[SourceLine]:
        record = self.source_record(key) if key in self.store.keys_with_id(key.id) else None
        if not record:
            return []
        # A rule that has left the settings must uncover nothing before a run has applied that.
        rules_changed = self.manifest.settings != settings_digest(self.settings)
        found = self.record(key) if rules_changed else None
        return mappings.source_view(
            record, self.settings.source(key.source), found[0] if found else None
        )

    def source_record(self, key: RecordKey) -> Record | None:
        try:
            return self.store.source_record(key)
        except RecordError as error:
            raise StoreDamagedError(Damage(records=(key,)).message(self._catalog)) from error

    def successor_of_record(self, key: RecordKey) -> RecordKey | None:
        """The survivor of a record that was merged into another, or a renamed one's new key."""
        for renamed in self.store.renamed_from(key.id, _SHOWN):
            if renamed.source == key.source:
                return self.successor_of_record(renamed) or renamed
        for _ in range(_MAX_REDIRECTS):
            stored = self.store.find(key.source, key.id)
            record = stored and stored.kind == Kind.MERGED and self.source_record(key)
            outcome = mappings.describe(record, key.source) if record else None
            if not isinstance(outcome, Deletion):
                break
            for edition in self.editions_with(
                keys_for_targets(key.source, (outcome.successor,), ())
            ):
                own_source = (r.key for r in edition.records if r.key.source == key.source)
                return next(own_source, edition.key)
            key = RecordKey(
                key.source, spellings(key.source, outcome.successor)[-1].partition(":")[2]
            )
        return None

    def successor_of_work(self, retired_id: str) -> str | None:
        number = work_number(retired_id)
        for _ in range(_MAX_REDIRECTS):
            if number is None:
                break
            if self.work(work_id(number)):
                return work_id(number) if work_id(number) != retired_id else None
            for key in self.store.merged_records_of(number):
                survivor = self.successor_of_record(key)
                if found := survivor and self.record(survivor):
                    return found[1].work_id
            number = self.store.work_after(number)
        return None


def _place_in_set(
    volume: Description, sections: dict[RecordKey, Description]
) -> list[tuple[str, ...]]:
    part_of = volume.manifestation.part_of
    above = [
        sections[key] for key in reversed(part_of.ancestors if part_of else ()) if key in sections
    ]
    # Sources agree on the printed numbers, but each has its own kind of sort number.
    return [volume_order(description, printed=True) for description in (*above, volume)]
