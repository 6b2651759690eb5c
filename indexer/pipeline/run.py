"""One run from lock to commit. Until the store names the new generation, nothing has happened."""

import shutil
import signal
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Unpack

import numpy as np

from indexer.engines.choice import (
    EngineOptions,
    choose,
    remembered_choice,
    stated_settings,
)
from indexer.engines.columns.editions import EditionTables
from indexer.engines.columns.keeping import Keepable
from indexer.engines.columns.layers import Layers
from indexer.engines.columns.writer import TablesWriter
from indexer.engines.protocol import IndexReader
from indexer.errors import CatalogError
from indexer.generation.arrays import Array
from indexer.generation.folder import (
    LAYOUT_VERSION,
    IndexUnusableError,
    Manifest,
    check_files,
    generation_folder,
    is_sealed,
    next_name,
    not_taken_over,
    read_manifest,
    remove_generations,
    seal,
)
from indexer.generation.staleness import digest_of, rules_digest, settings_digest
from indexer.grouping import OVERRIDES_FILE, Overrides, load_overrides
from indexer.model.ids import work_id
from indexer.pipeline import journal, passwords
from indexer.pipeline.arrivals import Delivery, note_arrivals
from indexer.pipeline.authority_changes import AuthorityChanges, titles_asking_for
from indexer.pipeline.changes import Changes
from indexer.pipeline.context import RunContext
from indexer.pipeline.foundation import manifest_to_build_on, mend_store, refusing_damage
from indexer.pipeline.guards import Guard
from indexer.pipeline.indexing import group_tasks, group_works, outdated_works, write_generation
from indexer.pipeline.planning import make_plan
from indexer.pipeline.progress import Progress
from indexer.pipeline.report import Report
from indexer.pipeline.signals import ignoring
from indexer.pipeline.spool import Spool
from indexer.pipeline.survey import survey
from indexer.pipeline.workers import Workers, collecting_rarely
from indexer.schema.declared import Declared
from indexer.settings import Settings, load_settings
from indexer.store.mirrors import refuse_mirror
from indexer.store.schema import FIRST_AUTHORITY, store_failure
from indexer.store.sources import Sources
from indexer.store.writer import StoreWriter

_REACH = 20
"""In a large catalogue, a changed record has about so many grouped again with it."""


