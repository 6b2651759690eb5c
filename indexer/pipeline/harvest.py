"""Harvests one source: fetches its pages, and then takes them and the new position in one run.

The catalogue is not locked while the pages are fetched, which may take hours.
"""

from collections.abc import Iterator
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from indexer import formats
from indexer.formats import Chunk, Problem
from indexer.formats.chunk import CUT_OFF_FILE
from indexer.generation.staleness import digest_of
from indexer.grouping import OVERRIDES_FILE, load_overrides
from indexer.harvesting.address import Address, without_login
from indexer.harvesting.errors import HarvestError
from indexer.harvesting.oai import OVERLAP, Harvester
from indexer.harvesting.pages import Listing, Pages, State, locked_pages
from indexer.harvesting.progress import FetchProgress
from indexer.harvesting.transport import Transport
from indexer.pipeline.foundation import refuse_emptied_store
from indexer.pipeline.loading import Loading
from indexer.pipeline.operations import SOURCE_NAME, catalog_or_stand_in
from indexer.pipeline.progress import Progress
from indexer.pipeline.report import RefusedError, Report
from indexer.pipeline.run import Run, begin_run
from indexer.settings import HarvestSettings
from indexer.store.harvests import Position, position_of, set_position
from indexer.store.reader import StoreReader
from indexer.store.schema import STORE_ERRORS, STORE_FILE, connect, store_failure
from indexer.store.sources import Size


class HarvestProgress(Progress, FetchProgress):
    """Of the fetching, and then of the run."""


class HarvestOptions(NamedTuple):
    full: bool = False
    since: datetime | None = None
    """From when on changes are wanted, unless the store's position is earlier."""
    force: bool = False
    dry_run: bool = False
    workers: int | None = None


