"""The Document Availability Information API, version 1.0."""

import re
from collections.abc import Sequence

from msgspec import Struct

from indexer.availability.reports import Protocol, Report, Reports, Request, day_of, decoded, names

_SERVICE_URI = "http://purl.org/ontology/dso#"
_ON_SITE = frozenset({"presentation", "loan"})


class _Entity(Struct, frozen=True):
    id: str = ""
    content: str = ""

    @property
    def code(self) -> str:
        return re.split("[/#]", self.id)[-1]


class _Service(Struct):
    service: str
    expected: str = ""

    @property
    def name(self) -> str:
        return self.service.removeprefix(_SERVICE_URI).lower()


class _Chronology(Struct, frozen=True):
    about: str = ""


class _Item(Struct):
    label: str = ""
    part: str = ""
    chronology: _Chronology = _Chronology()
    department: _Entity = _Entity()
    storage: _Entity = _Entity()
    available: tuple[_Service, ...] = ()
    unavailable: tuple[_Service, ...] = ()


class _Document(Struct):
    id: str
    requested: str = ""
    item: tuple[_Item, ...] = ()

    def answers(self, asked: str) -> bool:
        if self.requested:
            return asked in (self.requested, self.id)
        # The GBV's servers turn "ppn:123" into a URI that ends so.
        return self.id == asked or (":" in asked and self.id.endswith(f":{asked}"))


class _Response(Struct):
    document: tuple[_Document, ...]
    institution: _Entity = _Entity()


def _request(path: str, ids: Sequence[str]) -> Request:
    return Request(path, {"id": "|".join(ids), "format": "json"})


def _read(body: bytes, ids: Sequence[str]) -> Reports:
    response = decoded(body, _Response)
    reports: Reports = {}
    for document in response.document:
        copies = [_report(item, response.institution) for item in document.item if _is_copy(item)]
        for asked in filter(document.answers, ids):
            reports.setdefault(asked, []).extend(copies)
    return reports


def _is_copy(item: _Item) -> bool:
    """What is online stands on no shelf, and an unlabelled broader item is another book."""
    is_online = any(service.name in ("openaccess", "remote") for service in item.available)
    return bool(item.label) or not (is_online or item.part == "broader")


def _report(item: _Item, institution: _Entity) -> Report:
    offered = {service.name for service in item.available} & _ON_SITE
    withheld = [service for service in item.unavailable if service.name in _ON_SITE]
    expected = [service.expected for service in withheld if service.expected]
    available: bool | None = None
    if "loan" in offered or (offered and not expected):
        available = True
    # That a copy is never lent does not say whether it is there.
    elif expected or any(service.name == "presentation" for service in withheld):
        available = False
    return Report(
        available,
        None if available else max(filter(None, map(day_of, expected)), default=None),
        shelfmark=item.label,
        volume=item.chronology.about,
        institution=institution.code,
        libraries=names(item.department.content, item.department.code),
        locations=names(item.storage.content, item.storage.code),
    )


DAIA = Protocol(
    _request,
    _read,
    "application/json",
    batch_size=20,
    usable_id=re.compile(r"[^|]{1,200}"),
    has_codes=False,
)
