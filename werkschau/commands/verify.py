from pathlib import Path

import click

from indexer.errors import CatalogError
from indexer.pipeline.verification import verify
from indexer.store.mirrors import with_mirror_remedy
from werkschau.commands import options
from werkschau.terminal import say, say_json


@click.command("verify")
@options.catalog
@options.as_json
def command(catalog: Path, as_json: bool) -> None:
    """Read the whole store and index against their checksums, and name any damage."""
    findings = verify(catalog)
    findings.damage = with_mirror_remedy(catalog, findings.damage)
    if as_json:
        say_json(findings)
    else:
        for line in findings.checked:
            say(line)
    if findings.damage:
        raise CatalogError("\n".join(findings.damage))
