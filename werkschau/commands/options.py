"""The options that several commands share."""

import os
from pathlib import Path

import click

from indexer.formats import check_encoding
from indexer.pipeline.operations import SOURCE_NAME
from indexer.query.proposals.multilingual import DEFAULT_MODEL
from indexer.settings import ENGINES, SolrSettings
from webapp.i18n import LOCALES


def _encoding(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
    try:
        return name and check_encoding(name)
    except ValueError as error:
        raise click.BadParameter(str(error)) from error


def source_name(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
    if name is not None and not SOURCE_NAME.fullmatch(name):
        raise click.BadParameter('a source is named with letters, digits and "._-"')
    return name


def _solr_url(context: click.Context, option: click.Parameter, urls: tuple[str, ...]) -> str | None:
    try:
        return ",".join(SolrSettings(",".join(urls)).urls) or None
    except ValueError as error:
        raise click.BadParameter(str(error)) from error


def _writable(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    if path is None or path == Path("-") or path.exists():
        return path
    if path.parent != context.params.get("catalog") and not os.access(path.parent, os.W_OK):
        raise click.BadParameter(f"{path.parent} is no folder that can be written to")
    return path


catalog = click.option(
    "--catalog",
    type=click.Path(file_okay=False, path_type=Path),
    default="catalog",
    show_default=True,
    is_eager=True,
    help="The catalogue's folder.",
)
encoding = click.option(
    "--encoding", callback=_encoding, help="Read all text in this encoding instead of detecting it."
)
engine = click.option(
    "--engine",
    type=click.Choice(ENGINES),
    help="The search engine.  [default: the catalogue's own, or tantivy]",
)
solr_url = click.option(
    "--solr-url",
    metavar="URL",
    multiple=True,
    callback=_solr_url,
    help="A SolrCloud node, such as http://localhost:8983/solr; may be repeated.",
)
report = click.option(
    "--report",
    "report_file",
    type=click.Path(dir_okay=False, writable=True, allow_dash=True, path_type=Path),
    callback=_writable,
    help="Write the report there as JSON; - is standard output.",
)
dry_run = click.option("--dry-run", is_flag=True, help="Report what would change; change nothing.")
processes = click.option(
    "--workers", type=click.IntRange(min=1), help="Processes to use.  [default: one for each core]"
)
locale = click.option(
    "--locale",
    type=click.Choice(LOCALES),
    default="en",
    show_default=True,
    help="Language of labels.",
)
multilingual = click.option(
    "--multilingual",
    "model_name",
    metavar="[MODEL]",
    is_flag=False,
    flag_value=DEFAULT_MODEL,
    help="Also compare translated titles, with the sentence model of this name or in this folder."
    f"  [default: {DEFAULT_MODEL}]",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
exports = click.Path(exists=True, path_type=Path)
