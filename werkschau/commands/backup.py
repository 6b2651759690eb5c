from pathlib import Path

import click

from indexer.pipeline.backup import back_up
from werkschau.commands import options
from werkschau.terminal import counted, say


@click.command("backup")
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@options.catalog
def command(folder: Path, catalog: Path) -> None:
    """Write a verified copy of the store, the settings and your other files to FOLDER."""
    backup = back_up(catalog, folder)
    for warning in backup.warnings:
        say(f"warning: {warning}", err=True)
    files = counted(len(backup.files), "other file")
    say(f"{folder} holds a verified copy of {counted(backup.records, 'record')} and {files}.")
    for name, place in backup.outside.items():
        say(f"{place} lies outside the catalogue's folder; its copy is {folder / name}.")
