from itertools import islice
from pathlib import Path

import click

from indexer.query import inspection
from webapp.i18n import translator
from werkschau.catalog import open_catalog
from werkschau.commands import options
from werkschau.commands.explain import evidence_line, record_line
from werkschau.terminal import counted, say


@click.command("review")
@options.catalog
@click.option("--only", type=click.Choice(["merges", "misses"]), help="List only one kind.")
@click.option("--limit", type=click.IntRange(min=1), help="Stop after this many.")
@options.locale
def command(catalog: Path, only: str | None, limit: int | None, locale: str) -> None:
    """List doubtful merges and near misses, each with an entry for overrides.toml."""
    translate = translator(locale)
    listed = 0
    with open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        doubts = inspection.review(snapshot, catalog)
        wanted = (d for d in doubts if only is None or d.merged == (only == "merges"))
        for doubt in islice(wanted, limit):
            listed += 1
            say(f"# {translate('Doubtful merge' if doubt.merged else 'Near miss')}")
            say(f"#   {record_line(doubt.first)}")
            say(f"#   {record_line(doubt.second)}")
            for step in doubt.evidence:
                say(f"#   {evidence_line(step, locale)}")
            say(doubt.override)
    say(f"{counted(listed, 'case')} to review.", err=True)
