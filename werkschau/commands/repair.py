from contextlib import closing
from pathlib import Path

import click

from indexer.errors import CatalogError, WerkschauError
from indexer.pipeline.repair import Repair
from werkschau.commands import options
from werkschau.progress_bars import ProgressBars
from werkschau.reporting import REJECTIONS
from werkschau.terminal import say


@click.command("repair")
@click.argument("paths", nargs=-1, type=options.exports)
@options.catalog
@click.option("--delete-lost", is_flag=True, help="Delete the records that cannot be mended.")
@options.encoding
def command(
    paths: tuple[Path, ...], catalog: Path, delete_lost: bool, encoding: str | None
) -> None:
    """Mend a damaged catalogue. Lost records are looked for in PATHS: backups and exports."""
    with closing(ProgressBars()) as progress:
        repair = Repair(catalog, progress)
        try:
            left = repair.carry_out(paths, encoding, delete_lost=delete_lost).message(catalog)
        except (WerkschauError, OSError) as error:
            left = str(error)
    if left and not repair.done:
        raise CatalogError(left)
    for line in repair.done or ["Nothing is damaged in the store or the index."]:
        say(line)
    if left:
        say(left, err=True)
        raise SystemExit(REJECTIONS)
