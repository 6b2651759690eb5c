"""The fielded view, in which names, subjects and series lead to their pages."""

import re
from typing import NamedTuple

from webapp import displays
from webapp.displays import statements
from webapp.displays.shown import wording
from webapp.outbound import is_web_address, record_url
from webapp.views.headings import TextLink, heading_url
from webapp.visit import Visit

_NAME_LABELS = (
    "Author", "Other person", "Other persons", "Corporate body", "Contributing body",
    "Honoured person",
)  # fmt: skip


class FieldRow(NamedTuple):
    label: str
    pieces: list[TextLink]
    """Its text in order; a piece without an address is plain."""


def linked_fields(visit: Visit, shown: displays.Shown) -> list[tuple[str, list[FieldRow]]]:
    say, urls = wording(visit.locale), visit.urls
    records = (shown.description, *shown.ancestors)
    names = {agent.name: heading_url(urls, agent) for each in records for agent in each.agents}
    targets = dict.fromkeys(map(say, _NAME_LABELS), names)
    targets[say("Subject")] = {
        statements.subject_term(term): heading_url(urls, term)
        for each in records
        for subject in each.work.subjects
        for term in subject.terms
    }
    targets[say("Series")] = {
        series.title or series.heading: heading_url(urls, series)
        for each in records
        for series in each.manifestation.series
    }
    sections = displays.fields(shown, visit.locale, record_url(shown.description, visit.settings))
    return [
        (section.heading, [_field_row(row, targets.get(row.label, {})) for row in section.rows])
        for section in sections
    ]


def _field_row(row: displays.Row, targets: dict[str, str]) -> FieldRow:
    lengths = sorted(set(map(len, targets)) - {0}, reverse=True)
    if not lengths:
        return FieldRow(row.label, [TextLink(row.text, row.url if is_web_address(row.url) else "")])
    pieces, at = [], 0
    for start in [0, *(found.end() for found in re.finditer("\n|; ", row.text))]:
        openings = (row.text[start : start + length] for length in lengths)
        text = next(filter(targets.__contains__, openings), "")
        if text and start >= at:
            pieces += [TextLink(row.text[at:start], ""), TextLink(text, targets[text])]
            at = start + len(text)
    return FieldRow(row.label, [*pieces, TextLink(row.text[at:], "")])
