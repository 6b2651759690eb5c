"""The answers to what goes wrong: a page for readers, JSON for programs."""

import logging
from collections.abc import Callable, Mapping
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from indexer.errors import CatalogError, RequestError
from webapp.answers import Error
from webapp.serving import remember_language, visit_of
from webapp.visit import json_response
from webapp.workers import Overloaded

RETRY_AFTER_SECONDS = 5
_log = logging.getLogger("werkschau")


def not_found(what: str) -> HTTPException:
    return HTTPException(404, f"No such {what}")


def _failure(request: Request, status: int, error: str, **details: str) -> Response:
    visit = visit_of(request)
    if visit.route.startswith(("/api/", "/healthz")):
        response = json_response(Error(error, **details), status)
    else:
        response = visit.render("error.html", {"status": status, **details}, status)
        remember_language(visit, response)
    response.headers["Cache-Control"] = "no-store"
    if status == 503:
        response.headers["Retry-After"] = str(RETRY_AFTER_SECONDS)
    return response


async def _bad_parameter(request: Request, error: RequestError) -> Response:
    return _failure(request, 400, str(error), parameter=error.parameter, reason=error.reason)


async def _refused(request: Request, error: HTTPException) -> Response:
    response = _failure(request, error.status_code, error.detail)
    response.headers.update(error.headers or {})
    return response


async def _overloaded(request: Request, error: Overloaded) -> Response:
    request.scope["werkschau.overload"] = str(error)
    return _failure(request, 503, "The catalogue is busy")


async def _unavailable(request: Request, error: Exception) -> Response:
    # The message names folders and servers, which are the operator's business alone.
    _log.error("%s", error)
    return _failure(request, 503, "The catalogue is not available")


async def _fault(request: Request, error: Exception) -> Response:
    return _failure(request, 500, "Internal server error")


HANDLERS: Mapping[Any, Callable[[Request, Any], Any]] = {
    RequestError: _bad_parameter,
    HTTPException: _refused,
    Overloaded: _overloaded,
    CatalogError: _unavailable,
    Exception: _fault,
}
