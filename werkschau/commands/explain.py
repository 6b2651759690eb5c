from pathlib import Path

import click

from indexer.model.description import Description
from indexer.model.evidence import Evidence
from indexer.query import inspection
from webapp.i18n import translator
from werkschau.catalog import open_catalog
from werkschau.commands import options
from werkschau.terminal import say


@click.command("explain")
@click.argument("first", metavar="RECORD")
@click.argument("second", metavar="RECORD")
@options.catalog
@options.locale
def command(first: str, second: str, catalog: Path, locale: str) -> None:
    """Say why two records are, or are not, one work."""
    translate = translator(locale)
    with open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        one, edition = snapshot.named_record(first)
        other, other_edition = snapshot.named_record(second)
        explanation = inspection.explain(snapshot, catalog, one.key, other.key)
    say(record_line(one))
    say(record_line(other))
    say()
    say(translate("They are one work." if explanation.together else "They are different works."))
    for step in explanation.steps:
        say(f"  {evidence_line(step, locale)}")
    if explanation.together != (edition.work_id == other_edition.work_id):
        say("warning: The index does not show this yet; `werkschau rebuild` applies it.", err=True)


def record_line(description: Description) -> str:
    creators = "; ".join(agent.name for agent in description.work.creators)
    year = f" ({description.manifestation.year})" if description.manifestation.year else ""
    return f"{description.key}  {' / '.join(filter(None, (description.title, creators)))}{year}"


def evidence_line(step: Evidence, locale: str) -> str:
    return f"{step.first}, {step.second}: {inspection.in_words(step, translator(locale))}"
