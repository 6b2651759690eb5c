from pathlib import Path
from typing import Any

import click

from indexer.criteria.request import SORTS
from indexer.schema.facets import OURS, VALUE_FACETS
from webapp.labels import carrier_name, language_name, year_span
from webapp.parameters import ANYWHERE
from werkschau.catalog import Catalog, Parameter, as_pairs, open_catalog
from werkschau.commands import options
from werkschau.terminal import counted, say, say_json


@click.command("search")
@click.argument("query", nargs=-1)
@options.catalog
@click.option("--language", multiple=True, help="A code such as ger; may be repeated.")
@click.option(
    "--carrier",
    multiple=True,
    type=click.Choice(VALUE_FACETS["carrier"].choices),
    help="May be repeated.",
)
@click.option("--held", type=click.Choice([ANYWHERE, OURS]), help="ours: only what we hold.")
@click.option("--library", multiple=True, help="A siglum; may be repeated.")
@click.option("--location", multiple=True, help="A code, or LIBRARY/CODE; may be repeated.")
@click.option(
    "--filter",
    "filters",
    multiple=True,
    metavar="FACET=VALUE",
    help="A value of any facet, such as a local one; may be repeated.",
)
@click.option("--year-from", type=int)
@click.option("--year-to", type=int)
@click.option("--added-since", metavar="YYYY-MM-DD", help="Only what came on this day or later.")
@click.option("--sort", type=click.Choice(SORTS))
@click.option("--page", type=int)
@click.option("--per-page", type=int)
@options.locale
@options.as_json
@options.engine
@options.solr_url
def command(
    query: tuple[str, ...],
    catalog: Path,
    filters: tuple[str, ...],
    locale: str,
    as_json: bool,
    engine: str | None,
    solr_url: str | None,
    **parameters: Parameter,
) -> None:
    """Search for works; --json prints what /api/search returns."""
    with open_catalog(catalog, engine=engine, solr_url=solr_url) as opened:
        chosen: dict[str, list[str]] = {}
        for name, value in as_pairs(parameters) + _filter_pairs(opened, filters):
            chosen.setdefault(name, []).append(value)
        result = opened.search(" ".join(query), locale=locale, **chosen)
    if as_json:
        say_json(result)
        return
    say(counted(result["total"], "work"))
    if result["suggestion"]:
        say(f"Did you mean: {result['suggestion']}")
    if result["lift"]:
        say(f"Filters that are in the way: {', '.join(result['lift'])}")
    for work in result["works"]:
        say()
        say(" / ".join(filter(None, (work["title"], "; ".join(work["creators"])))))
        for edition in work["editions"]:
            say(f"  {_edition_line(edition, locale)}")
        if others := work["editions_total"] - len(work["editions"]):
            say(f"  and {counted(others, 'other edition')}")


def _filter_pairs(catalog: Catalog, filters: tuple[str, ...]) -> list[tuple[str, str]]:
    with catalog.snapshot() as snapshot:
        facets = snapshot.declared.value_facets
    pairs = [each.partition("=")[::2] for each in filters]
    if not all(name in facets and value for name, value in pairs):
        reason = f"write FACET=VALUE, where FACET is one of {', '.join(facets)}"
        raise click.BadParameter(reason, param_hint="--filter")
    return pairs


def _edition_line(edition: dict[str, Any], locale: str) -> str:
    facts = [
        year_span(edition["year"], edition["last_year"]),
        *(language_name(code, locale) for code in edition["languages"]),
        *(carrier_name(code, locale) for code in edition["carriers"]),
    ]
    shelfmarks = [item["shelfmark"] for item in edition["items"] if item["shelfmark"]]
    line = f"{edition['source']}:{edition['id']}  {edition['title']}"
    return f"{line} ({', '.join(filter(None, facts))})  {'; '.join(shelfmarks[:3])}".rstrip()
