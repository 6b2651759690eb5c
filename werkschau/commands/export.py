import sys
from collections.abc import Iterator
from pathlib import Path

import click

from indexer.model.description import Description
from indexer.query.record_names import names_in
from indexer.query.snapshot import Snapshot
from werkschau.catalog import open_catalog
from werkschau.commands import options


@click.command("export")
@options.catalog
@click.option("--as", "form", type=click.Choice(["works", "names", "mods"]), required=True)
@click.option("--source", help="Only the records of this source.")
def command(catalog: Path, form: str, source: str | None) -> None:
    """Write each record's work or its names as TSV, or all records as MODS."""
    with open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        sources = [status.name for status in snapshot.store.sources()]
        if source is not None and source not in sources:
            raise click.BadParameter(f"choose from {', '.join(sources)}", param_hint="--source")
        write = {"works": _works, "names": _names, "mods": _mods}[form]
        sys.stdout.buffer.writelines(write(snapshot, source))
        sys.stdout.buffer.flush()


def _works(snapshot: Snapshot, source: str | None) -> Iterator[bytes]:
    yield b"source\tid\twork\texpression\n"
    for edition in snapshot.all_editions():
        for record in edition.records:
            if source in (None, record.record.source):
                row = (
                    record.record.source,
                    record.record.id,
                    edition.work_id,
                    edition.expression_id,
                )
                yield ("\t".join(row) + "\n").encode()


def _names(snapshot: Snapshot, source: str | None) -> Iterator[bytes]:
    yield b"source\tid\trole\tname\tkey\n"
    for record in _records(snapshot, source):
        for name in names_in(snapshot.headings, record):
            yield ("\t".join((record.record.source, record.record.id, *name)) + "\n").encode()


def _records(snapshot: Snapshot, source: str | None) -> Iterator[Description]:
    records = (record for edition in snapshot.all_editions() for record in edition.records)
    return (record for record in records if source in (None, record.record.source))


def _mods(snapshot: Snapshot, source: str | None) -> Iterator[bytes]:
    from webapp.exports import mods_collection

    return mods_collection(_records(snapshot, source))
