from pathlib import Path
from typing import Any

import click
from msgspec import Struct
from msgspec.structs import asdict

from webapp.addresses import Addresses
from webapp.copies import with_shown_items
from webapp.displays import DISPLAYS, Shown, as_text
from webapp.outbound import record_url
from werkschau.catalog import open_catalog
from werkschau.commands import options
from werkschau.terminal import say, say_json


@click.command("show")
@click.argument("record")
@options.catalog
@click.option(
    "--as",
    "form",
    type=click.Choice([*DISPLAYS, "source", "json"]),
    default="layers",
    show_default=True,
)
@options.locale
def command(record: str, catalog: Path, form: str, locale: str) -> None:
    """Print one RECORD, given as SOURCE:ID or by its bare id."""
    with open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        description, edition = snapshot.named_record(record)
        if form == "json":
            ids = {"work_id": edition.work_id, "expression_id": edition.expression_id}
            say_json(
                {
                    "source": description.key.source,
                    "id": description.key.id,
                    **ids,
                    **_named(description),
                }
            )
        elif form == "source":
            for line in snapshot.source_view(description.key):
                say(f"{line.tag} {line.indicators:2} {line.text}".strip())
        else:
            settings = snapshot.settings
            shown = Shown(
                with_shown_items(description, description.items, settings),
                [with_shown_items(d, d.items, settings) for d in snapshot.ancestors(description)],
                [
                    with_shown_items(v.description, v.items, settings)
                    for v in snapshot.volumes(edition)
                ],
            )
            base_url = settings.site.base_url.rstrip("/")
            own_url = base_url and base_url + Addresses("", "").record(description.key)
            catalogue_url = record_url(description, settings)
            say(as_text(form, shown, locale, record_url=catalogue_url, permanent_url=own_url))


def _named(value: Any) -> Any:
    """Descriptions are packed as arrays; people and programs want the names. No barcodes."""
    if isinstance(value, Struct):
        return {name: _named(part) for name, part in asdict(value).items() if name != "barcode"}
    return list(map(_named, value)) if isinstance(value, tuple) else value
