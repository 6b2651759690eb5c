from itertools import groupby
from pathlib import Path

import click

from werkschau.catalog import open_catalog
from werkschau.commands import options
from werkschau.terminal import counted, number, say, say_json


@click.command("check")
@options.catalog
@click.option("--source", help="Only the records of this source.")
@options.as_json
@click.option("--csv", "is_csv", is_flag=True, help="Print CSV, for a spreadsheet.")
@options.locale
def command(catalog: Path, source: str | None, as_json: bool, is_csv: bool, locale: str) -> None:
    """List faults in the records, to be mended in the library's own system."""
    from indexer.query.checks import CHECKS, faults
    from werkschau.desk.wording import translator
    from werkschau.fault_table import as_csv

    if as_json and is_csv:
        raise click.UsageError("Give --json or --csv, not both.")
    with open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        sources = [status.name for status in snapshot.store.sources()]
        if source is not None and source not in sources:
            raise click.BadParameter(f"choose from {', '.join(sources)}", param_hint="--source")
        found = faults(snapshot, source)
    translate = translator(locale)
    if as_json:
        say_json(
            [
                {"check": f.check, "record": str(f.record), "message": f.message(translate)}
                for f in found
            ]
        )
    elif is_csv:
        click.echo(as_csv(found, translate), nl=False)
    else:
        for name, group in groupby(found, lambda fault: fault.check):
            alike = list(group)
            say(f"{translate(CHECKS[name].label)} ({number(len(alike))})")
            say(translate(CHECKS[name].advice))
            for fault in alike:
                say(f"  {fault.record}  {fault.message(translate)}")
            say()
        say(f"{counted(len(found), 'fault')} found.", err=True)
