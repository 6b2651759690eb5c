"""The three ways to change a catalogue: index files, delete records, rebuild."""

import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Unpack

from indexer import formats
from indexer.engines.choice import EngineOptions
from indexer.errors import WerkschauError
from indexer.formats.files import last_written
from indexer.formats.record import Problem
from indexer.grouping import OVERRIDES_FILE
from indexer.mappings.outcomes import AUTHORITY_PREFIX, HOLDINGS_PREFIX
from indexer.model.description import RecordKey
from indexer.pipeline.foundation import refuse_emptied_store
from indexer.pipeline.loading import Loading
from indexer.pipeline.progress import Progress
from indexer.pipeline.report import Report
from indexer.pipeline.run import Run, begin_run
from indexer.pipeline.taken_files import TakenFiles
from indexer.settings import SETTINGS_FILE
from indexer.store.authorities import StoredAuthorities
from indexer.store.harvests import forget_position
from indexer.store.reader import StoreReader
from indexer.store.schema import STORE_FILE, Kind
from indexer.store.sources import Sources

SOURCE_NAME = re.compile(r"\w[\w.-]*")
_BYTES_PER_RECORD = 1000


def index_files(
    catalog: str | Path,
    paths: str | Path | Iterable[str | Path],
    *,
    source: str = "main",
    replace: bool = False,
    once: bool = False,
    not_new: bool = False,
    force: bool = False,
    dry_run: bool = False,
    encoding: str | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
    **engine: Unpack[EngineOptions],
) -> Report:
    """Add, update and delete the records in these files, folders and archives, in their order.

    With `replace` they are the whole of `source`. With `once`, files that it has taken so before
    are passed over. With `not_new`, the library has had their titles before. If it raises, the
    catalogue is as it was.
    """
    catalog = Path(catalog)
    files = [Path(paths)] if isinstance(paths, str | Path) else list(map(Path, paths))
    if not SOURCE_NAME.fullmatch(source):
        raise WerkschauError(
            f'A source is named with letters, digits and "._-", unlike "{source}".'
        )
    for path in files:
        if not path.exists():
            raise WerkschauError(f"{path} does not exist.")
    encoding = encoding and formats.check_encoding(encoding)
    refuse_emptied_store(catalog, or_missing=not (replace or force))
    with (
        catalog_or_stand_in(catalog, dry_run=dry_run) as folder,
        begin_run(
            folder,
            progress or Progress(),
            create=True,
            force=force,
            dry_run=dry_run,
            workers=workers,
            **engine,
        ) as run,
    ):
        context = run.context
        _warn_of_stray_source(run, source, Sources(context.store).names())
        taken = TakenFiles(context, source)
        if once:
            files = taken.still_to_take(files, all_or_none=replace)
        replace = replace and not context.report.files_passed_over
        loading = Loading(run, source, replace=replace, force=force)
        size = formats.total_size(files)
        context.progress.begin("Reading", size, "bytes")
        items = formats.split(files, encoding, context.progress.advance)
        loading.read(items, size // _BYTES_PER_RECORD)
        if replace:
            loading.remove_the_rest()
            _forget_harvests(run, source)
        changed = loading.count(may_be_news=not not_new, exported=last_written(files))
        taken.remember(loading.intake.files)
        return run.finish(changed, source)


def delete_records(
    catalog: str | Path,
    names: Iterable[str],
    *,
    source: str | None = None,
    dry_run: bool = False,
    progress: Progress | None = None,
) -> Report:
    """Delete records, each named as "SOURCE:ID" or by its bare id (within `source`, if given)."""
    with begin_run(Path(catalog), progress or Progress(), dry_run=dry_run) as run:
        store, report = run.context.store, run.context.report
        wanted = {name: _record_to_delete(store, name, source) for name in dict.fromkeys(names)}
        for position, (name, key) in enumerate(wanted.items(), 1):
            report.read += 1
            if key is None:
                report.rejected += 1
                report.problems.append(Problem("", position, name, "there is no such record"))
            else:
                report.deleted += 1
        run.remove(store.numbers({key for key in wanted.values() if key}))
        return run.finish(run.count())


def rebuild(
    catalog: str | Path,
    *,
    force: bool = False,
    dry_run: bool = False,
    workers: int | None = None,
    progress: Progress | None = None,
    **engine: Unpack[EngineOptions],
) -> Report:
    """Map, group and index all stored records again. Work ids stay."""
    with begin_run(
        Path(catalog),
        progress or Progress(),
        rebuild=True,
        force=force,
        dry_run=dry_run,
        workers=workers,
        **engine,
    ) as run:
        report = run.finish(run.count())
    report.indexed = report.unchanged = report.records
    report.rejected = sum(problem.scope == "record" for problem in report.problems)
    report.read = report.indexed + report.rejected
    return report


def _record_to_delete(store: StoreReader, name: str, source: str | None) -> RecordKey | None:
    """An id means another kind of record only if no title, not even a deleted one, has had it."""
    if key := store.resolve(name, (Kind.TITLE, Kind.HOLDINGS), source=source):
        return key
    prefix, _, rest = name.partition(":")
    for within, record_id in ((source, name), (prefix, rest)):
        had = any(within in (None, k.source) for k in store.keys_with_id(record_id, tuple(Kind)))
        if (had and not record_id.startswith(AUTHORITY_PREFIX)) or source not in (None, within):
            continue
        if key := store.resolve(HOLDINGS_PREFIX + record_id, (Kind.HOLDINGS,), source=within):
            return key
        if key := _authority_to_delete(store, record_id, within):
            return key
    return None


def _authority_to_delete(store: StoreReader, name: str, source: str | None) -> RecordKey | None:
    number = name.removeprefix(AUTHORITY_PREFIX)
    stored = StoredAuthorities(store)
    found = stored.with_id(source, AUTHORITY_PREFIX + number) or stored.with_id(
        source, AUTHORITY_PREFIX + number.replace(" ", "")
    )
    keys = [RecordKey(*key) for key, record in found.items() if record.digest]
    keys = [key for key in keys if key.id == name] or keys
    if len(keys) > 1:
        choices = " or ".join(f'"{key}"' for key in keys)
        raise WerkschauError(f"Several authority records have the number {name}. Write {choices}.")
    return keys[0] if keys else None


def _warn_of_stray_source(run: Run, source: str, known: list[str]) -> None:
    """A job that forgets or mistypes --source would enter every record a second time."""
    sizes = run.guard.before
    known = [
        n for n in known if n == source or n not in sizes or sizes[n].titles + sizes[n].holdings
    ]
    alike = [name for name in known if source == "main" or name.casefold() == source.casefold()]
    if alike and source not in known:
        reason = (
            f'this run begins a new source, "{source}". If the files belong to'
            f' "{alike[0]}" or another source, their records are now there twice: remove the new'
            " source, and index them with --source"
        )
        run.context.report.warn(str(run.catalog), reason)


def _forget_harvests(run: Run, source: str) -> None:
    """A dump may be older than the last harvest, and so undo changes that would not come again."""
    if forget_position(run.context.store, source) and run.context.settings.source(source).harvest:
        run.context.report.warn(
            source,
            "its next harvest fetches all records again, unless you give it the day of this"
            " export with --from",
        )


@contextmanager
def catalog_or_stand_in(catalog: Path, *, dry_run: bool) -> Iterator[Path]:
    """A dry run must not begin a catalogue."""
    if not dry_run or (catalog / STORE_FILE).exists():
        yield catalog
        return
    with tempfile.TemporaryDirectory() as folder:
        for name in (SETTINGS_FILE, OVERRIDES_FILE):
            if (catalog / name).exists():
                (Path(folder) / name).write_bytes((catalog / name).read_bytes())
        yield Path(folder)
