import sys
from pathlib import Path

import click

from indexer.errors import WerkschauError
from indexer.pipeline.operations import delete_records
from indexer.textfiles import typed_text
from werkschau.commands import options
from werkschau.reporting import carry_out, exit_status


@click.command("delete")
@click.argument("records", nargs=-1)
@options.catalog
@click.option(
    "--file",
    "id_file",
    type=click.Path(exists=True, dir_okay=False, allow_dash=True, path_type=Path),
    help="A file with one record to a line; - is standard input.",
)
@click.option("--source", callback=options.source_name, help="The source of the bare ids.")
@options.dry_run
@options.report
def command(
    records: tuple[str, ...],
    catalog: Path,
    id_file: Path | None,
    source: str | None,
    dry_run: bool,
    report_file: Path | None,
) -> None:
    """Delete RECORDS, each given as SOURCE:ID or by its bare id."""
    if not records and id_file is None:
        raise click.UsageError("Name the records to delete, or a --file of them.")
    names = list(records)
    if id_file is not None:
        data = sys.stdin.buffer.read() if id_file == Path("-") else id_file.read_bytes()
        try:
            text = typed_text(data)
        except UnicodeDecodeError as error:
            raise WerkschauError(f"{id_file}: {error}") from error
        # A column saved from a spreadsheet may bring quotes and separators.
        lines = (line.strip().strip(",;").strip('"').strip() for line in text.splitlines())
        names += [line for line in lines if line and not line.startswith("#")]
    report = carry_out(
        lambda progress: delete_records(
            catalog, names, source=source, dry_run=dry_run, progress=progress
        ),
        report_file,
    )
    raise SystemExit(exit_status(report))
