"""The ASGI application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware

from indexer.availability.systems import Systems
from indexer.query.catalog import Catalog
from webapp.failures import HANDLERS
from webapp.middleware import SiteMiddleware
from webapp.routes import (
    advanced,
    api,
    availability,
    discovery,
    entities,
    feed,
    lists,
    metrics,
    records,
    search,
    shelves,
    sru,
    static,
    vufind,
    works,
)
from webapp.serving import Site
from webapp.usage.middleware import CountingMiddleware
from webapp.workers import Limits

_COMPRESSION_LEVEL = 3


@asynccontextmanager
async def _lifespan(app: Starlette) -> AsyncIterator[None]:
    yield
    app.state.site.tally.write()


def create_app(catalog: Catalog, limits: Limits | None = None) -> Starlette:
    """The site of one catalogue, to serve or to mount in another application."""
    site = Site(catalog, limits or Limits())
    modules = (
        search,
        api,
        availability,
        works,
        records,
        shelves,
        entities,
        lists,
        feed,
        advanced,
        sru,
        static,
        discovery,
        vufind,
        metrics,
    )
    app = Starlette(
        routes=[route for module in modules for route in module.routes],
        middleware=[
            Middleware(SiteMiddleware, site=site),
            Middleware(CountingMiddleware, tally=site.tally),
            Middleware(GZipMiddleware, compresslevel=_COMPRESSION_LEVEL),
        ],
        exception_handlers=HANDLERS,
        lifespan=_lifespan,
    )
    app.state.site = site
    app.state.catalog = catalog
    app.state.systems = Systems()
    return app
