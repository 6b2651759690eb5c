"""Alma's SRU, which adds a field AVA for each holding of a record. It gives no due dates."""

import re
from collections.abc import Sequence

from lxml import etree

from indexer.availability.reports import Protocol, Report, Reports, Request, UnreadableError, names


def _request(path: str, ids: Sequence[str]) -> Request:
    return Request(
        path,
        {
            "version": "1.2",
            "operation": "searchRetrieve",
            "recordSchema": "marcxml",
            "maximumRecords": str(len(ids)),
            "query": " or ".join(f"alma.mms_id={each}" for each in ids),
        },
    )


def _read(body: bytes, ids: Sequence[str]) -> Reports:
    try:
        root = etree.fromstring(body, etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        raise UnreadableError("it is not XML") from None
    if root.find("{*}diagnostics/*") is not None:
        raise UnreadableError("it is a diagnostic of SRU")
    if root.find("{*}numberOfRecords") is None:
        raise UnreadableError("it is XML, but no result of SRU")
    reports: Reports = {}
    for record in root.iterfind("{*}records/{*}record/{*}recordData/{*}record"):
        record_id = record.findtext("{*}controlfield[@tag='001']", "").strip()
        if record_id in ids:
            reports[record_id] = list(map(_report, record.iterfind("{*}datafield[@tag='AVA']")))
    return reports


def _report(field: etree._Element) -> Report:
    said = {each.get("code"): (each.text or "").strip() for each in field.iterfind("{*}subfield")}
    # The third value, check_holdings, is that of a holding whose copies are not recorded.
    available = {"available": True, "unavailable": False}.get(said.get("e", "").lower())
    counts = None
    if available is not None and all(re.fullmatch(r"\d{1,6}", said.get(c, "")) for c in "fg"):
        total, away = int(said["f"]), int(said["g"])
        if available and away >= total:
            available = None
        elif total:
            counts = total - away if available else 0, total
    return Report(
        available,
        shelfmark=said.get("d", ""),
        institution=said.get("a", ""),
        libraries=names(said.get("q"), said.get("b")),
        locations=names(said.get("c"), said.get("j")),
        counts=counts,
        is_holding=True,
    )


ALMA_SRU = Protocol(
    _request,
    _read,
    "application/xml, text/xml",
    # Alma allows 50, but sends each record whole.
    batch_size=20,
    usable_id=re.compile(r"[\w-]{1,64}", re.ASCII),
    has_codes=True,
)
