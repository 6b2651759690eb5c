"""Carries out a run that changes the catalogue, and tells the operator how it went."""

import signal
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import click

from indexer.formats.record import Problem
from indexer.pipeline.progress import Progress
from indexer.pipeline.report import RefusedError, Report
from werkschau.progress_bars import ProgressBars
from werkschau.terminal import as_json, counted, number, say, tally

REJECTIONS = 3
_LISTED = 20
_WARNINGS_LISTED = 200


def carry_out(operation: Callable[[Progress], Report], report_file: Path | None = None) -> Report:
    # A stopped cron job or service should leave as little behind as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with closing(ProgressBars()) as progress:
            report = operation(progress)
    except RefusedError as refusal:
        _tell_problems(refusal.report, report_file)
        raise
    except KeyboardInterrupt:
        raise click.ClickException("Interrupted. The catalogue is as it was.") from None
    _tell_problems(report, report_file)
    for line in _summary(report):
        say(line, err=report_file == Path("-"))
    return report


def exit_status(report: Report) -> int:
    return REJECTIONS if report.has_rejections else 0


def _tell_problems(report: Report, report_file: Path | None) -> None:
    warnings = 0
    for problem in report.problems:
        warnings += problem.scope == "warning"
        # Last week's file earns a warning for each record, and cron would mail them all.
        if problem.scope != "warning" or warnings <= _WARNINGS_LISTED:
            say(_problem_line(problem), err=True)
    if (more := warnings - _WARNINGS_LISTED) > 0:
        say(f"... and {counted(more, 'more warning')}; --report lists them all.", err=True)
    if report_file == Path("-"):
        click.echo(as_json(report.as_json()), nl=False)
    elif report_file is not None:
        try:
            report_file.write_bytes(as_json(report.as_json()))
        except OSError as error:
            # Not a failure: status 1 would say that the catalogue is as it was.
            say(f"The report could not be written to {report_file}: {error.strerror}", err=True)


def _problem_line(problem: Problem) -> str:
    place = [problem.file]
    place += [f"record {problem.position}"] if problem.position is not None else []
    place += [f"id {problem.id}"] if problem.id else []
    kind = "warning" if problem.scope == "warning" else "rejected"
    return f"{kind}: {', '.join(filter(None, place))}: {problem.reason}"


def _summary(report: Report) -> list[str]:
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
        "Titles removed from the catalogue": report.removed,
        "Links to a set or title that the catalogue lacks": report.links_open,
    }
    lines += [f"{label}: {number(count)}." for label, count in details.items() if count]
    changes = [f"Merged {', '.join(m.retired)} into {m.work}: {m.title}" for m in report.merges]
    changes += [f"Split {', '.join(s.into)} from {s.work}: {s.title}" for s in report.splits]
    lines += changes[:_LISTED]
    if len(changes) > _LISTED:
        lines.append(f"... and {number(len(changes) - _LISTED)} more; --report lists them all.")
    size = f"{counted(report.records, 'record')} in {counted(report.works, 'work')}"
    return [*lines, f"The catalogue {'would hold' if report.dry_run else 'holds'} {size}."]
