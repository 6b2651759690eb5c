"""Prometheus's metrics. They need no snapshot, since they must also tell of a damaged index."""

from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from webapp.serving import Site, visit_of

_TEXT_FORMAT = "text/plain; version=0.0.4"


async def metrics(request: Request) -> Response:
    if not visit_of(request).settings.monitoring.metrics:
        raise HTTPException(404)
    site: Site = request.app.state.site
    text = await site.monitoring.run(partial(_exposition, site), request.is_disconnected)
    return Response(text, headers={"Cache-Control": "no-store"}, media_type=_TEXT_FORMAT)


def _exposition(site: Site) -> bytes:
    # Imported here, as most sites have no use for it.
    from prometheus_client import generate_latest

    from webapp.usage.metrics import Metrics

    return generate_latest(Metrics(site.catalog, site.tally))


routes = [Route("/metrics", metrics)]
