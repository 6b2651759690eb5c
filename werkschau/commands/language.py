from pathlib import Path

import click

from indexer.errors import WerkschauError
from indexer.settings import language_code
from indexer.store.schema import no_catalogue
from indexer.textfiles import read_typed_text
from webapp.wording.languages import checked_code, po_stamp
from webapp.wording.template import missing_entries, with_header
from werkschau.commands import options
from werkschau.terminal import counted, say


def _code(context: click.Context, argument: click.Parameter, name: str) -> str:
    try:
        return checked_code(name.removesuffix(".po"))
    except ValueError as error:
        raise click.BadParameter(str(error)) from error


@click.command("language")
@click.argument("code", callback=_code)
@options.catalog
def command(code: str, catalog: Path) -> None:
    """Write CODE.po, in which you translate or reword the site, or add the texts that it lacks."""
    if not catalog.is_dir():
        raise no_catalogue(catalog)
    names = (name for name, *_ in po_stamp(catalog) if language_code(Path(name).stem) == code)
    path = catalog / next(names, f"{code}.po")
    try:
        text = with_header(read_typed_text(path) if path.exists() else "", code)
    except UnicodeDecodeError as error:
        raise WerkschauError(f"{path} cannot be read: {error}") from error
    if not (entries := missing_entries(code, text)):
        say(f"{path} has an entry for every text.")
        return
    # A full disk must not cost the translations that the file has.
    new = path.with_name(f".{path.name}.new")
    new.write_text("\n".join([f"{text.rstrip()}\n", *entries]), encoding="utf-8")
    new.replace(path)
    say(f"Wrote {counted(len(entries), 'text')} into {path}. The site shows each that you fill in.")
