"""The OpenAPI description of the JSON API. Limits and choices come from where they are declared."""

from typing import Any

from msgspec.json import schema_components

from indexer.criteria.request import (
    MAX_DEPTH,
    MAX_PER_PAGE,
    MAX_QUERY_LENGTH,
    SORTS,
    SearchRequest,
)
from indexer.schema.declared import Declared
from indexer.schema.facets import HELD, OURS, YEAR_FACETS
from webapp.answers import Availability, Completions, Error, Health, Name, Result, Work
from webapp.api import EDITIONS_PER_PAGE
from webapp.parameters import ANYWHERE, MAX_FACET_LIMIT

Json = dict[str, Any]

_ANSWERS = (Result, Work, Name, Availability, Completions, Health, Error)
_SCHEMA_ADDRESS = "#/components/schemas/{name}"
_FAILURES = {
    "400": "A parameter cannot be used",
    "404": "There is no such work, name or record",
    "503": "The catalogue is busy or unavailable; see Retry-After",
}
_TEXT: Json = {"type": "string"}
_YEAR: Json = {"type": "integer", "minimum": 0, "maximum": 9999}
_PAGE: Json = {"type": "integer", "minimum": 1, "default": 1}


def _list(items: Json) -> Json:
    return {"type": "array", "items": items}


def _parameter(name: str, schema: Json, description: str) -> Json:
    return {"name": name, "in": "query", "schema": schema, "description": description}


def _response(description: str, answer: type) -> Json:
    schema = {"$ref": _SCHEMA_ADDRESS.format(name=answer.__name__)}
    return {"description": description, "content": {"application/json": {"schema": schema}}}


def _operation(
    name: str, summary: str, answer: type, parameters: list[Json], *failures: str
) -> Json:
    responses = {"200": _response(summary, answer)}
    responses |= {status: _response(_FAILURES[status], Error) for status in (*failures, "503")}
    operation = {"operationId": name, "summary": summary, "parameters": parameters}
    return {"get": operation | {"responses": responses}}


def _filter_parameters(declared: Declared) -> list[Json]:
    parameters = []
    for name, facet in declared.value_facets.items():
        if name == HELD:
            held = _TEXT | {"enum": [ANYWHERE, OURS], "default": ANYWHERE}
            parameters.append(_parameter(name, held, "Whose copies and e-holdings to search"))
            continue
        value = _TEXT | {"enum": list(facet.choices)} if facet.choices else _TEXT
        parameters.append(_parameter(name, _list(value), "Any of these values"))
    for first, last in (facet.parameters for facet in YEAR_FACETS.values()):
        parameters.append(_parameter(first, _YEAR, "The earliest year"))
        parameters.append(_parameter(last, _YEAR, "The latest year"))
    return [
        *parameters,
        _parameter("added_since", _TEXT | {"format": "date"}, "Came on this day or later"),
        _parameter(
            "heading", _TEXT, "Only the works of this page: names/KEY, subjects/KEY or series/KEY"
        ),
        _parameter("role", _TEXT, "With a name as heading: by, about, a relator code or unnamed"),
    ]


def openapi_document(site_name: str, base_url: str, declared: Declared) -> Json:
    defaults = SearchRequest()
    *long, last_long = (name for name, facet in declared.facets.items() if facet.is_long)
    query = _parameter("q", _TEXT | {"maxLength": MAX_QUERY_LENGTH}, "What a reader types")
    locale = _parameter(
        "lang", _TEXT, "The language of labels: en, de or one that the site has added"
    )
    search = [
        query,
        *_filter_parameters(declared),
        _parameter("sort", _TEXT | {"enum": list(SORTS), "default": defaults.sort}, "The order"),
        _parameter("page", _PAGE, f"Up to the {MAX_DEPTH:,}th work"),
        _parameter(
            "per_page", _PAGE | {"maximum": MAX_PER_PAGE, "default": defaults.per_page}, "Works"
        ),
        _parameter("facets", _list(_TEXT | {"enum": [*declared.facets, "all"]}), "Further facets"),
        _parameter(
            "facet_limit",
            _PAGE | {"maximum": MAX_FACET_LIMIT, "default": defaults.facet_limit},
            f"How many values of {', '.join(long)} and {last_long} to list",
        ),
        locale,
    ]
    work = [
        {"name": "id", "in": "path", "required": True, "schema": _TEXT},
        _parameter("page", _PAGE, f"{EDITIONS_PER_PAGE} editions to a page"),
        locale,
    ]
    key = {"name": "key", "in": "path", "required": True, "schema": _TEXT}
    record = [key | {"name": "source"}, key | {"name": "id"}]
    _, schemas = schema_components(_ANSWERS, ref_template=_SCHEMA_ADDRESS)
    return {
        "openapi": "3.1.0",
        "info": {"title": site_name, "version": "1"},
        "servers": [{"url": base_url}],
        "paths": {
            "/api/search": _operation("search", "The works that match", Result, search, "400"),
            "/api/works/{id}": _operation(
                "work", "A work; a retired id redirects", Work, work, "400", "404"
            ),
            "/api/names/{key}": _operation(
                "name", "A person or body; an earlier key redirects", Name, [key], "404"
            ),
            "/api/availability/{source}/{id}": _operation(
                "availability",
                "Which copies of a record are on the shelf",
                Availability,
                record,
                "404",
            ),
            "/api/complete": _operation(
                "complete", "Titles and names that begin with q", Completions, [query], "400"
            ),
            "/healthz": _operation("health", "An index is open", Health, []),
        },
        "components": {"schemas": schemas},
    }
