from datetime import UTC, datetime
from pathlib import Path

import click

from indexer.settings import SETTINGS_FILE, HarvestSettings, load_settings
from indexer.settings.doubts import entry_name, suggestion
from werkschau.commands import options


@click.command("harvest")
@options.catalog
@click.option(
    "--source",
    "names",
    multiple=True,
    callback=lambda context, option, names: [
        options.source_name(context, option, n) for n in names
    ],
    help="Harvest only this source; may be repeated.  [default: all that have `harvest`]",
)
@click.option("--full", is_flag=True, help="Fetch all records, and remove those that are gone.")
@click.option(
    "--from",
    "since",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="Fetch the changes since this day, such as that of a dump you have indexed.",
)
@click.option("--force", is_flag=True, help="Go on even if a source shrinks much.")
@options.dry_run
@options.report
@options.processes
def command(
    catalog: Path,
    names: list[str],
    full: bool,
    since: datetime | None,
    force: bool,
    dry_run: bool,
    report_file: Path | None,
    workers: int | None,
) -> None:
    """Fetch and index what has changed in the library's system, by OAI-PMH."""
    # Imported here, so that the commands which fetch nothing start sooner.
    from indexer.pipeline.harvest import HarvestOptions
    from werkschau.harvesting import harvest_sources

    if since and full:
        raise click.UsageError("--full fetches all records, so it takes no --from.")
    if since and not (since.year > 1970 and since <= datetime.now()):
        raise click.BadParameter("name a day between 1971 and today", param_hint="--from")
    wishes = HarvestOptions(full, since and since.astimezone(UTC), force, dry_run, workers)
    raise SystemExit(harvest_sources(catalog, _repositories(catalog, names), wishes, report_file))


def _repositories(catalog: Path, names: list[str]) -> dict[str, HarvestSettings]:
    sources = load_settings(catalog).sources
    known = {name: source.harvest for name, source in sources.items() if source.harvest}
    for name in names or ([] if known else ["main"]):
        if name not in known:
            which = f'Source "{name}" has no' if names else "No source has a"
            advice = suggestion(name, known) or (
                f" Write under [{entry_name('sources', name)}]:"
                ' harvest = { url = "https://example.org/oai" }'
            )
            raise click.ClickException(f"{which} repository in {catalog / SETTINGS_FILE}.{advice}")
    return {name: known[name] for name in names or known}
