"""explain and searchRetrieve. A record is an edition, since that is what gets cited."""

import re

from indexer.criteria.request import MAX_DEPTH, SearchRequest
from indexer.errors import RequestError
from indexer.model.description import Title
from indexer.query.catalog import Snapshot
from indexer.vocabulary.text import fold
from webapp.copies import as_shown
from webapp.parameters import Parameters
from webapp.sru.diagnostics import Diagnostic
from webapp.sru.documents import DEFAULT_RECORDS, MAX_RECORDS, SCHEMAS, Dialect, Schema
from webapp.sru.query import QUESTION, Query, compile_cql, unsupported_mask
from webapp.sru.sorting import MOST_SORTED, in_order, keys_of_parameter

_VERSIONS = ("1.1", "1.2", "2.0")
_ANY_MODS = re.compile(r"info:srw/schema/1/mods(-v3\.\d)?|http://www\.loc\.gov/mods(/v3)?|mods3\d?")
_ANY_MARC = re.compile(
    r"marc21(-xml)?|usmarc|info:srw/schema/1/marcxml|http://www\.loc\.gov/marc21/slim"
)
_REFUSED = {
    "recordXPath": "XPath retrieval unsupported",
    "stylesheet": "Stylesheets not supported",
}
_UNDERSTOOD = (
    "operation", "version", "query", "queryType", "startRecord", "maximumRecords", "recordSchema",
    "recordPacking", "recordXMLEscaping", "resultSetTTL", "httpAccept", "sortKeys",
)  # fmt: skip


def answer(parameters: Parameters, snapshot: Snapshot, url: str) -> bytes:
    # Only 2.0 does without a version, and it tells the operation from the other parameters.
    version = parameters.text("version", "1.2" if parameters.text("operation") else "2.0")
    implied = "scan" if parameters.text("scanClause") else "explain"
    operation = parameters.text(
        "operation", "searchRetrieve" if parameters.text("query") else implied
    )
    dialect = Dialect(version if version in _VERSIONS else _VERSIONS[-1], operation)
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
        if operation == "scan":
            return dialect.refused_scan(diagnostic)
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
    query = query._replace(
        sort_keys=query.sort_keys or keys_of_parameter(parameters.text("sortKeys"))
    )
    total, numbers = _found(snapshot, query, first - 1 if limit else 0, limit)
    if query.sort_keys and limit and total > MOST_SORTED:
        too_many = Diagnostic("Too many records to sort", str(MOST_SORTED))
        return dialect.results(total, diagnostic=too_many)
    reachable = min(total, MAX_DEPTH)
    if first > max(reachable, 1):
        beyond = Diagnostic("First record position out of range", str(first))
        return dialect.results(total, diagnostic=beyond)

    editions = snapshot.numbered_editions(numbers)
    records = []
    for position, number in enumerate(numbers, first):
        edition = editions[number]
        shown = as_shown(edition.description, edition.items, snapshot.settings.site)
        data = schema.write(shown, snapshot)
        records.append(dialect.record(data, schema.identifier, escaping, position))
    following = first + len(records)
    next_position = following if following <= reachable else None
    return dialect.results(total, records, next_position, _unheeded_mask(snapshot, query))


def _unheeded_mask(snapshot: Snapshot, query: Query) -> Diagnostic | None:
    """It comes beside the hits, since a title may be cited with a question mark that it lacks."""
    for term, clause in query.questions:
        _, numbers = snapshot.index.match_editions(clause, SearchRequest(), 0, DEFAULT_RECORDS)
        found = (each.description for each in snapshot.numbered_editions(numbers).values())
        titles = " ".join(
            f"{d.title} {(d.manifestation.title or Title('')).subtitle}" for d in found
        )
        if not set(QUESTION.findall(fold(term))) <= set(
            QUESTION.findall(fold(titles).replace(" ?", "?"))
        ):
            return unsupported_mask(term)
    return None


def _found(snapshot: Snapshot, query: Query, start: int, limit: int) -> tuple[int, list[int]]:
    match = snapshot.index.match_editions
    if not (query.sort_keys and limit):
        return match(query.clause, query.filters, start, limit)
    total, numbers = match(query.clause, query.filters, 0, MOST_SORTED)
    if total > MOST_SORTED:
        return total, []
    return total, in_order(snapshot, sorted(numbers), query.sort_keys)[start : start + limit]


def _schema(name: str) -> Schema:
    for short, schema in SCHEMAS.items():
        if name.lower() in (short, schema.identifier):
            return schema
    if _ANY_MODS.fullmatch(name):
        return SCHEMAS["mods"]
    if _ANY_MARC.fullmatch(name.lower()):
        return SCHEMAS["marcxml"]
    raise Diagnostic("Unknown schema for retrieval", name)


def _number(parameters: Parameters, name: str, *, default: int, least: int) -> int:
    try:
        number = parameters.number(name)
    except RequestError as error:
        raise Diagnostic("Unsupported parameter value", name) from error
    if number is not None and number < least:
        raise Diagnostic("Unsupported parameter value", name)
    return default if number is None else number
