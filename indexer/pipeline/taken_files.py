"""`index --once`: passes over the files that a source has taken before."""

import hashlib
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path

from indexer.formats.files import printable, walk
from indexer.formats.record import Problem
from indexer.pipeline.context import RunContext
from indexer.store.sources import Sources


class TakenFiles:
    def __init__(self, context: RunContext, source: str) -> None:
        self._sources, self._report = Sources(context.store), context.report
        self._source = source
        self._digests: dict[Path, str] = {}

    def still_to_take(self, paths: Sequence[Path], *, all_or_none: bool) -> list[Path]:
        """A full dump is `all_or_none`: to pass over one of its files would remove records."""
        files, fresh, seen = [], [], set()
        for entry in walk(paths):
            if isinstance(entry, Problem):
                self._report.problems.append(entry)
                continue
            files.append(entry)
            digest = self._digest(entry)
            if not digest or not (digest in seen or self._sources.has_taken(self._source, digest)):
                fresh.append(entry)
            seen.add(digest)
        wanted = files if fresh and all_or_none else fresh
        self._report.files_passed_over = len(files) - len(wanted)
        return wanted

    def remember(self, gave_records: Collection[str]) -> None:
        """All but the files of which nothing could be read, which may go better next time.

        One that was read in part is remembered, lest it revive that part night after night.
        """
        broken = {problem.file for problem in self._report.problems if problem.scope == "file"}
        failed = _with_containers(broken) - _with_containers(gave_records)
        taken = (digest for path, digest in self._digests.items() if printable(path) not in failed)
        self._sources.note_taken(self._source, taken)

    def _digest(self, path: Path) -> str:
        """Empty for a file that cannot be read, which the readers then report."""
        with suppress(OSError):
            if path.exists() and not path.is_file():
                self._report.warn(printable(path), "--once cannot remember what comes from a pipe")
                return ""
            with path.open("rb") as file:
                self._digests[path] = hashlib.file_digest(file, "sha256").hexdigest()
        return self._digests.get(path, "")


def _with_containers(names: Collection[str]) -> set[str]:
    """The member "a.zip!b.xml" speaks for "a.zip" too."""
    return {name[:end] for name in names for end, mark in enumerate(f"{name}!") if mark == "!"}
