"""The fielded view, in which names, subjects and series lead to their pages."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.description import Agent, Description, Series, Term
from webapp import displays
from webapp.displays import statements
from webapp.displays.punctuation import bare
from webapp.displays.shown import wording
from webapp.outbound import is_web_address, record_url
from webapp.views.headings import TextLink, heading_url
from webapp.visit import Visit


class FieldRow(NamedTuple):
    label: str
    pieces: list[TextLink]
    """Its text in order; a piece without an address is plain."""


def linked_fields(visit: Visit, shown: displays.Shown) -> list[tuple[str, list[FieldRow]]]:
    say, url = wording(visit.locale), record_url(shown.description, visit.settings)
    records = iter([*shown.from_the_top(), *shown.own_volumes()])
    linked = []
    for section in displays.fields_for_readers(shown, visit.locale, url):
        is_own = section.heading != say("Secondary edition")
        targets = _targets(next(records)) if is_own else {}
        links = {
            say(name): [
                TextLink(text, heading_url(visit.urls, each)) for text, each in named if text
            ]
            for name, named in targets.items()
        }
        rows = [_field_row(row, links.get(row.label, [])) for row in section.rows]
        linked.append((section.heading, rows))
    return linked


def _targets(record: Description) -> dict[str, Sequence[tuple[str, Agent | Term | Series]]]:
    """For each label, what its row names, in the row's order."""
    work, book = record.work, record.manifestation
    others = sorted(record.expression.contributors + book.contributors, key=lambda a: a.position)
    persons = [agent for agent in others if agent.kind == "person"]
    not_honoured = [agent for agent in persons if "hnr" not in agent.roles]
    agents = {
        "Author": [agent for agent in work.creators if agent.kind == "person"],
        "Other person": not_honoured,
        "Other persons": not_honoured,
        "Honoured person": [agent for agent in persons if "hnr" in agent.roles],
        "Corporate body": [agent for agent in work.creators if agent.kind != "person"],
        "Contributing body": [agent for agent in others if agent.kind != "person"],
    }
    terms = (term for subject in work.subjects for term in subject.terms)
    return {
        **{name: [(agent.name, agent) for agent in named] for name, named in agents.items()},
        "Subject": [(statements.subject_term(term), term) for term in terms],
        "Series": [(series.title or series.heading, series) for series in book.series],
    }


def _field_row(row: displays.Row, links: list[TextLink]) -> FieldRow:
    """The links are placed in their order, since two namesakes may stand in one row."""
    if not links:
        return FieldRow(row.label, [TextLink(row.text, row.url if is_web_address(row.url) else "")])
    starts = [0, *(found.end() for found in re.finditer("\n|; ", row.text))]
    pieces, at = [], 0
    for text, url in links:
        # A display drops the punctuation at the end of a text.
        forms = [form for form in (text, bare(text)) if form]
        for place in range(bisect_left(starts, at), len(starts)):
            start = starts[place]
            if shown := next((form for form in forms if row.text.startswith(form, start)), ""):
                pieces += [TextLink(row.text[at:start], ""), TextLink(shown, url)]
                at = start + len(shown)
                break
    return FieldRow(row.label, [*pieces, TextLink(row.text[at:], "")])
