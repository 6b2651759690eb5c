from pathlib import Path

import click

from indexer.settings import SETTINGS_FILE, load_settings
from indexer.store.schema import STORE_FILE, no_catalogue
from webapp.usage.ledger import Ledger
from werkschau.commands import options
from werkschau.terminal import number, say, say_json


@click.command("no-hits")
@options.catalog
@click.option(
    "--limit", type=click.IntRange(min=1), default=100, show_default=True, help="How many to list."
)
@click.option("--clear", is_flag=True, help="Forget all the queries, and list none.")
@options.as_json
def command(catalog: Path, limit: int, clear: bool, as_json: bool) -> None:
    """List the readers' queries that found nothing, the commonest first."""
    if not (catalog / STORE_FILE).is_file():
        raise no_catalogue(catalog)
    ledger = Ledger(catalog)
    if clear:
        ledger.forget_queries()
    elif not load_settings(catalog).monitoring.no_hits:
        setting = f"`no_hits = true` under [monitoring] in {catalog / SETTINGS_FILE}"
        say(f"warning: Queries are not being counted. That takes {setting}.", err=True)
    queries = ledger.queries()
    if as_json:
        say_json(queries[:limit])
        return
    for each in queries[:limit]:
        offered = f"  (offered: {each.offered})" if each.offered else ""
        say(f"{number(each.count):>7}  {each.last_day}  {each.query}{offered}")
    if not queries:
        say("The list is empty.")
    elif queries[limit:]:
        say(f"… and {number(len(queries) - limit)} more.")
