from pathlib import Path

import click

from indexer.pipeline.operations import index_files
from werkschau.commands import options
from werkschau.reporting import carry_out, exit_status


@click.command("index")
@click.argument("paths", nargs=-1, required=True, type=options.exports)
@options.catalog
@click.option(
    "--source",
    default="main",
    show_default=True,
    callback=options.source_name,
    help="The catalogue that the records come from. Ids are unique within a source.",
)
@click.option("--replace", is_flag=True, help="These files are the whole source.")
@click.option(
    "--once", is_flag=True, help="Pass over files that this source has already taken with --once."
)
@click.option("--not-new", is_flag=True, help="Do not list these titles as new today.")
@click.option(
    "--force",
    is_flag=True,
    help="Take older records, and go on even if a source shrinks much.",
)
@options.dry_run
@options.encoding
@options.report
@options.processes
@options.engine
@options.solr_url
def command(
    paths: tuple[Path, ...],
    catalog: Path,
    source: str,
    replace: bool,
    once: bool,
    not_new: bool,
    force: bool,
    dry_run: bool,
    encoding: str | None,
    report_file: Path | None,
    workers: int | None,
    engine: str | None,
    solr_url: str | None,
) -> None:
    """Add, update and delete records from files, folders and archives."""
    report = carry_out(
        lambda progress: index_files(
            catalog,
            paths,
            source=source,
            replace=replace,
            once=once,
            not_new=not_new,
            force=force,
            dry_run=dry_run,
            encoding=encoding,
            workers=workers,
            progress=progress,
            engine=engine,
            solr_url=solr_url,
        ),
        report_file,
        settings_of=catalog,
    )
    raise SystemExit(exit_status(report))
