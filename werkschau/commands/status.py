import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import click

from indexer.query.status import CatalogStatus, HarvestState, SourceState, read_status
from indexer.store.mirrors import with_mirror_remedy
from werkschau.commands import options
from werkschau.settings_check import doubtful_settings
from werkschau.terminal import counted, number, say, say_json, tally

_COUNTS_SHOWN = ("read", "added", "changed", "removed", "rejected")
_SECONDS = {"s": 1, "m": 60, "h": 3600, "": 3600, "d": 86_400, "w": 604_800}


def _duration(
    context: click.Context, option: click.Parameter, text: str | None
) -> timedelta | None:
    if text is None:
        return None
    if not (found := re.fullmatch(r"(\d{1,7}(?:\.\d+)?) ?([smhdw]?)", text.strip().lower())):
        raise click.BadParameter("write a duration such as 90m, 26h or 7d")
    return timedelta(seconds=float(found[1]) * _SECONDS[found[2]])


@click.command("status")
@options.catalog
@click.option(
    "--max-age",
    callback=_duration,
    metavar="DURATION",
    help="Exit with 1 if a source's last run is older: 90m, 26h, 7d. Plain numbers are hours.",
)
@click.option(
    "--max-quiet",
    callback=_duration,
    metavar="DURATION",
    help="Exit with 1 if a source has brought no new or changed record for longer.",
)
@click.option("--source", "watched", multiple=True, help="Watch the age of only these sources.")
@options.as_json
def command(
    catalog: Path,
    max_age: timedelta | None,
    max_quiet: timedelta | None,
    watched: tuple[str, ...],
    as_json: bool,
) -> None:
    """Show the sources, their counts and last runs, and the state of the index."""
    status = read_status(catalog)
    if as_json:
        say_json(status)
    else:
        _print(status)
    failures = [status.index_problem] if not status.index_usable else []
    failures += [status.store_problem] if status.store_problem not in ("", *failures) else []
    failures = with_mirror_remedy(catalog, failures)
    for doubt in doubtful_settings(catalog):
        say(f"warning: {doubt}", err=True)
    if status.index_usable and status.index_problem:
        say(f"warning: {status.index_problem}", err=True)
    harvests = {harvest.source: harvest for harvest in status.harvests}
    known = {source.name for source in status.sources} | harvests.keys()
    failures += [f'There is no source "{name}".' for name in watched if name not in known]
    for source in status.sources:
        is_harvested = source.name in harvests
        # A source that was emptied on purpose gets no more runs.
        if source.name in watched if watched else source.records > 0 or is_harvested:
            failures += _overdue(source, None if is_harvested else max_age, max_quiet)
    for name, harvest in harvests.items():
        # A run of `index` must not hide that the harvest keeps failing.
        if max_age is not None and (name in watched or not watched):
            last = harvest.last_harvest
            if not last or datetime.now(UTC) - last > max_age:
                failures.append(f'Source "{name}" is stale: {_last_harvest(harvest)}.')
    if failures:
        raise click.ClickException("\n".join(failures))


def _overdue(
    source: SourceState, max_age: timedelta | None, max_quiet: timedelta | None
) -> list[str]:
    now, failures = datetime.now(UTC), []
    if max_age is not None and now - source.last_run > max_age:
        failures.append(
            f'Source "{source.name}" is stale: its last run was {_time(source.last_run)}.'
        )
    if max_quiet is not None and (not source.last_change or now - source.last_change > max_quiet):
        failures.append(f'Source "{source.name}" is quiet: {_last_change(source)}.')
    return failures


def _last_change(source: SourceState) -> str:
    if source.last_change is None:
        return "it has never brought a record"
    return f"it last brought a change {_time(source.last_change)}"


def _last_harvest(harvest: HarvestState) -> str:
    if harvest.last_harvest is None:
        return "it has never been harvested"
    return f"its last harvest was {_time(harvest.last_harvest)}"


def _print(status: CatalogStatus) -> None:
    works = f" in {counted(status.works, 'work')}" if status.works is not None else ""
    records = counted(status.records, "record")
    say(f"Format {status.format}, engine {status.engine}, {records}{works}")
    if mirror := status.mirror:
        when = f", current as of {_time(mirror.current_at)}" if mirror.current_at else ""
        say(f"A read-only mirror of {mirror.original}{when}")
    width = max((len(source.name) for source in status.sources), default=0)
    for source in status.sources:
        last = tally({name: source.last_counts[name] for name in _COUNTS_SHOWN})
        size = f"{source.name:{width}}  {number(source.records):>10} records"
        if source.authorities:
            size += f", {counted(source.authorities, 'authority record')}"
        say(f"{size}  last run {_time(source.last_run)}: {last}; {_last_change(source)}")
    for harvest in status.harvests:
        facts = [_last_harvest(harvest)]
        if harvest.complete_until:
            facts.append(f"it has the repository's changes until {_time(harvest.complete_until)}")
        if harvest.fetched:
            facts.append(f"an unfinished harvest has fetched {counted(harvest.fetched, 'record')}")
        say(f'Source "{harvest.source}": {"; ".join(facts)}.')


def _time(moment: datetime) -> str:
    return moment.astimezone().strftime("%Y-%m-%d %H:%M %Z")
