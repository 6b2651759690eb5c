"""The record page and the set view."""

import re
from typing import NamedTuple

from indexer.model.description import Description
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from webapp import displays
from webapp.addresses import version_anchor
from webapp.copies import with_shown_items
from webapp.displays import statements
from webapp.displays.shown import wording
from webapp.exports import coins
from webapp.labels import carrier_name, version_label
from webapp.linked_data import edition_data
from webapp.outbound import is_web_address, record_url
from webapp.views.editions import EditionLister
from webapp.views.headings import TextLink, heading_url
from webapp.views.holdings import holdings, split_items
from webapp.views.paging import page_of
from webapp.views.text import lang_of, shortened, work_title
from webapp.visit import Visit

COPIES_PER_PAGE = 50
VOLUMES_PER_PAGE = 50
SOURCE_LINES_SHOWN = 300
_TRAIL_TITLE_LENGTH = 60
_NAME_LABELS = (
    "Author", "Other person", "Other persons", "Corporate body", "Contributing body",
    "Honoured person",
)  # fmt: skip


class FieldRow(NamedTuple):
    label: str
    pieces: list[TextLink]
    """Its text in order; a piece without an address is plain."""


def record_page(
    visit: Visit, snapshot: Snapshot, description: Description, edition: Edition
) -> dict[str, object]:
    locale, urls = visit.locale, visit.urls
    lister = EditionLister(visit, snapshot)
    work = snapshot.works([edition.work_id])[0]
    most = max(map(len, split_items(visit, edition)))
    copies, copy_pager = page_of(visit, most, COPIES_PER_PAGE, parameter="copies", anchor="#copies")
    volumes, volume_pager = _volumes(visit, snapshot, edition)
    ancestors = snapshot.ancestors(description)
    alone = displays.Shown(
        with_shown_items(description, description.items, visit.settings, copies),
        [
            with_shown_items(above, above.items, visit.settings, slice(COPIES_PER_PAGE))
            for above in ancestors
        ],
    )
    with_volumes = displays.Shown(description, ancestors, [each.description for each in volumes])
    canonical = urls.record(description.key)
    whole_source = visit.parameters.choice("lines", ("some", "all")) == "all"
    # Each copy is a field or more, so a long list of them would come back in through the source.
    on_request = len(description.items) > COPIES_PER_PAGE and not whole_source
    source = [] if on_request else snapshot.source_view(description.key)
    trail = [
        TextLink(shortened(work_title(work), _TRAIL_TITLE_LENGTH) or work.id, urls.work(work.id)),
        TextLink(
            version_label(edition.version, locale),
            f"{urls.work(work.id)}#{version_anchor(edition.expression_id)}",
        ),
    ]
    return {
        "canonical": canonical,
        "linked_data": edition_data(urls, description, work),
        "description": description,
        "edition": edition,
        "work": work,
        "trail": trail,
        "title": shortened(description.title, 2 * _TRAIL_TITLE_LENGTH) or description.record.id,
        "header": displays.header(alone, locale) or [description.record.id],
        "lang": lang_of(description.expression.languages),
        "carriers": [carrier_name(code, locale) for code in edition.carriers if code != "unknown"],
        "held": holdings(visit, edition, copies, all_links=True),
        "copy_pager": copy_pager,
        "hosts": lister.hosts(edition),
        "sets": [
            TextLink(shortened(d.title, 120) or d.key.id, urls.record(d.key)) for d in ancestors
        ],
        "volumes": [lister.volume(volume, edition) for volume in volumes],
        "volume_pager": volume_pager,
        "fields": _linked_fields(visit, alone),
        "isbd": displays.isbd(with_volumes, locale, urls.absolute(canonical)),
        "layers": displays.layers(alone, locale),
        "source_lines": source if whole_source else source[:SOURCE_LINES_SHOWN],
        "source_total": len(source),
        "source_on_request": on_request,
        "source_open": whole_source,
        "other_records": [
            record.key for record in edition.records if record.key != description.key
        ],
        "coins": coins(description),
    }


def set_view(
    visit: Visit, snapshot: Snapshot, description: Description, edition: Edition
) -> dict[str, object]:
    shown = displays.Shown(
        with_shown_items(description, edition.items, visit.settings),
        snapshot.ancestors(description),
        [
            with_shown_items(each.description, each.items, visit.settings)
            for each in snapshot.volumes(edition)
        ],
    )
    back = visit.parameters.text("back")
    own_page = re.fullmatch(re.escape(visit.urls.root) + r"/(?![/\\])[^\s\\]*", back)
    return {
        "title": shortened(description.title, 2 * _TRAIL_TITLE_LENGTH) or description.record.id,
        "lang": lang_of(description.expression.languages),
        "sections": displays.fields(shown, visit.locale),
        "back": back if own_page else visit.urls.record(description.key),
    }


def _volumes(visit: Visit, snapshot: Snapshot, edition: Edition) -> tuple[list[Edition], object]:
    # Only loading them tells how many volumes two sources have in common.
    merged = snapshot.volumes(edition) if len(edition.records) > 1 else None
    total = len(edition.volumes if merged is None else merged)
    part, pager = page_of(visit, total, VOLUMES_PER_PAGE, anchor="#volumes")
    if merged is None:
        return snapshot.volumes(edition, part.start, VOLUMES_PER_PAGE), pager
    return merged[part], pager


def _linked_fields(visit: Visit, shown: displays.Shown) -> list[tuple[str, list[FieldRow]]]:
    """The fielded view, in which names, subjects and series lead to their pages."""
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
    known = sorted(filter(None, targets), key=len, reverse=True)
    if not known:
        return FieldRow(row.label, [TextLink(row.text, row.url if is_web_address(row.url) else "")])
    pieces, at = [], 0
    for start in [0, *(found.end() for found in re.finditer("\n|; ", row.text))]:
        text = next((text for text in known if row.text.startswith(text, start)), "")
        if text and start >= at:
            pieces += [TextLink(row.text[at:start], ""), TextLink(text, targets[text])]
            at = start + len(text)
    return FieldRow(row.label, [*pieces, TextLink(row.text[at:], "")])
