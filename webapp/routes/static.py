"""Stylesheets, scripts and images."""

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from webapp.failures import not_found
from webapp.serving import visit_of


async def static(request: Request) -> Response:
    visit = visit_of(request)
    asset = visit.theme.assets.get(request.path_params.get("name", "icon.svg"))
    if asset is None:
        raise not_found("file")
    current = visit.parameters.text("v") == visit.theme.fingerprint
    headers = {
        "Cache-Control": "max-age=31536000, immutable" if current else "no-cache",
        "ETag": f'W/"{visit.theme.fingerprint}"',
    }
    if headers["ETag"] in request.headers.get("if-none-match", ""):
        return Response(status_code=304, headers=headers)
    return Response(asset.content, headers=headers, media_type=asset.media_type)


routes = [
    Route("/static/{name:path}", static),
    Route("/favicon.ico", static),
]
