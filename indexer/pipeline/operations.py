"""The three ways to change a catalogue: index files, delete records, rebuild."""

import re
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Unpack

from indexer import formats
from indexer.engines.choice import EngineOptions
from indexer.errors import WerkschauError
from indexer.formats.record import Problem
from indexer.grouping import OVERRIDES_FILE
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.model.description import RecordKey
from indexer.pipeline.progress import Progress
from indexer.pipeline.reading import ReadTask, read_chunk
from indexer.pipeline.report import RefusedError, Report
from indexer.pipeline.run import Run, begin_run
from indexer.settings import SETTINGS_FILE
from indexer.store.reader import StoreReader
from indexer.store.schema import STORE_FILE, Kind

SOURCE_NAME = re.compile(r"\w[\w.-]*")
MAX_SHRINKAGE = 0.2
_BYTES_PER_RECORD = 1000


def index_files(
    catalog: str | Path,
    paths: str | Path | Iterable[str | Path],
    *,
    source: str = "main",
    replace: bool = False,
    force: bool = False,
    dry_run: bool = False,
    encoding: str | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
    **engine: Unpack[EngineOptions],
) -> Report:
    """Add, update and delete the records in these files, folders and archives, in their order.

    With `replace` they are the whole of `source`. If it raises, the catalogue is as it was.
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
    with ExitStack() as cleanup:
        if dry_run and not (catalog / STORE_FILE).exists():
            stand_in = cleanup.enter_context(tempfile.TemporaryDirectory())
            catalog = _with_settings_of(catalog, Path(stand_in))
        with begin_run(
            catalog, progress or Progress(), create=True, dry_run=dry_run, workers=workers, **engine
        ) as run:
            titles_before = run.context.store.count_titles(source)
            _read_files(run, files, source, encoding, even_older=replace or force)
            if replace:
                _remove_the_rest(run, source, force=force)
            changed = run.intake.finish()
            _check(run, source, titles_before, replace=replace, force=force)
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
        run.intake.remove(store.numbers({key for key in wanted.values() if key}))
        return run.finish(run.intake.finish())


def rebuild(
    catalog: str | Path,
    *,
    workers: int | None = None,
    progress: Progress | None = None,
    **engine: Unpack[EngineOptions],
) -> Report:
    """Map, group and index all stored records again. Work ids stay."""
    with begin_run(
        Path(catalog), progress or Progress(), rebuild=True, workers=workers, **engine
    ) as run:
        report = run.finish(run.intake.finish())
    report.indexed = report.unchanged = report.records
    report.rejected = sum(problem.scope == "record" for problem in report.problems)
    report.read = report.indexed + report.rejected
    return report


def _record_to_delete(store: StoreReader, name: str, source: str | None) -> RecordKey | None:
    """An id means holdings only if no title, not even a deleted one, has had it."""
    if key := store.resolve(name, (Kind.TITLE, Kind.HOLDINGS), source=source):
        return key
    prefix, _, rest = name.partition(":")
    for within, record_id in ((source, name), (prefix, rest)):
        had = any(within in (None, k.source) for k in store.keys_with_id(record_id, tuple(Kind)))
        if had or source not in (None, within):
            continue
        if key := store.resolve(HOLDINGS_PREFIX + record_id, (Kind.HOLDINGS,), source=within):
            return key
    return None


def _read_files(
    run: Run, files: Sequence[Path], source: str, encoding: str | None, *, even_older: bool
) -> None:
    context = run.context
    size = formats.total_size(files)
    context.progress.begin("Reading", size, "bytes")
    unchanged_in = run.catalog if run.builds_on_last_run else None
    tasks = (
        ReadTask(
            item,
            source,
            context.settings.source(source),
            context.store.dictionary(source),
            unchanged_in,
        )
        for item in formats.split(files, encoding, context.progress.advance)
    )
    for result in context.workers.map(read_chunk, tasks, size // _BYTES_PER_RECORD):
        run.intake.take(source, result, even_older=even_older)


def _remove_the_rest(run: Run, source: str, *, force: bool) -> None:
    report = run.context.report
    missing = [n for n in run.context.store.live_numbers(source) if not run.intake.has_arrived(n)]
    nameless = [p for p in report.problems if p.scope == "record" and not p.id]
    too_many = len(missing) > MAX_SHRINKAGE * run.context.store.count_titles(source) + len(nameless)
    if missing and nameless and not (force or too_many):
        report.warn(
            nameless[0].file,
            f"records that the files lack ({len(missing):,}) were kept, as a rejected record"
            " without a readable id may be any of them (--force removes them)",
        )
    else:
        run.intake.remove(missing)


def _check(run: Run, source: str, titles_before: int, *, replace: bool, force: bool) -> None:
    report = run.context.report
    broken = [problem.file for problem in report.problems if problem.scope == "file"]
    titles = run.context.store.count_titles(source)
    sizes = f'source "{source}" would go from {titles_before:,} to {titles:,} records'
    if replace and not force and broken:
        raise RefusedError(
            f"Not replaced: {broken[0]} is cut off or unreadable, and {sizes}."
            " --force replaces it all the same.",
            report,
        )
    if replace and not force and titles < titles_before - titles_before * MAX_SHRINKAGE:
        raise RefusedError(
            f"Not replaced: {sizes}, which is {1 - titles / titles_before:.0%} fewer."
            " --force replaces it all the same.",
            report,
        )
    if broken and not report.read:
        raise RefusedError("Nothing was indexed: no file holds records that can be read.", report)


def _with_settings_of(catalog: Path, stand_in: Path) -> Path:
    for name in (SETTINGS_FILE, OVERRIDES_FILE):
        if (catalog / name).exists():
            (stand_in / name).write_bytes((catalog / name).read_bytes())
    return stand_in
