"""The files that some paths stand for."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from indexer.formats.archives import describe_error, is_passed_over
from indexer.formats.record import Problem


def walk(paths: Iterable[Path]) -> Iterator[Path | Problem]:
    """Paths in the order given, and a folder's files in name order."""
    for path in map(Path, paths):
        found = False
        for entry in _walk(path, frozenset()):
            found = True
            yield entry
        if not found:
            yield Problem(printable(path), None, None, "the folder holds no files", "warning")


def total_size(paths: Iterable[Path]) -> int:
    total = 0
    for entry in walk(paths):
        if isinstance(entry, Path):
            with suppress(OSError):
                total += entry.stat().st_size
    return total


def last_written(paths: Iterable[Path]) -> datetime | None:
    times = []
    for entry in walk(paths):
        if isinstance(entry, Path):
            with suppress(OSError, OverflowError, ValueError):
                times.append(datetime.fromtimestamp(entry.stat().st_mtime, UTC))
    return max(times, default=None)


def printable(path: Path) -> str:
    """A name from an old file server may not be UTF-8, and must still go into a report."""
    return str(path).encode(errors="surrogateescape").decode(errors="replace")


def _walk(path: Path, above: frozenset[Path]) -> Iterator[Path | Problem]:
    try:
        entries = sorted(path.iterdir(), key=lambda entry: entry.name) if path.is_dir() else None
        # A pipe is read when it is named, but one that lies in a folder would wait for ever.
        is_special = entries is None and bool(above) and path.exists() and not path.is_file()
    except OSError as error:
        yield Problem(printable(path), None, None, describe_error(error), "file")
        return
    if entries is None:
        if not is_special:
            yield path
    elif (real := path.resolve()) not in above:
        for entry in entries:
            if not is_passed_over(entry.name):
                yield from _walk(entry, above | {real})
