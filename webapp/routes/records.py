"""The record page, the set view, and references to take away."""

import re
from collections.abc import Callable

from starlette.responses import Response
from starlette.routing import Route

from indexer.model.description import Description, RecordKey
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from webapp.copies import as_shown
from webapp.exports.formats import EXPORT_FORMATS
from webapp.failures import not_found
from webapp.serving import Handler, endpoint
from webapp.views.citation import citable
from webapp.views.record import record_page
from webapp.views.whole_set import set_view
from webapp.visit import Visit


def record(
    visit: Visit, snapshot: Snapshot, description: Description, edition: Edition
) -> Response:
    context = record_page(visit, snapshot, description, edition)
    return visit.render("record.html", context | {"export_formats": EXPORT_FORMATS})


def whole_set(
    visit: Visit, snapshot: Snapshot, description: Description, edition: Edition
) -> Response:
    return visit.render("set.html", set_view(visit, snapshot, description, edition))


def export(
    visit: Visit, snapshot: Snapshot, description: Description, edition: Edition
) -> Response:
    form = EXPORT_FORMATS.get(visit.path_parameter("format"))
    if form is None:
        raise not_found("format")
    cited = citable(snapshot, description, edition, snapshot.ancestors(description))
    url = visit.urls.absolute(visit.urls.record(description.key))
    name = re.sub(r"[^A-Za-z0-9-]+", "_", description.record.id)[:80]
    return Response(
        form.write(as_shown(cited, description.items, visit.settings.site), url),
        headers={"Content-Disposition": f'attachment; filename="{name}.{form.suffix}"'},
        media_type=form.media_type,
    )


def _of_record(handler: Callable[[Visit, Snapshot, Description, Edition], Response]) -> Handler:
    """Finds the record that the path names. One that was merged leads to its survivor."""

    def find(visit: Visit, snapshot: Snapshot) -> Response:
        key = RecordKey(visit.path_parameter("source"), visit.path_parameter("id"))
        if found := snapshot.record(key):
            return handler(visit, snapshot, *found)
        if survivor := snapshot.successor_of_record(key):
            folder = visit.route.removesuffix(f"/{key.source}/{key.id}").lstrip("/")
            return visit.moved_to(visit.urls.record(survivor, folder))
        raise not_found("record")

    return find


routes = [
    Route("/records/{source}/{id:path}", endpoint(_of_record(record))),
    Route("/sets/{source}/{id:path}", endpoint(_of_record(whole_set))),
    Route("/export/{format}/{source}/{id:path}", endpoint(_of_record(export))),
]
