"""The newest titles of a search, as Atom."""

from datetime import datetime
from typing import NamedTuple

from msgspec.structs import replace
from starlette.responses import Response
from starlette.routing import Route

from indexer.criteria.filters import ADDED_SINCE
from indexer.criteria.request import MAX_DEPTH, MAX_PER_PAGE
from indexer.query.catalog import Snapshot
from indexer.query.result import Hit
from indexer.query.source_ages import source_moments
from webapp import displays
from webapp.addresses import with_query
from webapp.exports.text import one_line
from webapp.serving import endpoint
from webapp.views.filters import filter_links
from webapp.views.news import News, feed_url, newest_first, news_of
from webapp.views.shelf_places import shelf_place
from webapp.visit import Visit


class Entry(NamedTuple):
    id: str
    url: str
    updated: str
    title: str
    authors: list[str]
    summary: str


def feed(visit: Visit, snapshot: Snapshot) -> Response:
    asked = visit.parameters.search_request(held=visit.usual_held)
    per_page = visit.parameters.count("per_page", MAX_PER_PAGE // 2)
    request = replace(newest_first(asked), per_page=per_page)
    result = snapshot.bare_search(request)
    entries = [
        _entry(visit, snapshot, hit, news) for hit in result.hits if (news := news_of(visit, hit))
    ]
    links = filter_links(visit, snapshot, visit.urls.search(), replace(asked, sort="added"))
    subject = " · ".join(filter(None, (asked.q, *(each.label for each in links.active()))))
    goes_on = request.offset + per_page < min(result.total, MAX_DEPTH)
    context = {
        "subject": one_line(subject),
        "id": feed_url(visit, links.pairs),
        "list_url": links.url,
        "next_url": visit.here(page=request.page + 1) if goes_on else "",
        "updated": entries[0].updated if entries else _last_run(snapshot),
        "entries": entries,
    }
    return visit.render("feed.xml", context, media_type="application/atom+xml; charset=utf-8")


def _last_run(snapshot: Snapshot) -> str:
    """Atom asks for a time even of an empty feed."""
    runs = (run for run, _ in source_moments(snapshot).values())
    return max(runs, default=datetime.now()).astimezone().isoformat(timespec="seconds")


def _entry(visit: Visit, snapshot: Snapshot, hit: Hit, news: News) -> Entry:
    _, urls, edition = visit.gettext, visit.urls, news.edition
    description, work_url = edition.description, urls.work(hit.work.id)
    shown = displays.Shown(description, snapshot.ancestors(description))
    text = displays.full_title(shown, visit.locale)
    place = shelf_place(visit, snapshot, edition)
    where = ", ".join(filter(None, (place.library, place.location, place.shelfmark)))
    title = description.title or _("[Untitled]")
    return Entry(
        # A work's id outlasts those of its records, and each further edition is news again.
        id=f"{urls.absolute(work_url)}#{edition.added}",
        url=urls.absolute(with_query(work_url, [(ADDED_SINCE, news.kind and edition.added)])),
        updated=datetime.fromisoformat(edition.added).astimezone().isoformat(),
        title=one_line(f"{title} ({news.kind})" if news.kind else title),
        authors=[one_line(agent.name) for agent in hit.work.creators],
        summary=one_line(" – ".join(filter(None, (text.heading, text.imprint, where)))),
    )


routes = [Route("/feed", endpoint(feed))]
