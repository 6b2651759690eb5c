"""SRU, by GET and by POST of a form."""

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from indexer.query.catalog import Snapshot
from webapp.serving import endpoint
from webapp.sru.operations import answer
from webapp.visit import Visit

_MAX_FORM_BYTES = 64 * 1024


@endpoint
def sru(visit: Visit, snapshot: Snapshot) -> Response:
    document = answer(visit.parameters, snapshot, f"{visit.urls.base}/sru")
    # Of the types that SRU allows, only this one is read by clients of every version.
    return Response(document, headers={"Access-Control-Allow-Origin": "*"}, media_type="text/xml")


async def posted(request: Request) -> Response:
    if not request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded"):
        raise HTTPException(415, "SRU takes a form, not SOAP")
    form = b""
    async for chunk in request.stream():
        form += chunk
        if len(form) > _MAX_FORM_BYTES:
            raise HTTPException(413, "The form is too long")
    return await sru(Request({**request.scope, "query_string": form}, request.receive))


routes = [Route("/sru", sru), Route("/sru", posted, methods=["POST"])]