class Harvest:
    """If `carry_out` raises, the catalogue is as it was."""

    def __init__(
        self,
        catalog: Path,
        source: str,
        settings: HarvestSettings,
        options: HarvestOptions,
        progress: HarvestProgress,
    ) -> None:
        self._catalog, self._source, self._settings = catalog, source, settings
        self._options, self._progress = options, progress
        # A new key or password leads to the same repository.
        self._repository = digest_of(
            [without_login(settings.url), settings.set, settings.metadata_prefix]
        )
        self._warnings: list[str] = []
        self.was_resumed = False
        self.fetched = State()
        """What has been fetched, even if the harvest then failed."""

    def carry_out(self) -> Report:
        options = self._options
        if not SOURCE_NAME.fullmatch(self._source):
            raise HarvestError('a source is named with letters, digits and "._-"')
        address = Address(self._settings.url)
        refuse_emptied_store(self._catalog, or_missing=not (options.full or options.force))
        # A slip in this file should not show only after hours of fetching.
        load_overrides(self._catalog / OVERRIDES_FILE, lambda name: None)
        with locked_pages(self._catalog, self._source) as pages:
            position = self._stored_position()
            try:
                self._set_out(pages, position)
                self._fetch(address, pages, position)
                report = self._index(pages, position)
            except RefusedError as refusal:
                # The repository may be mended by the next try, so it must be asked again.
                if options.full or not refusal.report.read:
                    pages.clear()
                raise
            finally:
                self.fetched = pages.state
            if not options.dry_run:
                with suppress(OSError):
                    pages.clear()
        return report

    def _stored_position(self) -> Position:
        if not (self._catalog / STORE_FILE).exists():
            return Position()
        try:
            # A first run that was killed may have left a store without tables.
            with closing(connect(self._catalog, create=True)) as connection:
                return position_of(StoreReader(connection), self._source)
        except STORE_ERRORS as error:
            raise store_failure(self._catalog, error) from error

    def _set_out(self, pages: Pages, position: Position) -> None:
        """Go on with the pages of a harvest that was stopped, if it was after the same records."""
        options = self._options
        stored = position.complete_until if position.repository == self._repository else None
        since = None if options.full else min(filter(None, (options.since, stored)), default=None)
        basis = digest_of([self._repository, position])
        if pages.state.basis == basis and pages.state.pages:
            had = pages.state.lists[0].since
            # A first harvest with --from needs no --from to go on.
            is_open = not (since or options.full)
            fits = had == since or is_open or bool(had and since and had < since)
            if fits and pages.are_sound():
                self.was_resumed = True
                records = f"{pages.state.records:,} records"
                self._progress.note(f"going on with an earlier harvest, which fetched {records}")
                return
        if position.repository not in ("", self._repository) and not since:
            self._progress.note("the url, set or metadata_prefix is new, so all is fetched afresh")
        pages.clear()
        pages.save(State(basis, [Listing(since)]))

    def _fetch(self, address: Address, pages: Pages, position: Position) -> None:
        settings, progress = self._settings, self._progress
        is_new = position.repository != self._repository
        with closing(Transport(address, settings, pages.folder, progress)) as transport:
            harvester = Harvester(address, settings, transport, pages, progress)
            harvester.fetch(is_new=is_new, is_full=self._options.full)
        if is_new and not harvester.reports_deletions:
            self._warnings.append(
                "the repository does not report deletions. Run `werkschau harvest --full`"
                " regularly, which removes the records that it no longer has"
            )
        self._warnings += _doubts(pages.state, None if is_new else position.complete_until)

    def _index(self, pages: Pages, position: Position) -> Report:
        options, source, lists = self._options, self._source, pages.state.lists
        with (
            catalog_or_stand_in(self._catalog, dry_run=options.dry_run) as catalog,
            begin_run(
                catalog,
                self._progress,
                create=True,
                force=options.force,
                dry_run=options.dry_run,
                workers=options.workers,
            ) as run,
        ):
            if position_of(run.context.store, source) != position:
                raise HarvestError("another run has replaced the source meanwhile")
            for warning in self._warnings:
                run.context.report.warn(source, warning)
            loading = Loading(
                run, source, replace=options.full, force=options.force, is_harvest=True
            )
            loading.read(self._items(pages), pages.state.records)
            if options.full:
                loading.remove_the_rest(lost=sum(listing.lacking for listing in lists))
            elif not lists[0].since:
                self._warn_of_leftovers(run, loading)
            is_first = position.repository != self._repository and not lists[0].since
            changed = loading.count(may_be_news=not is_first)
            # A set that is empty by mistake may later be filled with records of any date.
            until = lists[-1].began if pages.state.records or lists[0].since else None
            now = datetime.now(UTC).replace(microsecond=0)
            reached = Position(self._repository, until, now, position.harvests + 1)
            set_position(run.context.store, source, reached)
            return run.finish(changed, source)

    def _items(self, pages: Pages) -> Iterator[Chunk | Problem]:
        self._progress.begin("Reading", pages.state.pages, "pages")
        for number, path in enumerate(pages.paths(), 1):
            name = f"{self._source}, page {number}"
            for item in formats.split([path]):
                if isinstance(item, Chunk):
                    # Its only record may be a foreign one, which is no fault of the page's.
                    yield replace(item, file=name, whole_file=False)
                elif item.scope != "file":
                    yield replace(item, file=name)
                # The page came whole, so what looks like a cut is its last record's damage.
                elif item.reason != CUT_OFF_FILE:
                    pages.clear()
                    raise HarvestError(f"page {number} cannot be read: {item.reason}")
            self._progress.advance(1)

    def _warn_of_leftovers(self, run: Run, loading: Loading) -> None:
        had_records = run.guard.before.get(self._source, Size()) != Size()
        if had_records and (missing := len(loading.missing())):
            run.context.report.warn(
                self._source,
                f"the source has records that the repository does not list ({missing:,})."
                " They stay until `werkschau harvest --full` removes them",
            )


def _doubts(state: State, stored: datetime | None) -> Iterator[str]:
    first = state.lists[0]
    if not (first.since or state.records):
        yield "the repository lists no records at all. Check set and metadata_prefix"
    if lacking := sum(listing.lacking for listing in state.lists):
        yield (
            f"the repository announced {state.records + lacking:,} records, but sent"
            f" {state.records:,}. If some are missing, run `werkschau harvest --full`"
        )
    if stored and first.since and first.began and first.began < stored - OVERLAP:
        yield (
            f"the repository's clock has gone back from {stored:%Y-%m-%d %H:%M} to"
            f" {first.began:%Y-%m-%d %H:%M} UTC, so changes may have been missed. Run"
            " `werkschau harvest --full`"
        )
