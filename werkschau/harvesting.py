"""Harvests the sources one after another, and tells the operator how each went."""

import signal
import sys
from contextlib import ExitStack, closing
from datetime import datetime
from pathlib import Path
from time import monotonic
from typing import Any

import msgspec
from msgspec import Struct, field

from indexer.errors import WerkschauError
from indexer.formats.record import Problem
from indexer.harvesting.pages import state_of
from indexer.pipeline.harvest import Harvest, HarvestOptions, HarvestProgress
from indexer.pipeline.report import RefusedError, Report
from indexer.pipeline.signals import ignoring
from indexer.settings import HarvestSettings
from werkschau.reporting import REJECTIONS, RunBars, complain, list_problems, summary, write_report
from werkschau.settings_check import doubtful_settings
from werkschau.terminal import counted, despite_lost_output, number, say

_RECORDS_BETWEEN_LINES = 10_000
_SECONDS_BETWEEN_LINES = 60


class _Outcome(Struct):
    source: str
    error: str = ""
    since: datetime | None = field(default=None, name="from")
    pages: int = 0
    resumed: bool = False
    report: Report | None = None
    """Of a refused run too."""


class _Progress(RunBars, HarvestProgress):
    """A bar on a terminal, and elsewhere a line now and then."""

    def __init__(self, source: str, until_the_end: ExitStack, *, to_stderr: bool) -> None:
        super().__init__(until_the_end)
        self._source, self._to_stderr = source, to_stderr
        self._told_records, self._told_at = 0, monotonic()

    def fetched(self, records: int, total: int | None) -> None:
        if sys.stderr.isatty():
            self.count(f"Fetching {self._source}", records, total)
        elif (
            records // _RECORDS_BETWEEN_LINES > self._told_records // _RECORDS_BETWEEN_LINES
            or monotonic() - self._told_at > _SECONDS_BETWEEN_LINES
        ):
            self._told_records, self._told_at = records, monotonic()
            self.note(f"fetched {number(records)}{f' of {number(total)}' if total else ''} records")

    def note(self, text: str) -> None:
        self.close()
        self.tell(f"{self._source}: {text}.")

    def tell(self, *lines: str) -> None:
        """Not on standard error if it can be helped, since cron mails that."""
        with despite_lost_output(err=self._to_stderr):
            for line in lines:
                say(line, err=self._to_stderr)


def harvest_sources(
    catalog: Path,
    repositories: dict[str, HarvestSettings],
    options: HarvestOptions,
    report_file: Path | None,
) -> int:
    """Returns the exit status."""
    # A stopped cron job or service should leave as little behind as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    outcomes = [_Outcome(source) for source in repositories]
    try:
        for outcome in outcomes:
            settings = repositories[outcome.source]
            _harvest(catalog, outcome, settings, options, to_stderr=report_file == Path("-"))
    except KeyboardInterrupt:
        for outcome in outcomes:
            if not (outcome.report or outcome.error):
                _fail(catalog, outcome, "interrupted")
    with ignoring(signal.SIGINT, signal.SIGTERM):
        total = _sum(outcomes, dry_run=options.dry_run)
        doubts = doubtful_settings(catalog, thorough=total.rebuilt) if total.records else []
        warnings = [Problem("", None, None, doubt, "warning") for doubt in doubts]
        list_problems(warnings)
        total.problems += warnings
        write_report(total.as_json() | {"harvests": list(map(_entry, outcomes))}, report_file)
    if all(outcome.error for outcome in outcomes):
        return 1
    return REJECTIONS if total.has_rejections else 0


def _harvest(
    catalog: Path,
    outcome: _Outcome,
    settings: HarvestSettings,
    options: HarvestOptions,
    *,
    to_stderr: bool,
) -> None:
    with ExitStack() as until_the_end:
        progress = _Progress(outcome.source, until_the_end, to_stderr=to_stderr)
        harvest = Harvest(catalog, outcome.source, settings, options, progress)
        try:
            with closing(progress):
                outcome.report = harvest.carry_out()
        except RefusedError as refusal:
            list_problems(refusal.report.problems)
            _fail(catalog, outcome, str(refusal))
            outcome.report = refusal.report
        except WerkschauError as error:
            _fail(catalog, outcome, str(error))
        except OSError as error:
            _fail(catalog, outcome, f"{error.filename or catalog}: {error.strerror or error}")
        finally:
            outcome.pages, outcome.resumed = harvest.fetched.pages, harvest.was_resumed
            outcome.since = next((listing.since for listing in harvest.fetched.lists), None)
        if outcome.report and not outcome.error:
            list_problems(outcome.report.problems)
            since = outcome.since and outcome.since.astimezone()
            what = f"the changes since {since:%Y-%m-%d %H:%M %Z}" if since else "all records"
            progress.tell(f'Harvested {what} of source "{outcome.source}".')
            progress.tell(*summary(outcome.report))


def _fail(catalog: Path, outcome: _Outcome, reason: str) -> None:
    outcome.error = reason.rstrip(".")
    message = f'Error: Source "{outcome.source}" was not harvested: {outcome.error}.'
    if kept := state_of(catalog, outcome.source).records:
        message += f" The next harvest goes on after the {counted(kept, 'record')} fetched so far."
    complain(message)


def _sum(outcomes: list[_Outcome], *, dry_run: bool) -> Report:
    """As one report. Like that of a refused `index`, it counts what a refused run had read."""
    total = Report(dry_run=dry_run)
    size = 0, 0
    for outcome in outcomes:
        if report := outcome.report:
            for name, count in report.counts().items():
                setattr(total, name, getattr(total, name) + count)
            size = size if outcome.error else (report.records, report.works)
            total.rebuilt |= report.rebuilt and not outcome.error
            total.problems += report.problems
            total.sizes += report.sizes
            total.merges += report.merges
            total.splits += report.splits
        if outcome.error:
            total.problems.append(Problem(outcome.source, None, None, outcome.error, "file"))
    total.records, total.works = size
    return total


def _entry(outcome: _Outcome) -> dict[str, Any]:
    entry = dict(msgspec.to_builtins(msgspec.structs.replace(outcome, report=None)))
    del entry["report"]
    return entry | {"counts": outcome.report.counts() if outcome.report else None}
