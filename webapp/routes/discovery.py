"""What tells crawlers and browsers about the site: robots.txt, sitemaps and OpenSearch."""

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from indexer.query.catalog import Snapshot
from webapp.failures import not_found
from webapp.serving import endpoint, visit_of
from webapp.views.paging import last_page
from webapp.visit import Visit

WORKS_PER_SITEMAP = 20_000


async def robots(request: Request) -> Response:
    return visit_of(request).render("robots.txt", {}, media_type="text/plain")


async def opensearch(request: Request) -> Response:
    media_type = "application/opensearchdescription+xml"
    return visit_of(request).render("opensearch.xml", {}, media_type=media_type)


def sitemap_index(visit: Visit, snapshot: Snapshot) -> Response:
    context = {"count": last_page(snapshot.counts().works, WORKS_PER_SITEMAP)}
    return visit.render("sitemap_index.xml", context, media_type="application/xml")


def sitemap(visit: Visit, snapshot: Snapshot) -> Response:
    count = last_page(snapshot.counts().works, WORKS_PER_SITEMAP)
    starts = {str(at + 1): at * WORKS_PER_SITEMAP for at in range(count)}
    if (start := starts.get(visit.path_parameter("number"))) is None:
        raise not_found("sitemap")
    context = {"work_ids": snapshot.work_ids(start, WORKS_PER_SITEMAP)}
    return visit.render("sitemap.xml", context, media_type="application/xml")


routes = [
    Route("/robots.txt", robots),
    Route("/opensearch.xml", opensearch),
    Route("/sitemap.xml", endpoint(sitemap_index)),
    Route("/sitemap-{number}.xml", endpoint(sitemap)),
]
