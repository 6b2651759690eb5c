"""SRU's responses as XML, in the dialect of the version that was asked for."""

from collections.abc import Callable, Sequence
from typing import NamedTuple
from urllib.parse import urlsplit

from lxml import etree
from lxml.builder import ElementMaker

from indexer.model.description import Description
from indexer.query.catalog import Snapshot
from webapp.exports import dublin_core_element, mods_element
from webapp.exports.text import one_line
from webapp.sru.diagnostics import Diagnostic
from webapp.sru.marcxml import marcxml_element
from webapp.sru.query import CONTEXT_SETS, INDEXES, RELATIONS
from webapp.sru.sorting import can_sort_by

DEFAULT_RECORDS = 10
MAX_RECORDS = 100
_ZEEREX = "http://explain.z3950.org/dtd/2.0/"


class Schema(NamedTuple):
    identifier: str
    title: str
    write: Callable[[Description, Snapshot], etree._Element]


SCHEMAS = {
    "mods": Schema("info:srw/schema/1/mods-v3.8", "MODS 3.8", lambda d, _: mods_element(d)),
    "dc": Schema("info:srw/schema/1/dc-v1.1", "Dublin Core", lambda d, _: dublin_core_element(d)),
    "marcxml": Schema("info:srw/schema/1/marcxml-v1.1", "MARCXML", marcxml_element),
}


class Dialect:
    def __init__(self, version: str, operation: str) -> None:
        self.version = version
        self.is_oasis = version == "2.0"
        self.escaping_parameter = "recordXMLEscaping" if self.is_oasis else "recordPacking"
        if self.is_oasis:
            part = "scan" if operation == "scan" else "sruResponse"
            response = f"http://docs.oasis-open.org/ns/search-ws/{part}"
            diagnostic = "http://docs.oasis-open.org/ns/search-ws/diagnostic"
        else:
            response = "http://www.loc.gov/zing/srw/"
            diagnostic = "http://www.loc.gov/zing/srw/diagnostic/"
        self._sru = ElementMaker(namespace=response, nsmap={"sru": response})
        self._diagnostic = ElementMaker(namespace=diagnostic, nsmap={"diag": diagnostic})

    def record(
        self, data: etree._Element, schema: str, escaping: str, position: int | None = None
    ) -> etree._Element:
        sru = self._sru
        return sru.record(
            sru.recordSchema(schema),
            sru(self.escaping_parameter, escaping),
            sru.recordData(data if escaping == "xml" else etree.tostring(data, encoding=str)),
            *([sru.recordPosition(str(position))] if position else []),
        )

    def results(
        self,
        total: int,
        records: Sequence[etree._Element] = (),
        next_position: int | None = None,
        diagnostic: Diagnostic | None = None,
    ) -> bytes:
        sru = self._sru
        parts = [sru.numberOfRecords(str(total))]
        parts += [sru.records(*records)] if records else []
        parts += [sru.nextRecordPosition(str(next_position))] if next_position else []
        return self._response("searchRetrieveResponse", parts, diagnostic)

    def refused_scan(self, diagnostic: Diagnostic) -> bytes:
        return self._response("scanResponse", [], diagnostic)

    def explanation(
        self, name: str, url: str, escaping: str = "xml", diagnostic: Diagnostic | None = None
    ) -> bytes:
        record = self.record(_explain(name, url, self.version), _ZEEREX, escaping)
        return self._response("explainResponse", [record], diagnostic)

    def _response(
        self, name: str, parts: list[etree._Element], diagnostic: Diagnostic | None
    ) -> bytes:
        response = self._sru(name, self._sru.version(self.version), *parts)
        if diagnostic:
            diag = self._diagnostic
            details = [diag.details(one_line(diagnostic.details))] if diagnostic.details else []
            said = diag.diagnostic(
                diag.uri(diagnostic.uri), *details, diag.message(diagnostic.message)
            )
            response.append(self._sru.diagnostics(said))
        return etree.tostring(response, encoding="UTF-8", xml_declaration=True)


def _explain(name: str, url: str, version: str) -> etree._Element:
    z = ElementMaker(namespace=_ZEEREX, nsmap={None: _ZEEREX})
    address = urlsplit(url)
    host, colon, port = address.netloc.rpartition(":")
    if not (colon and port.isdigit()):
        host, port = address.netloc, "443" if address.scheme == "https" else "80"
    indexes = (
        z.index(
            z.title(title),
            z.map(z.name(index.split(".")[1], set=index.split(".")[0])),
            sort=str(can_sort_by(index)).lower(),
        )
        for index, (_, title) in INDEXES.items()
    )
    schemas = (
        z.schema(z.title(schema.title), identifier=schema.identifier, name=short, retrieve="true")
        for short, schema in SCHEMAS.items()
    )
    return z.explain(
        z.serverInfo(
            z.host(host),
            z.port(port),
            z.database(address.path.lstrip("/")),
            protocol="SRU",
            version=version,
            transport=address.scheme,
            method="GET POST",
        ),
        z.databaseInfo(z.title(one_line(name))),
        z.indexInfo(*(z.set(name=n, identifier=uri) for n, uri in CONTEXT_SETS.items()), *indexes),
        z.schemaInfo(*schemas),
        z.configInfo(
            z.default(str(DEFAULT_RECORDS), type="numberOfRecords"),
            z.default("mods", type="retrieveSchema"),
            z.setting(str(MAX_RECORDS), type="maximumRecords"),
            *(z.supports(relation, type="relation") for relation in RELATIONS),
            z.supports("*", type="maskingCharacter"),
        ),
    )
