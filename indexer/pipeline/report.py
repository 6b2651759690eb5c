"""What a run did."""

from typing import Any

import msgspec
from msgspec import Struct, field

from indexer.errors import WerkschauError
from indexer.formats.record import Problem
from indexer.store.sources import Size


class Merge(Struct, frozen=True):
    work: str
    title: str
    retired: tuple[str, ...]
    """The ids that now redirect to `work`."""


class Split(Struct, frozen=True):
    work: str
    title: str
    into: tuple[str, ...]
    """The other works that its records went to."""


class SizeChange(Struct, frozen=True):
    source: str
    before: Size
    after: Size


class Report(Struct, kw_only=True):
    """`indexed`, `superseded`, `deleted`, `skipped` and `rejected` add up to `read`."""

    read: int = 0
    indexed: int = 0
    superseded: int = 0
    deleted: int = 0
    skipped: int = 0
    rejected: int = 0
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    """These three add up to `indexed`."""
    holdings: int = 0
    """Those of the skipped records whose copies went to a title."""
    authorities: int = 0
    """The authority records among the skipped ones, with their deletions and redirects."""
    authorities_removed: int = 0
    removed: int = 0
    """The titles that left the catalogue, by a deletion or because a replacement lacks them."""
    not_found: int = 0
    """Those of the deletions that found nothing to delete."""
    files_passed_over: int = 0
    """By `--once`."""
    links_open: int = 0
    """The records of this run that name a set or title which the catalogue lacks."""
    records: int = 0
    works: int = 0
    """The size of the whole catalogue after the run."""
    dry_run: bool = False
    rebuilt: bool = False
    """Whether all stored records were mapped anew."""
    problems: list[Problem] = field(default_factory=list)
    sizes: list[SizeChange] = field(default_factory=list)
    """Of the source that was read, and of any other whose size has changed."""
    merges: list[Merge] = field(default_factory=list)
    splits: list[Split] = field(default_factory=list)

    @property
    def has_rejections(self) -> bool:
        return any(problem.scope != "warning" for problem in self.problems)

    def counts(self) -> dict[str, int]:
        return {name: value for name, value in self.as_json().items() if type(value) is int}

    def as_json(self) -> dict[str, Any]:
        return dict(msgspec.to_builtins(self))

    def warn(self, file: str, reason: str) -> None:
        self.problems.append(Problem(file, None, None, reason, "warning"))


class RefusedError(WerkschauError):
    """A run was given up after reading; its report says what it had found."""

    def __init__(self, message: str, report: Report) -> None:
        super().__init__(message)
        self.report = report
