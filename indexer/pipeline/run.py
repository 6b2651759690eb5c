"""One run from lock to commit. Until the store names the new generation, nothing has happened."""

import shutil
import signal
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Unpack

import numpy as np

from indexer.engines.choice import (
    ENGINE_KEY,
    EngineOptions,
    choose,
    remembered_choice,
    stated_settings,
)
from indexer.engines.columns.editions import EditionTables
from indexer.engines.columns.writer import TablesWriter
from indexer.errors import CatalogError
from indexer.generation.arrays import Array
from indexer.generation.folder import (
    LAYOUT_VERSION,
    Manifest,
    generation_folder,
    is_sealed,
    next_name,
    remove_generations,
    seal,
    sequence_number,
)
from indexer.generation.graph import Graph
from indexer.generation.staleness import digest_of, rules_digest, settings_digest
from indexer.grouping import OVERRIDES_FILE, Overrides, load_overrides
from indexer.model.ids import work_id
from indexer.pipeline import journal
from indexer.pipeline.context import RunContext
from indexer.pipeline.foundation import manifest_to_build_on
from indexer.pipeline.indexing import group_tasks, group_works, outdated_works, write_generation
from indexer.pipeline.intake import Intake
from indexer.pipeline.planning import make_plan
from indexer.pipeline.progress import Progress
from indexer.pipeline.report import Report
from indexer.pipeline.signals import ignoring
from indexer.pipeline.spool import Spool
from indexer.pipeline.workers import Workers
from indexer.settings import Settings, load_settings
from indexer.store.schema import store_failure
from indexer.store.writer import StoreWriter


class Run:
    def __init__(
        self, catalog: Path, context: RunContext, folder: Path, stated: Settings, *, rebuild: bool
    ) -> None:
        self.catalog = catalog
        self.context = context
        self.intake = Intake(context.store, context.spool, context.report)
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

    @property
    def builds_on_last_run(self) -> bool:
        return self._manifest is not None

    def finish(self, changed: Array, *sources: str) -> Report:
        """Bring the index in line with the store, and commit both. `sources` get the run noted."""
        context, manifest = self.context, self._manifest
        overrides, overridden = self._overrides()
        overrides_digest = digest_of(overrides.entries)
        named = sorted({number for numbers in overridden for number in numbers})
        if manifest and manifest.overrides != overrides_digest:
            changed[[*named, *manifest.overridden_records]] = True
        context.report.records = context.store.count_titles()
        if manifest and not changed.any():
            context.report.works = len(EditionTables(self._previous).work_numbers)
            return self._commit(self._previous, sources)

        # Past this share, starting afresh is quicker and leaves no dead documents behind.
        if manifest is None or 2 * np.count_nonzero(changed) > context.report.records:
            manifest, changed = None, np.ones(len(changed), np.bool_)
        replaced = self._index(self._previous if manifest else None, changed, overrides, overridden)
        context.report.records = context.store.count_titles()
        if context.report.dry_run:
            return context.report
        shutil.rmtree(self._folder / "scratch")
        seal(
            self._folder,
            Manifest(
                layout=LAYOUT_VERSION,
                rules=rules_digest(),
                settings=settings_digest(context.settings),
                overrides=overrides_digest,
                overridden_records=tuple(named),
                records=context.report.records,
            ),
        )
        if self._server:
            journal.note(context.store, self._folder, list(map(work_id, replaced.tolist())))
        return self._commit(self._folder, sources)

    def _index(
        self,
        previous: Path | None,
        changed: Array,
        overrides: Overrides,
        overridden: list[list[int]],
    ) -> Array:
        """Returns the numbers of the works whose documents are outdated now."""
        context = self.context
        old_graph = Graph.open(previous) if previous else Graph.empty()
        old_tables = EditionTables(previous) if previous else None
        plan = make_plan(context, old_graph, changed, overridden)
        plan.graph.write(self._folder)
        # From here on the keys are only on disk.
        plan = plan._replace(graph=Graph.open(self._folder))
        outdated = outdated_works(plan, old_tables)
        context.report.works = len(old_tables.work_numbers) - len(outdated) if old_tables else 0
        seed = str(sequence_number(self._folder.name))
        if context.report.dry_run:
            tasks = group_tasks(context, plan, overrides, seed, None)
            group_works(context, plan, tasks, lambda result: None)
            return outdated
        tasks = group_tasks(context, plan, overrides, seed, self._engine)
        tables = TablesWriter(self._folder, self._folder / "scratch", old_tables, outdated)
        write_generation(
            context, plan, tasks, self._engine, tables, self._folder, previous, outdated
        )
        return outdated

    def _commit(self, generation: Path, sources: tuple[str, ...]) -> Report:
        store, report = self.context.store, self.context.report
        if report.dry_run:
            return report
        store.set_meta("generation", generation.name)
        store.set_meta(ENGINE_KEY, self._choice.as_text())
        for source in sources:
            store.note_run(source, report.counts())
        # Ctrl-C now would report a failure for a run that is as good as done.
        with ignoring(signal.SIGINT, signal.SIGTERM):
            store.commit()
            remove_generations(self.catalog, keep=generation.name, only_older=True)
            if self._server or self._last_choice.name != self._choice.name:
                self._tidy_server(generation)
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
        except (CatalogError, sqlite3.Error) as error:
            remedy = "The next run tries again." if self._server else "Delete it by hand."
            reason = f"what this run replaced is still in Solr: {str(error).rstrip('.')}. {remedy}"
            self.context.report.warn(str(self.catalog), reason)

    def _overrides(self) -> tuple[Overrides, list[list[int]]]:
        store, path = self.context.store, self.catalog / OVERRIDES_FILE
        overrides, warnings = load_overrides(path, store.resolve)
        for warning in warnings:
            self.context.report.warn(str(path), warning.removeprefix(f"{path}: "))
        return overrides, [store.numbers(entry.records) for entry in overrides.entries]


@contextmanager
def begin_run(
    catalog: Path,
    progress: Progress,
    *,
    create: bool = False,
    rebuild: bool = False,
    dry_run: bool = False,
    workers: int | None = None,
    **engine: Unpack[EngineOptions],
) -> Iterator[Run]:
    """Lock the catalogue for a run. Leaving without `Run.finish` leaves it as it was."""
    try:
        stated, settings = stated_settings(engine), load_settings(catalog)
        # A slip in this file should not show only after an hour of reading.
        load_overrides(catalog / OVERRIDES_FILE, lambda name: None)
        if create:
            catalog.mkdir(parents=True, exist_ok=True)
        with closing(StoreWriter(catalog, create=create)) as store, ExitStack() as cleanup:
            current = store.meta("generation")
            remove_generations(catalog, keep=current, only_older=False)
            folder = generation_folder(catalog, next_name(current))
            (folder / "scratch").mkdir(parents=True)
            cleanup.callback(_tidy, folder)
            pool = cleanup.enter_context(closing(Workers(workers)))
            spool = Spool(folder / "scratch" / "members")
            context = RunContext(store, settings, spool, pool, progress, Report(dry_run=dry_run))
            yield Run(catalog, context, folder, stated, rebuild=rebuild)
    except sqlite3.Error as error:
        raise store_failure(catalog, error) from error
    except OSError as error:
        raise CatalogError(f"{error.filename or catalog}: {error.strerror or error}.") from error


def _tidy(folder: Path) -> None:
    # A sealed generation stays even if the commit failed, since only the next run can be sure.
    if not is_sealed(folder):
        shutil.rmtree(folder, ignore_errors=True)
