"""The record page."""

from indexer.model.description import Description
from indexer.model.works import Edition, Work
from indexer.query.catalog import Snapshot
from webapp import displays
from webapp.addresses import version_anchor, with_query
from webapp.copies import with_shown_items
from webapp.covers import cover_url
from webapp.exports import coins
from webapp.exports.styles import formatted_citations
from webapp.labels import carrier_name, version_label
from webapp.linked_data import edition_data
from webapp.views.citation import citable
from webapp.views.classes import with_class_rows
from webapp.views.editions import EditionLister
from webapp.views.headings import TextLink
from webapp.views.linked_fields import linked_fields
from webapp.views.local_fields import with_local_rows
from webapp.views.paging import page_of
from webapp.views.record_copies import COPIES_PER_PAGE, record_copies
from webapp.views.shelves import neighbours
from webapp.views.text import lang_of, record_title, shortened, work_title
from webapp.visit import Visit

VOLUMES_PER_PAGE = 50
SOURCE_LINES_SHOWN = 300
_TRAIL_TITLE_LENGTH = 60


def record_page(
    visit: Visit, snapshot: Snapshot, description: Description, edition: Edition
) -> dict[str, object]:
    locale, urls = visit.locale, visit.urls
    lister = EditionLister(visit, snapshot)
    work = snapshot.works([edition.work_id])[0]
    first = slice(COPIES_PER_PAGE)
    volumes, volume_pager = _volumes(visit, snapshot, edition)
    ancestors = snapshot.ancestors(description)
    alone = displays.Shown(
        with_shown_items(description, description.items, visit.settings, first, locale),
        [
            with_shown_items(above, above.items, visit.settings, first, locale)
            for above in ancestors
        ],
    )
    cited = citable(snapshot, description, edition, ancestors)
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
            _version_url(visit, work, edition),
        ),
    ]
    fields = with_class_rows(linked_fields(visit, alone), visit, snapshot, edition)
    return {
        "canonical": canonical,
        "linked_data": edition_data(urls, cited, work),
        "description": description,
        "edition": edition,
        "work": work,
        "trail": trail,
        "cover": cover_url([edition], visit.settings.covers),
        "title": record_title(description),
        "header": displays.header(alone, locale) or [description.record.id],
        "lang": lang_of(description.expression.languages),
        "carriers": [carrier_name(code, locale) for code in edition.carriers if code != "unknown"],
        "held": record_copies(lister.copy_rows, edition),
        "mark_button": lister.mark_buttons.of(edition),
        "hosts": lister.hosts(edition),
        "sets": [TextLink(record_title(d), urls.record(d.key)) for d in ancestors],
        "volumes": [lister.volume(volume, edition) for volume in volumes],
        "volume_pager": volume_pager,
        "fields": with_local_rows(fields, visit, edition),
        "neighbours": neighbours(visit, snapshot, edition),
        "isbd": displays.isbd(with_volumes, locale, urls.absolute(canonical)),
        "layers": displays.layers(alone, locale),
        "source_lines": source if whole_source else source[:SOURCE_LINES_SHOWN],
        "source_total": len(source),
        "source_on_request": on_request,
        "source_open": whole_source,
        "other_records": [
            record.key for record in edition.records if record.key != description.key
        ],
        "citations": formatted_citations(cited, locale),
        "coins": coins(cited),
    }


def _version_url(visit: Visit, work: Work, edition: Edition) -> str:
    version = edition.expression_id
    pairs = [("version", version)] if len(work.expression_ids) > 1 else []
    return f"{with_query(visit.urls.work(work.id), pairs)}#{version_anchor(version)}"


def _volumes(visit: Visit, snapshot: Snapshot, edition: Edition) -> tuple[list[Edition], object]:
    # Only loading them tells how many volumes two sources have in common.
    merged = snapshot.volumes(edition) if len(edition.records) > 1 else None
    total = len(edition.volumes if merged is None else merged)
    part, pager = page_of(visit, total, VOLUMES_PER_PAGE, anchor="#volumes")
    if merged is None:
        return snapshot.volumes(edition, part.start, VOLUMES_PER_PAGE), pager
    return merged[part], pager
