from pathlib import Path

import click

from indexer.errors import WerkschauError
from indexer.identities.explaining import why_apart, why_together
from indexer.identities.keys import page_key
from indexer.identities.stated import HeadingKind
from indexer.model.description import Description
from indexer.model.evidence import Evidence
from indexer.query import inspection
from webapp.i18n import translator
from werkschau.catalog import open_catalog
from werkschau.commands import options
from werkschau.terminal import number, say


@click.command("explain")
@click.argument("first", metavar="RECORD")
@click.argument("second", metavar="RECORD", required=False)
@click.option("--names", "kind", flag_value="name", help="Explain one or two names instead.")
@click.option("--subjects", "kind", flag_value="subject", help="Or subjects.")
@click.option("--series", "kind", flag_value="series", help="Or series.")
@options.catalog
@options.locale
def command(
    first: str, second: str | None, kind: HeadingKind | None, catalog: Path, locale: str
) -> None:
    """Say why two records are, or are not, one work; or why headings are one."""
    if kind:
        _explain_headings(catalog, kind, [first, *filter(None, [second])], locale)
        return
    if second is None:
        raise click.UsageError("Name two records.")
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


def _explain_headings(catalog: Path, kind: HeadingKind, typed: list[str], locale: str) -> None:
    translate = translator(locale)
    with open_catalog(catalog) as opened, opened.snapshot() as snapshot:
        if snapshot.identities is None:
            raise WerkschauError("This index has no identities yet. `werkschau rebuild` adds them.")
        found = [snapshot.identities.known_as(kind, page_key(kind, text)) for text in typed]
    if [] in found:
        raise WerkschauError(f"There is no {kind} {typed[found.index([])]}.")
    # One heading may have several bearers, and all of them are of interest.
    entries = [each[0] for each in found] if len(found) > 1 else found[0]
    entries = list({entry.identity.key: entry for entry in entries}.values())
    for entry in entries:
        say(f"{entry.identity.key}  {_heading_line(entry.identity.name, entry.identity.dates)}")
        for member, sentence in why_together(entry, translate):
            heading = _heading_line(member.heading.label, member.heading.dates, *member.heading.ids)
            say(f"  {number(member.records)} × {heading}{sentence and ': '}{sentence}")
        say()
    if len(found) > 1:
        say(translate("They are one." if len(entries) == 1 else "They are not one."))
    if len(entries) == 2:
        say(f"  {why_apart(entries[0], entries[1], translate)}")


def _heading_line(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def record_line(description: Description) -> str:
    creators = "; ".join(agent.name for agent in description.work.creators)
    year = f" ({description.manifestation.year})" if description.manifestation.year else ""
    return f"{description.key}  {' / '.join(filter(None, (description.title, creators)))}{year}"


def evidence_line(step: Evidence, locale: str) -> str:
    return f"{step.first}, {step.second}: {inspection.in_words(step, translator(locale))}"
