"""The lists in shelf order and in class order."""

from starlette.responses import Response
from starlette.routing import Route

from indexer.query.catalog import Snapshot
from webapp.serving import endpoint
from webapp.views.classes import classes_page
from webapp.views.indexes import offered_indexes
from webapp.views.shelves import shelf_page
from webapp.visit import Visit


def shelf(visit: Visit, snapshot: Snapshot) -> Response:
    context = {"kind": "shelfmark", "indexes": offered_indexes(visit, snapshot)}
    return visit.render("shelf.html", context | shelf_page(visit, snapshot))


def classes(visit: Visit, snapshot: Snapshot) -> Response:
    context = {"kind": "class", "indexes": offered_indexes(visit, snapshot)}
    return visit.render("classes.html", context | classes_page(visit, snapshot))


routes = [
    Route("/browse/shelfmark", endpoint(shelf)),
    Route("/browse/class", endpoint(classes)),
]