class Run:
    def __init__(
        self,
        catalog: Path,
        context: RunContext,
        folder: Path,
        stated: Settings,
        *,
        rebuild: bool,
        force: bool,
    ) -> None:
        self.catalog = catalog
        self.context = context
        self.changes = Changes(context.store.last_number())
        self.delivery: Delivery | None = None
        self.is_committed = False
        self._folder = folder
        self._last_choice = remembered_choice(context.store)
        self._choice = choose(stated, context.settings, self._last_choice)
        self._engine = self._choice.engine(folder)
        self._server = None if context.report.dry_run else self._choice.server(folder)
        if self._server:
            # Now, and not after an hour of reading.
            self._server.reach()
        self._previous = generation_folder(catalog, context.store.meta("generation"))
        self._manifest = (
            None
            if rebuild
            else manifest_to_build_on(catalog, context, self._choice, self._engine, self._server)
        )
        if self._server and self._manifest:
            journal.replay(catalog, context.store, self._server)
        self._rules_changed = self._manifest is None and _built_otherwise(self._previous, context)
        self._ids_passed_on = survey(context, rules_changed=self._rules_changed)
        context.report.rebuilt = not self.builds_on_last_run
        self.authorities = AuthorityChanges(context, self._previous if self._manifest else None)
        self._authority_keys = np.empty(0, np.int64)
        self.guard = Guard(context, self._manifest, force=force)

    @property
    def builds_on_last_run(self) -> bool:
        return self._manifest is not None

    def expect(self, changes: int) -> None:
        """Start the workers in good time, if so many changed records will need them."""
        context = self.context
        context.workers.expect(min(_REACH * changes, context.store.last_number() // _REACH))

    def remove(self, numbers: Iterable[int]) -> None:
        for number in numbers:
            if number >= FIRST_AUTHORITY:
                self.authorities.remove(number)
            else:
                self.changes.note_removal(self.context.store.numbered(number))
                self.context.store.remove(number)

    def count(self) -> Array:
        """End the intake, and complete the report's counts. Returns a mask of what has changed."""
        context, changes = self.context, self.changes
        size = context.store.last_number() + 1
        self._authority_keys = self.authorities.finish()
        if not self.builds_on_last_run:
            self.guard.allow(changes, size, rules_changed=self._rules_changed)
        Sources(context.store).set_copies(changes.new_copy_counts(size))
        changes.count_into(context.report, size)
        self.guard.measure(changed := changes.changed(size))
        return changed

    def finish(self, changed: Array, *sources: str) -> Report:
        """Bring the index in line with the store, and commit both. `sources` get the run noted."""
        context, manifest = self.context, self._manifest
        overrides, overridden = self._overrides()
        overrides_digest = digest_of([*overrides.entries, *overrides.headings])
        named = sorted({number for numbers in overridden for number in numbers})
        if manifest and manifest.overrides != overrides_digest:
            changed[[*named, *manifest.overridden_records]] = True
        if len(self._authority_keys):
            changed[titles_asking_for(self._authority_keys, self._previous)] = True
        elif manifest and not changed.any() and manifest.overrides == overrides_digest:
            context.report.works = len(Layers.open(self._previous).works)
            return self._commit(self._previous, sources)

        # Past this share, starting afresh is quicker and leaves no dead documents behind.
        is_mostly_new = 2 * np.count_nonzero(changed) > context.report.records
        if manifest is None or is_mostly_new or self._is_worn():
            manifest, changed = None, np.ones(len(changed), np.bool_)
        self.expect(int(np.count_nonzero(changed)))
        replaced = self._index(self._previous if manifest else None, changed, overrides, overridden)
        if context.report.dry_run:
            return context.report
        shutil.rmtree(self._folder / "scratch")
        if manifest:
            # A new checksum must not vouch for what was merged from a damaged file.
            read = not_taken_over(self._previous, manifest, self._folder)
            check_files(self._previous, manifest, read)
        seal(
            self._folder,
            Manifest(
                layout=LAYOUT_VERSION,
                rules=rules_digest(),
                settings=settings_digest(context.settings),
                overrides=overrides_digest,
                overridden_records=tuple(named),
                records=context.report.records,
                sizes=dict(self.guard.after),
            ),
            self._previous,
        )
        if self._server:
            journal.note(context.store, self._folder, list(map(work_id, replaced)))
        return self._commit(self._folder, sources)

    def _is_worn(self) -> bool:
        return not self._server and Layers.open(self._previous).is_worn

    def _embedded_index(self, generation: Path | None) -> IndexReader | None:
        if generation is None or self._choice.server(generation):
            return None
        return self._engine.reader(generation, EditionTables(generation))

    def _index(
        self,
        previous: Path | None,
        changed: Array,
        overrides: Overrides,
        overridden: list[list[int]],
    ) -> list[int]:
        """Returns the numbers of the works whose documents are outdated now."""
        context = self.context
        old_tables = Layers.open(previous) if previous else None
        plan = make_plan(
            context,
            self._folder,
            previous,
            self._embedded_index(previous),
            changed,
            overridden,
            self._authority_keys,
            overrides,
        )
        if previous is None:
            # Only now is it known what today's rules make of the stored records.
            self.guard.measure(changed)
            self.guard.check(remapped=not self.builds_on_last_run)
        unlinked = plan.unlinked
        if self.builds_on_last_run:
            # Overrides, authority records and a fresh start have marked others as changed, too.
            unlinked = unlinked[self.changes.changed(len(changed))[unlinked]]
        context.report.links_open = len(unlinked)
        if self.delivery:
            note_arrivals(context, self.delivery, plan.lineage)
        outdated = outdated_works(plan, old_tables)
        context.report.works = len(old_tables.works) - len(outdated) if old_tables else 0
        if context.report.dry_run:
            tasks = group_tasks(context, plan, overrides, None, Keepable({}, {}))
            group_works(context, plan, tasks, lambda result: None)
            return []
        keepable = Keepable.of(old_tables, outdated)
        tasks = group_tasks(context, plan, overrides, self._engine, keepable)
        tables = TablesWriter(
            self._folder,
            self._folder / "scratch",
            old_tables,
            outdated,
            Declared.of(context.settings),
        )
        return write_generation(
            context, plan, tasks, self._engine, tables, self._folder, previous, outdated, keepable
        )

    def _commit(self, generation: Path, sources: tuple[str, ...]) -> Report:
        store, report = self.context.store, self.context.report
        if report.dry_run:
            return report
        store.set_meta("generation", generation.name)
        passwords.remember_choice(self.catalog, self.context, self._choice)
        for source in sources:
            store.note_run(source, report.counts())
        # Ctrl-C now would report a failure for a run that is as good as done.
        self.context.progress.point_of_no_return()
        with ignoring(signal.SIGINT, signal.SIGTERM):
            store.commit()
            self.is_committed = True
            with suppress(OSError):
                remove_generations(self.catalog, keep=generation.name, only_older=True)
            if self._server or self._last_choice.name != self._choice.name:
                self._tidy_server(generation)
            passwords.erase_traces(self.catalog, self.context)
        return report

    def _tidy_server(self, generation: Path) -> None:
        """The run stands, whatever happens here."""
        store = self.context.store
        try:
            with journal.locked(store):
                if store.meta("generation") != generation.name:
                    return
                if self._server:
                    journal.replay(self.catalog, store, self._server)
                elif left := self._last_choice.server(generation):
                    left.leave()
        except (CatalogError, sqlite3.Error, OSError) as error:
            remedy = "The next run tries again." if self._server else "Delete it by hand."
            reason = f"what this run replaced is still in Solr: {str(error).rstrip('.')}. {remedy}"
            self.context.report.warn(str(self.catalog), reason)

    def _overrides(self) -> tuple[Overrides, list[list[int]]]:
        store, path = self.context.store, self.catalog / OVERRIDES_FILE
        overrides, warnings = load_overrides(path, store.resolve)
        for warning in warnings:
            self.context.report.warn(str(path), warning.removeprefix(f"{path}: "))
        named = {key for entry in overrides.entries for key in entry.records}
        for key in sorted(named & self._ids_passed_on):
            reason = f"{key} is now the id of another record than before id_field changed; check it"
            self.context.report.warn(str(path), reason)
        return overrides, [store.numbers(entry.records) for entry in overrides.entries]


@contextmanager
def begin_run(
    catalog: Path,
    progress: Progress,
    *,
    create: bool = False,
    rebuild: bool = False,
    force: bool = False,
    dry_run: bool = False,
    workers: int | None = None,
    **engine: Unpack[EngineOptions],
) -> Iterator[Run]:
    """Lock the catalogue for a run. Leaving without `Run.finish` leaves it as it was."""
    run = None
    try:
        refuse_mirror(catalog)
        stated, settings = stated_settings(engine), load_settings(catalog)
        # A slip in this file should not show only after an hour of reading.
        load_overrides(catalog / OVERRIDES_FILE, lambda name: None)
        if create:
            catalog.mkdir(parents=True, exist_ok=True)
        with (
            collecting_rarely(),
            refusing_damage(catalog),
            closing(StoreWriter(catalog, create=create)) as store,
            ExitStack() as cleanup,
        ):
            current = store.meta("generation")
            remove_generations(catalog, keep=current, only_older=False)
            folder = generation_folder(catalog, next_name(current))
            (folder / "scratch").mkdir(parents=True)
            cleanup.callback(_tidy, folder)
            pool = cleanup.enter_context(closing(Workers(workers)))
            spool = Spool(folder / "scratch" / "members")
            context = RunContext(store, settings, spool, pool, progress, Report(dry_run=dry_run))
            mend_store(catalog, context)
            run = Run(catalog, context, folder, stated, rebuild=rebuild, force=force)
            yield run
    except (sqlite3.Error, OSError) as error:
        if run and run.is_committed:
            run.context.report.warn(str(catalog), f"the run stands, but left files behind: {error}")
        elif isinstance(error, sqlite3.Error):
            raise store_failure(catalog, error) from error
        else:
            reason = error.strerror or error
            raise CatalogError(f"{error.filename or catalog}: {reason}.") from error


def _built_otherwise(generation: Path, context: RunContext) -> bool:
    """Whether the sources' settings are known to have changed since."""
    try:
        return read_manifest(generation).settings != settings_digest(context.settings)
    except (IndexUnusableError, OSError):
        return False


def _tidy(folder: Path) -> None:
    # A sealed generation stays even if the commit failed, since only the next run can be sure.
    if not is_sealed(folder):
        shutil.rmtree(folder, ignore_errors=True)
