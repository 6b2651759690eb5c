from pathlib import Path

import click

from indexer.query import inspection
from indexer.query.proposals.proposal import Kind
from webapp.i18n import translator
from werkschau.catalog import open_catalog
from werkschau.commands import options
from werkschau.commands.explain import record_line
from werkschau.terminal import counted, say, say_json

_KINDS: dict[str, Kind] = {
    "merges": "doubtful_merge",
    "misses": "missed_merge",
    "versions": "doubled_version",
    "names": "doubled_identity",
}
HEADINGS = {
    "doubtful_merge": "Doubtful merge",
    "missed_merge": "Near miss",
    "doubled_version": "Doubled version",
    "doubled_identity": "Doubled name",
}


@click.command("review")
@options.catalog
@click.option("--only", type=click.Choice(list(_KINDS)), help="List only one kind.")
@click.option("--limit", type=click.IntRange(min=1), help="Stop after this many.")
@options.multilingual
@options.as_json
@options.locale
def command(
    catalog: Path,
    only: str | None,
    limit: int | None,
    model_name: str | None,
    as_json: bool,
    locale: str,
) -> None:
    """List likely mistakes of grouping, each with an entry for overrides.toml."""
    translate = translator(locale)
    model = None if model_name is None else inspection.SentenceModel(model_name, catalog)
    kinds = [_KINDS[only]] if only else inspection.KINDS
    with open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        proposals = inspection.proposals(snapshot, catalog, model, kinds)[:limit]
        if as_json:
            say_json(
                [
                    {
                        "kind": each.kind,
                        "records": list(map(str, each.records)),
                        "reason": each.reason(translate),
                        "score": each.score,
                    }
                    for each in proposals
                ]
            )
            return
        for proposal in proposals:
            say(f"# {translate(HEADINGS[proposal.kind])}")
            for record, _ in filter(None, map(snapshot.record, proposal.records)):
                say(f"#   {record_line(record)}")
            say(f"#   {', '.join(map(str, proposal.records))}: {proposal.reason(translate)}")
            say(str(proposal.correction))
    say(f"{counted(len(proposals), 'case')} to review.", err=True)
