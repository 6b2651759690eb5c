"""FOLIO's Real Time Availability Check, as the module edge-rtac offers it."""

import re
from collections.abc import Sequence
from datetime import date, datetime

from msgspec import Struct

from indexer.availability.reports import (
    Protocol,
    Report,
    Reports,
    Request,
    UnreadableError,
    decoded,
    names,
)
from indexer.vocabulary.data_files import read_words

_ABSENCES = frozenset(map(str.lower, read_words(__file__, "folio_absences.txt")))


class _Library(Struct):
    name: str | None = None
    code: str | None = None


class _Holding(Struct, rename="camel"):
    """An item, in spite of its name; or a holding without items, with its run as its status."""

    status: str | None = None
    due_date: str | None = None
    call_number: str | None = None
    volume: str | None = None
    barcode: str | None = None
    location: str | None = None
    location_code: str | None = None
    library: _Library | None = None
    suppress_from_discovery: bool | None = None


class _Instance(Struct, rename="camel"):
    instance_id: str
    holdings: tuple[_Holding, ...] | None = None


class _Error(Struct):
    code: str | int | None = None


class _Response(Struct):
    holdings: tuple[_Instance, ...] | None = None
    errors: tuple[_Error, ...] | None = None


def _request(path: str, ids: Sequence[str]) -> Request:
    path = path.rstrip("/").removesuffix("/rtac") + "/rtac"
    return Request(path, {"instanceIds": ",".join(ids), "fullPeriodicals": "true"})


def _read(body: bytes, ids: Sequence[str]) -> Reports:
    response = decoded(body, _Response)
    codes = {str(error.code) for error in response.errors or ()}
    if not response.holdings and codes - {"404"}:
        raise UnreadableError("it reports an error in FOLIO")
    if response.holdings is None and not codes:
        raise UnreadableError("it is JSON, but not that of the protocol")
    return {
        instance.instance_id: [
            _report(each) for each in instance.holdings or () if not each.suppress_from_discovery
        ]
        for instance in response.holdings or ()
        if instance.instance_id in ids
    }


def _report(item: _Holding) -> Report:
    status, library = (item.status or "").strip().lower(), item.library or _Library()
    available = None
    if status in _ABSENCES:
        available = False
    elif status == "available" and not item.due_date:
        available = True
    return Report(
        available,
        _local_day(item.due_date) if status == "checked out" else None,
        shelfmark=item.call_number or "",
        volume=re.sub(r"^\((.*)\)$", r"\1", item.volume or ""),
        barcode=item.barcode or "",
        libraries=names(library.name, library.code),
        locations=names(item.location, item.location_code),
    )


def _local_day(moment: str | None) -> date | None:
    """FOLIO states the end of the library's day in UTC, where in America it is the next day."""
    try:
        return datetime.fromisoformat(moment or "").astimezone().date()
    except (ValueError, OverflowError, OSError):
        return None


FOLIO_RTAC = Protocol(
    _request,
    _read,
    "application/json",
    batch_size=20,
    usable_id=re.compile(r"[\w-]{1,64}", re.ASCII),
    has_codes=True,
)
