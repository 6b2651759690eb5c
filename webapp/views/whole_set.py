"""A set with all its volumes on one page, to print."""

from indexer.model.description import Description
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from webapp import displays
from webapp.copies import with_shown_items
from webapp.views.text import lang_of, record_title
from webapp.visit import Visit


def set_view(
    visit: Visit, snapshot: Snapshot, description: Description, edition: Edition
) -> dict[str, object]:
    shown = displays.Shown(
        with_shown_items(description, edition.items, visit.settings, locale=visit.locale),
        [
            with_shown_items(above, above.items, visit.settings, locale=visit.locale)
            for above in snapshot.ancestors(description)
        ],
        [
            with_shown_items(each.description, each.items, visit.settings, locale=visit.locale)
            for each in snapshot.volumes(edition)
        ],
    )
    back = visit.parameters.text("back")
    return {
        "title": record_title(description),
        "lang": lang_of(description.expression.languages),
        "sections": displays.fields_for_readers(shown, visit.locale),
        "back": back if visit.urls.is_own(back) else visit.urls.record(description.key),
    }
