"""One run from lock to commit. Until the store names the new generation, nothing has happened."""

import shutil
import signal
import sqlite3
from collections import deque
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
from indexer.generation import folder as generations
from indexer.generation.arrays import Array
from indexer.generation.folder import IndexUnusableError, Manifest
from indexer.generation.graph import Graph
from indexer.grouping import OVERRIDES_FILE, Overrides, load_overrides
from indexer.model.ids import work_id
from indexer.pipeline import journal
from indexer.pipeline.indexing import grouped_batches, outdated_works, write_generation
from indexer.pipeline.intake import Intake
from indexer.pipeline.planning import make_plan
from indexer.pipeline.progress import Progress
from indexer.pipeline.report import Report
from indexer.pipeline.signals import ignoring
from indexer.pipeline.workbench import Workbench
from indexer.pipeline.workers import Workers
from indexer.pipeline.workshop import Workshop
from indexer.settings import Settings, load_settings
from indexer.store.schema import store_failure
from indexer.store.writer import StoreWriter


class Run:
    def __init__(
        self, catalog: Path, shop: Workshop, folder: Path, stated: Settings, *, rebuild: bool
    ) -> None:
        self.catalog = catalog
        self.shop = shop
        self.intake = Intake(shop.store, shop.workbench, shop.report)
        self._folder = folder
        self._last_choice = remembered_choice(shop.store)
        self._choice = choose(stated, shop.settings, self._last_choice)
        self._engine = self._choice.engine(folder)
        self._server = None if shop.report.dry_run else self._choice.server(folder)
        if self._server:
            # Now, and not after an hour of reading.
            self._server.reach()
        self._previous = generations.generation_folder(catalog, shop.store.meta("generation"))
        self._manifest = None if rebuild else self._manifest_to_build_on()
        if self._server and self._manifest:
            journal.replay(catalog, shop.store, self._server)

    @property
    def builds_on_last_run(self) -> bool:
        return self._manifest is not None

    def finish(self, changed: Array, *sources: str) -> Report:
        """Bring the index in line with the store, and commit both. `sources` get the run noted."""
        shop, manifest = self.shop, self._manifest
        overrides, overridden = self._overrides()
        overrides_digest = generations.digest_of(overrides.entries)
        named = sorted({number for numbers in overridden for number in numbers})
        if manifest and manifest.overrides != overrides_digest:
            changed[[*named, *manifest.overridden_records]] = True
        shop.report.records = shop.store.count_titles()
        if manifest and not changed.any():
            shop.report.works = len(EditionTables(self._previous).work_numbers)
            return self._commit(self._previous, sources)

        # Past this share, starting afresh is quicker and leaves no dead documents behind.
        if manifest is None or 2 * np.count_nonzero(changed) > shop.report.records:
            manifest, changed = None, np.ones(len(changed), np.bool_)
        replaced = self._index(self._previous if manifest else None, changed, overrides, overridden)
        shop.report.records = shop.store.count_titles()
        if shop.report.dry_run:
            return shop.report
        shutil.rmtree(self._folder / "scratch")
        generations.seal(
            self._folder,
            Manifest(
                layout=generations.LAYOUT_VERSION,
                rules=generations.rules_digest(),
                settings=generations.settings_digest(shop.settings),
                overrides=overrides_digest,
                overridden_records=tuple(named),
                records=shop.report.records,
            ),
        )
        if self._server:
            journal.note(shop.store, self._folder, list(map(work_id, replaced.tolist())))
        return self._commit(self._folder, sources)

    def _index(
        self,
        previous: Path | None,
        changed: Array,
        overrides: Overrides,
        overridden: list[list[int]],
    ) -> Array:
        """Returns the numbers of the works whose documents are outdated now."""
        shop = self.shop
        old_graph = Graph.open(previous) if previous else Graph.empty()
        old_tables = EditionTables(previous) if previous else None
        plan = make_plan(shop, old_graph, changed, overridden)
        plan.graph.write(self._folder)
        # From here on the keys are only on disk.
        plan = plan._replace(graph=Graph.open(self._folder))
        outdated = outdated_works(plan, old_tables)
        shop.report.works = len(old_tables.work_numbers) - len(outdated) if old_tables else 0
        seed = str(generations.sequence_number(self._folder.name))
        if shop.report.dry_run:
            deque(grouped_batches(shop, plan, overrides, seed, None), maxlen=0)
            return outdated
        batches = grouped_batches(shop, plan, overrides, seed, self._engine)
        tables = TablesWriter(self._folder, self._folder / "scratch", old_tables, outdated)
        write_generation(shop, batches, self._engine, tables, self._folder, previous, outdated)
        return outdated

    def _commit(self, generation: Path, sources: tuple[str, ...]) -> Report:
        store, report = self.shop.store, self.shop.report
        if report.dry_run:
            return report
        store.set_meta("generation", generation.name)
        store.set_meta(ENGINE_KEY, self._choice.as_text())
        for source in sources:
            store.note_run(source, report.counts())
        # Ctrl-C now would report a failure for a run that is as good as done.
        with ignoring(signal.SIGINT, signal.SIGTERM):
            store.commit()
            generations.remove_generations(self.catalog, keep=generation.name, only_older=True)
            if self._server or self._last_choice.name != self._choice.name:
                self._tidy_server(generation)
        return report

    def _tidy_server(self, generation: Path) -> None:
        """The run stands, whatever happens here."""
        store = self.shop.store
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
            self.shop.report.warn(str(self.catalog), reason)

    def _manifest_to_build_on(self) -> Manifest | None:
        if not self.shop.store.meta("generation"):
            return None
        try:
            manifest = generations.read_manifest(self._previous)
            Graph.open(self._previous)
            state = self._engine_objection() or generations.staleness(manifest, self.shop.settings)
        except IndexUnusableError as error:
            state = error.state
        except ValueError:
            state = "is damaged"
        if not state:
            return manifest
        reason = f"the index {state}, so this run does what `werkschau rebuild` does as well"
        self.shop.report.warn(str(self.catalog), reason)
        return None

    def _engine_objection(self) -> str:
        if self._last_choice.name != self._choice.name:
            return f"was built with {self._last_choice.name}"
        self._engine.reader(self._previous, EditionTables(self._previous))
        return self._server.objection(self._previous) if self._server else ""

    def _overrides(self) -> tuple[Overrides, list[list[int]]]:
        store, path = self.shop.store, self.catalog / OVERRIDES_FILE
        overrides, warnings = load_overrides(path, store.resolve)
        for warning in warnings:
            self.shop.report.warn(str(path), warning.removeprefix(f"{path}: "))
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
            generations.remove_generations(catalog, keep=current, only_older=False)
            folder = generations.generation_folder(catalog, generations.next_name(current))
            (folder / "scratch").mkdir(parents=True)
            cleanup.callback(_tidy, folder)
            pool = cleanup.enter_context(closing(Workers(workers)))
            workbench = Workbench(folder / "scratch" / "members")
            shop = Workshop(store, settings, workbench, pool, progress, Report(dry_run=dry_run))
            yield Run(catalog, shop, folder, stated, rebuild=rebuild)
    except sqlite3.Error as error:
        raise store_failure(catalog, error) from error
    except OSError as error:
        raise CatalogError(f"{error.filename or catalog}: {error.strerror or error}.") from error


def _tidy(folder: Path) -> None:
    # A sealed generation stays even if the commit failed, since only the next run can be sure.
    if not generations.is_sealed(folder):
        shutil.rmtree(folder, ignore_errors=True)
