"""explain and searchRetrieve. A record is an edition, since that is what gets cited."""

import re

from indexer.criteria.request import MAX_DEPTH
from indexer.errors import RequestError
from indexer.query.catalog import Snapshot
from webapp.copies import as_shown
from webapp.parameters import Parameters
from webapp.sru.diagnostics import Diagnostic
from webapp.sru.documents import DEFAULT_RECORDS, MAX_RECORDS, SCHEMAS, Dialect, Schema
from webapp.sru.query import compile_cql

_VERSIONS = ("1.1", "1.2", "2.0")
_ANY_MODS = re.compile(r"info:srw/schema/1/mods(-v3\.\d)?|http://www\.loc\.gov/mods(/v3)?|mods3\d?")
_REFUSED = {
    "sortKeys": "Sort not supported",
    "recordXPath": "XPath retrieval unsupported",
    "stylesheet": "Stylesheets not supported",
}
_UNDERSTOOD = (
    "operation", "version", "query", "queryType", "startRecord", "maximumRecords", "recordSchema",
    "recordPacking", "recordXMLEscaping", "resultSetTTL", "httpAccept",
)  # fmt: skip


def answer(parameters: Parameters, snapshot: Snapshot, url: str) -> bytes:
    # Only 2.0 does without a version, and it tells the operation from the other parameters.
    version = parameters.text("version", "1.2" if parameters.text("operation") else "2.0")
    dialect = Dialect(version if version in _VERSIONS else _VERSIONS[-1])
    implied = "scan" if parameters.text("scanClause") else "explain"
    operation = parameters.text(
        "operation", "searchRetrieve" if parameters.text("query") else implied
    )
    name = snapshot.settings.site.name
    try:
        if version not in _VERSIONS:
            raise Diagnostic("Unsupported version", _VERSIONS[-1])
        if operation not in ("explain", "searchRetrieve"):
            raise Diagnostic("Unsupported operation", operation)
        _check_names(parameters)
        escaping = parameters.text(dialect.escaping_parameter, "xml")
        if escaping not in ("xml", "string"):
            raise Diagnostic("Unsupported record packing", escaping)
        if operation == "explain":
            return dialect.explanation(name, url, escaping)
        return _search_retrieve(parameters, snapshot, dialect, escaping)
    except Diagnostic as diagnostic:
        if operation == "searchRetrieve":
            return dialect.results(0, diagnostic=diagnostic)
        return dialect.explanation(name, url, diagnostic=diagnostic)


def _check_names(parameters: Parameters) -> None:
    for name in parameters.names():
        if name in _REFUSED:
            raise Diagnostic(_REFUSED[name])
        if name not in _UNDERSTOOD and not name.startswith("x-"):
            raise Diagnostic("Unsupported parameter", name)


def _search_retrieve(
    parameters: Parameters, snapshot: Snapshot, dialect: Dialect, escaping: str
) -> bytes:
    if not parameters.text("query"):
        raise Diagnostic("Mandatory parameter not supplied", "query")
    if parameters.text("queryType", "cql") != "cql":
        raise Diagnostic("Unsupported query type", parameters.text("queryType"))
    schema = _schema(parameters.text("recordSchema", "mods"))
    first = _number(parameters, "startRecord", default=1, least=1)
    wanted = _number(parameters, "maximumRecords", default=DEFAULT_RECORDS, least=0)
    limit = max(0, min(wanted, MAX_RECORDS, MAX_DEPTH - first + 1))
    query = compile_cql(parameters.text("query"))
    start = first - 1 if limit else 0
    total, numbers = snapshot.index.match_editions(query.clause, query.filters, start, limit)
    reachable = min(total, MAX_DEPTH)
    if first > max(reachable, 1):
        beyond = Diagnostic("First record position out of range", str(first))
        return dialect.results(total, diagnostic=beyond)

    editions = snapshot.numbered_editions(numbers)
    records = []
    for position, number in enumerate(numbers, first):
        edition = editions[number]
        data = schema.write(as_shown(edition.description, edition.items, snapshot.settings.site))
        records.append(dialect.record(data, schema.identifier, escaping, position))
    following = first + len(records)
    return dialect.results(total, records, following if following <= reachable else None)


def _schema(name: str) -> Schema:
    for short, schema in SCHEMAS.items():
        if name.lower() in (short, schema.identifier):
            return schema
    if _ANY_MODS.fullmatch(name):
        return SCHEMAS["mods"]
    raise Diagnostic("Unknown schema for retrieval", name)


def _number(parameters: Parameters, name: str, *, default: int, least: int) -> int:
    try:
        number = parameters.number(name)
    except RequestError as error:
        raise Diagnostic("Unsupported parameter value", name) from error
    if number is not None and number < least:
        raise Diagnostic("Unsupported parameter value", name)
    return default if number is None else number
