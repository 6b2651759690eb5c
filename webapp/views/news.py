"""New titles: what a list says of each, and the ways to them."""

from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from indexer.criteria.filters import ADDED_SINCE, Since
from indexer.criteria.request import SearchRequest
from indexer.model.works import Edition
from indexer.query.result import Hit
from webapp.addresses import with_query
from webapp.i18n import day_name
from webapp.parameters import Pairs
from webapp.visit import Visit

_STILL_NEW = timedelta(days=90)
_NOT_IN_FEED = ("sort", "page", "per_page", "titles")


class News(NamedTuple):
    edition: Edition
    """The latest of those that matched."""
    day: str
    kind: str
    """Says so if the library had the work before."""


def newest_first(request: SearchRequest, since: date = date.min) -> SearchRequest:
    """Without the titles whose day is not known."""
    filters = dict(request.filters)
    filters.setdefault(ADDED_SINCE, Since(since))
    return replace(request, filters=filters, sort="added")


def still_new(request: SearchRequest) -> SearchRequest:
    return newest_first(request, date.today() - _STILL_NEW)


def news_of(visit: Visit, hit: Hit) -> News | None:
    dated = [edition for edition in hit.editions if Since().admits(edition.added)]
    if not dated:
        return None
    _, work, kind = visit.gettext, hit.work, ""
    edition = max(dated, key=lambda edition: edition.added)
    if work.added < edition.added:
        part_of = edition.description.manifestation.part_of
        if part_of and not part_of.independent:
            kind = _("New volume")
        elif work.editions_total - work.volumes_total > 1:
            kind = _("New edition")
    return News(edition, day_name(date.fromisoformat(edition.added), visit.locale), kind)


def feed_url(visit: Visit, search: Pairs) -> str:
    pairs = [pair for pair in visit.with_held(search) if pair[0] not in _NOT_IN_FEED]
    return with_query(f"{visit.urls.root}/feed", pairs)
