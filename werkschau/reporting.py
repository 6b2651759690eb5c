"""Carries out a run that changes the catalogue, and tells the operator how it went."""

import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

import click
from msgspec.structs import astuple

from indexer.formats.record import Problem
from indexer.pipeline.guards import NOUNS
from indexer.pipeline.progress import Progress
from indexer.pipeline.report import RefusedError, Report, SizeChange
from indexer.pipeline.signals import ignoring
from indexer.store.sources import Size
from werkschau.progress_bars import ProgressBars
from werkschau.settings_check import doubtful_settings
from werkschau.terminal import as_json, counted, despite_lost_output, number, say, tally

REJECTIONS = 3
_LISTED = 20
_WARNINGS_LISTED = 200


class RunBars(ProgressBars):
    """Status 1 says that nothing changed, so from the commit on no signal stops the command."""

    def __init__(self, until_the_end: ExitStack) -> None:
        super().__init__()
        self._until_the_end = until_the_end

    def point_of_no_return(self) -> None:
        self._until_the_end.enter_context(ignoring(signal.SIGINT, signal.SIGTERM))


@contextmanager
def interruptible() -> Iterator[None]:
    """For a step before the commit."""
    # A stopped cron job or service should leave as little behind as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except KeyboardInterrupt:
        raise click.ClickException("Interrupted. The catalogue is as it was.") from None


def carry_out(
    operation: Callable[[Progress], Report],
    report_file: Path | None = None,
    settings_of: Path | None = None,
) -> Report:
    """`settings_of` is the catalogue whose doubtful settings the report is to name."""
    with ExitStack() as until_the_end:
        try:
            with interruptible(), closing(RunBars(until_the_end)) as progress:
                report = operation(progress)
        except RefusedError as refusal:
            _tell_problems(refusal.report, report_file)
            raise
        if settings_of:
            for doubt in doubtful_settings(settings_of, thorough=report.rebuilt):
                report.warn("", doubt)
        _tell_problems(report, report_file)
        to_stderr = report_file == Path("-")
        with despite_lost_output(err=to_stderr):
            for line in summary(report):
                say(line, err=to_stderr)
    return report


def exit_status(report: Report) -> int:
    return REJECTIONS if report.has_rejections else 0


def _tell_problems(report: Report, report_file: Path | None) -> None:
    write_report(report.as_json(), report_file)
    list_problems(report.problems)


def list_problems(problems: list[Problem]) -> None:
    lines, warnings = [], 0
    for problem in problems:
        warnings += problem.scope == "warning"
        # Last week's file earns a warning for each record, and cron would mail them all.
        if problem.scope != "warning" or warnings <= _WARNINGS_LISTED:
            lines.append(_problem_line(problem))
    if (more := warnings - _WARNINGS_LISTED) > 0:
        lines.append(f"... and {counted(more, 'more warning')}; --report lists them all.")
    complain(*lines)


def write_report(report: dict[str, Any], report_file: Path | None) -> None:
    if report_file == Path("-"):
        with despite_lost_output():
            click.echo(as_json(report), nl=False)
    elif report_file is not None:
        try:
            report_file.write_bytes(as_json(report))
        except OSError as error:
            complain(f"The report could not be written to {report_file}: {error.strerror}")


def complain(*lines: str) -> None:
    with despite_lost_output(err=True):
        for line in lines:
            say(line, err=True)


def _problem_line(problem: Problem) -> str:
    place = [problem.file]
    place += [f"record {problem.position}"] if problem.position is not None else []
    place += [f"id {problem.id}"] if problem.id else []
    kind = "warning" if problem.scope == "warning" else "rejected"
    return ": ".join(filter(None, (kind, ", ".join(filter(None, place)), problem.reason)))


def summary(report: Report) -> list[str]:
    indexed = f"{number(report.indexed)} indexed"
    if report.indexed:
        kinds = {"new": report.added, "changed": report.changed, "unchanged": report.unchanged}
        indexed += f" ({tally(kinds)})"
    others = {
        "superseded": report.superseded,
        "deleted": report.deleted,
        "skipped": report.skipped,
        "rejected": report.rejected,
    }
    lines = ["Dry run: nothing was changed."] if report.dry_run else []
    lines.append(f"Read {counted(report.read, 'record')}: {indexed}, {tally(others)}.")
    details = {
        "Holdings records among those skipped": report.holdings,
        "Authority records among those skipped": report.authorities,
        "Authority records removed from the catalogue": report.authorities_removed,
        "Titles removed from the catalogue": report.removed,
        "Deletions that found nothing to delete": report.not_found,
        "Files passed over, as they were taken before": report.files_passed_over,
        "Links to a set or title that the catalogue lacks": report.links_open,
    }
    lines += [f"{label}: {number(count)}." for label, count in details.items() if count]
    lines += [_size_line(size, report.dry_run) for size in report.sizes if _shows(size, report)]
    changes = [f"Merged {', '.join(m.retired)} into {m.work}: {m.title}" for m in report.merges]
    changes += [f"Split {', '.join(s.into)} from {s.work}: {s.title}" for s in report.splits]
    lines += changes[:_LISTED]
    if len(changes) > _LISTED:
        lines.append(f"... and {number(len(changes) - _LISTED)} more; --report lists them all.")
    size = f"{counted(report.records, 'record')} in {counted(report.works, 'work')}"
    return [*lines, f"The catalogue {'would hold' if report.dry_run else 'holds'} {size}."]


def _shows(size: SizeChange, report: Report) -> bool:
    return size.before != Size() and (report.dry_run or size.before != size.after)


def _size_line(size: SizeChange, dry_run: bool) -> str:
    pairs = zip(NOUNS, astuple(size.before), astuple(size.after), strict=True)
    steps = [
        f"from {number(a)} to {number(b)} {noun}"
        for noun, a, b in pairs
        if a != b or (a and dry_run)
    ]
    return f'Source "{size.source}" {"would go" if dry_run else "went"} {", ".join(steps)}.'
