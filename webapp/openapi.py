"""The OpenAPI description of the JSON API. Limits and choices come from where they are declared."""

from typing import Any

from indexer.criteria.request import (
    ALL_FACETS,
    CARRIERS,
    EDITIONS_PER_HIT,
    MAX_DEPTH,
    MAX_PER_PAGE,
    MAX_QUERY_LENGTH,
    SORTS,
    SearchRequest,
)
from webapp.api import EDITIONS_PER_PAGE, ITEMS_PER_HIT_EDITION, Json
from webapp.i18n import LOCALES
from webapp.parameters import FILTERS, MAX_FACET_LIMIT

_TEXT: Json = {"type": "string"}
_NUMBER: Json = {"type": "integer"}
_YEAR: Json = {"type": "integer", "minimum": 0, "maximum": 9999}
_PAGE: Json = {"type": "integer", "minimum": 1, "default": 1}
_CARRIER: Json = {"type": "string", "enum": list(CARRIERS)}


def _list(items: Json, **more: Any) -> Json:
    return {"type": "array", "items": items, **more}


def _object(optional: Json | None = None, /, **required: Json) -> Json:
    return {"type": "object", "required": [*required], "properties": required | (optional or {})}


def _nullable(schema: Json, description: str) -> Json:
    return schema | {"type": [schema["type"], "null"], "description": description}


def _ref(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def _parameter(name: str, schema: Json, description: str) -> Json:
    return {"name": name, "in": "query", "schema": schema, "description": description}


_KEY = _object(source=_TEXT, id=_TEXT)
_WORK: Json = {
    "id": _TEXT,
    "title": _TEXT,
    "creators": _list(_TEXT),
    "year": _nullable(_NUMBER, "The year of its earliest edition"),
    "last_year": _nullable(_NUMBER, "The year of its latest edition"),
    "languages": _list(_TEXT),
    "carriers": _list(_CARRIER),
    "editions_total": _NUMBER | {"description": "Sets and their volumes alike"},
    "volumes_total": _NUMBER | {"description": "How many of editions_total stand under a set"},
}
_SCHEMAS: Json = {
    "Item": _object(
        dict.fromkeys(("library_name", "volume", "loan", "status", "run", "gaps"), _TEXT),
        library=_TEXT,
        location=_TEXT,
        shelfmark=_TEXT,
    ),
    "Edition": _object(
        source=_TEXT,
        id=_TEXT,
        title=_TEXT,
        year=_nullable(_NUMBER, "The year of publication, or the first of a span"),
        last_year=_nullable(_NUMBER, "The end of a closed span"),
        ongoing={"type": "boolean"},
        languages=_list(_TEXT, description="ISO 639-2/B"),
        carriers=_list(_CARRIER),
        expression=_TEXT,
        volume=_nullable(_TEXT, "Its number within its set"),
        set=_nullable(_KEY, "The record directly above a volume"),
        omnibus=_nullable(_TEXT, "For an omnibus under a work it contains: its own work"),
        other_records=_list(_KEY, description="Further records of the same edition"),
        items=_list(_ref("Item")),
        items_total=_NUMBER,
    ),
    "Hit": _object(
        **_WORK,
        editions=_list(
            _ref("Edition"),
            maxItems=EDITIONS_PER_HIT,
            description=f"Those that matched, best first, with {ITEMS_PER_HIT_EDITION} items each",
        ),
        editions_matched=_NUMBER,
    ),
    "Result": _object(
        total=_NUMBER,
        page=_NUMBER,
        per_page=_NUMBER,
        works=_list(_ref("Hit")),
        facets={
            "type": "object",
            "additionalProperties": _list(_object(value=_TEXT, label=_TEXT, count=_NUMBER)),
        },
        facets_cut_short=_list(_TEXT),
        suggestion=_nullable(_TEXT, "A spelling that has hits"),
    ),
    "Work": _object(
        **_WORK,
        page=_NUMBER,
        expressions=_list(
            _object(
                id=_TEXT,
                label=_TEXT,
                languages=_list(_TEXT),
                content_type=_TEXT,
                contributors=_list(_TEXT),
                manifestations=_list(_ref("Edition")),
            )
        ),
    ),
    "Completions": _object(
        completions=_list(_object(text=_TEXT, kind=_TEXT | {"enum": ["title", "name"]}))
    ),
    "Health": _object(status=_TEXT, generation=_TEXT),
    "Error": _object({"parameter": _TEXT, "reason": _TEXT}, error=_TEXT),
}
_FAILURES = {
    "400": "A parameter cannot be used",
    "404": "There is no such work",
    "503": "The catalogue is busy or unavailable; see Retry-After",
}


def _operation(
    name: str, summary: str, schema: str, parameters: list[Json], *failures: str
) -> Json:
    def answer(description: str, schema: str) -> Json:
        return {
            "description": description,
            "content": {"application/json": {"schema": _ref(schema)}},
        }

    responses = {"200": answer(summary, schema)}
    responses |= {status: answer(_FAILURES[status], "Error") for status in (*failures, "503")}
    operation = {"operationId": name, "summary": summary, "parameters": parameters}
    return {"get": operation | {"responses": responses}}


def openapi_document(site_name: str, base_url: str) -> Json:
    defaults = SearchRequest()
    query = _parameter("q", _TEXT | {"maxLength": MAX_QUERY_LENGTH}, "What a reader types")
    locale = _parameter("lang", _TEXT | {"enum": list(LOCALES)}, "The language of labels")
    search = [
        query,
        *(
            _parameter(name, _list(_CARRIER if name == "carrier" else _TEXT), "Any of these values")
            for name in FILTERS
        ),
        _parameter("year_from", _YEAR, "The earliest year"),
        _parameter("year_to", _YEAR, "The latest year"),
        _parameter("sort", _TEXT | {"enum": list(SORTS), "default": defaults.sort}, "The order"),
        _parameter("page", _PAGE, f"Up to the {MAX_DEPTH:,}th work"),
        _parameter(
            "per_page", _PAGE | {"maximum": MAX_PER_PAGE, "default": defaults.per_page}, "Works"
        ),
        _parameter("facets", _list(_TEXT | {"enum": [*ALL_FACETS, "all"]}), "Further facets"),
        _parameter(
            "facet_limit",
            _PAGE | {"maximum": MAX_FACET_LIMIT, "default": defaults.facet_limit},
            "How many values of creator, subject and library to list",
        ),
        locale,
    ]
    work = [
        {"name": "id", "in": "path", "required": True, "schema": _TEXT},
        _parameter("page", _PAGE, f"{EDITIONS_PER_PAGE} editions to a page"),
        locale,
    ]
    return {
        "openapi": "3.1.0",
        "info": {"title": site_name, "version": "1"},
        "servers": [{"url": base_url}],
        "paths": {
            "/api/search": _operation("search", "The works that match", "Result", search, "400"),
            "/api/works/{id}": _operation(
                "work", "A work; a retired id redirects", "Work", work, "400", "404"
            ),
            "/api/complete": _operation(
                "complete", "Titles and names that begin with q", "Completions", [query], "400"
            ),
            "/healthz": _operation("health", "An index is open", "Health", []),
        },
        "components": {"schemas": _SCHEMAS},
    }
