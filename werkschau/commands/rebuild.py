from pathlib import Path

import click

from indexer.pipeline.operations import rebuild
from werkschau.commands import options
from werkschau.reporting import carry_out, exit_status


@click.command("rebuild")
@options.catalog
@click.option("--force", is_flag=True, help="Go on even if a source shrinks much.")
@options.dry_run
@options.report
@options.processes
@options.engine
@options.solr_url
def command(
    catalog: Path,
    force: bool,
    dry_run: bool,
    report_file: Path | None,
    workers: int | None,
    engine: str | None,
    solr_url: str | None,
) -> None:
    """Map, group and index again from the stored records."""
    report = carry_out(
        lambda progress: rebuild(
            catalog,
            force=force,
            dry_run=dry_run,
            workers=workers,
            progress=progress,
            engine=engine,
            solr_url=solr_url,
        ),
        report_file,
        settings_of=catalog,
    )
    raise SystemExit(exit_status(report))
