from pathlib import Path

import click

from indexer.formats import write_template
from webapp.i18n import LOCALES
from werkschau.terminal import say


@click.command("template")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--catalog", hidden=True, expose_value=False)
@click.option(
    "--locale",
    type=click.Choice(LOCALES),
    default="de",
    show_default=True,
    help="Language of the headings.",
)
def command(file: Path, locale: str) -> None:
    """Write an empty sheet for titles entered by hand: FILE ends in .xlsx, .csv or .tsv."""
    write_template(file, locale)
    say(f"Wrote {file}. Fill in a row for each title, then run `werkschau index {file}`.")
