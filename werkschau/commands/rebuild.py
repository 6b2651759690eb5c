from pathlib import Path

import click

from indexer.build.operations import rebuild
from werkschau.commands import options
from werkschau.reporting import carry_out, exit_status


@click.command("rebuild")
@options.catalog
@options.report
@options.processes
def command(catalog: Path, report_file: Path | None, workers: int | None) -> None:
    """Map, group and index again from the stored records."""
    report = carry_out(
        lambda progress: rebuild(catalog, workers=workers, progress=progress), report_file
    )
    raise SystemExit(exit_status(report))
