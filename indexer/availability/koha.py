"""Koha's public REST API, which lists the items of one record that its own catalogue shows."""

import re
from collections.abc import Sequence

from msgspec import Struct

from indexer.availability.reports import (
    Protocol,
    Report,
    Reports,
    Request,
    UnreadableError,
    day_of,
    decoded,
    names,
)

_MOST_ITEMS = 2000
_NOT_FOR_LOAN = 1
"""What higher values mean, each library decides: "staff collection", "at the bindery"."""
_IN_PROCESSING = "PROC"


class _Item(Struct):
    checked_out_date: str | None
    """The due date, in spite of its name."""
    biblio_id: int | None = None
    external_id: str | None = None
    home_library_id: str | None = None
    holding_library_id: str | None = None
    location: str | None = None
    callnumber: str | None = None
    serial_issue_number: str | None = None
    not_for_loan_status: int | None = None
    effective_not_for_loan_status: int | None = None
    lost_status: int | None = None
    withdrawn: int | None = None
    damaged_status: int | None = None
    restricted_status: int | None = None


class _Error(Struct):
    error: str


def _request(path: str, ids: Sequence[str]) -> Request:
    base = path.partition("/api/v1")[0].rstrip("/")
    return Request(f"{base}/api/v1/public/biblios/{ids[0]}/items", {"_per_page": str(_MOST_ITEMS)})


def _read(body: bytes, ids: Sequence[str]) -> Reports:
    items = decoded(body, list[_Item])
    if ids[0].isdecimal() and any(item.biblio_id not in (None, int(ids[0])) for item in items):
        raise UnreadableError("it has the items of another record")
    return {ids[0]: list(map(_report, items))}


def _means_unknown_record(body: bytes) -> bool:
    """An unknown route has `errors`, or is a page of the web server."""
    try:
        return bool(decoded(body, _Error).error)
    except UnreadableError:
        return False


def _report(item: _Item) -> Report:
    is_gone = item.lost_status or item.withdrawn
    return Report(
        False if is_gone else _is_available(item),
        None if is_gone else day_of(item.checked_out_date),
        shelfmark=item.callnumber or "",
        volume=item.serial_issue_number or "",
        barcode=item.external_id or "",
        libraries=names(item.holding_library_id, item.home_library_id),
        locations=names(item.location),
    )


def _is_available(item: _Item) -> bool | None:
    not_for_loan = item.not_for_loan_status or item.effective_not_for_loan_status or 0
    # A negative value means on order.
    if item.checked_out_date or not_for_loan < 0 or item.location == _IN_PROCESSING:
        return False
    # The public API is silent on transfers, and a copy away from home is mostly in one.
    is_away = len(names(item.holding_library_id, item.home_library_id)) > 1
    if is_away or not_for_loan > _NOT_FOR_LOAN or item.damaged_status or item.restricted_status:
        return None
    return True


KOHA = Protocol(
    _request,
    _read,
    "application/json",
    batch_size=1,
    usable_id=re.compile(r"[\w-]{1,64}", re.ASCII),
    has_codes=True,
    means_unknown_record=_means_unknown_record,
)
