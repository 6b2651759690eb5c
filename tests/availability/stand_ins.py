"""A library system on loopback, in each protocol. Its answers are model-written."""

import gzip
import json
import re
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit

from lxml.builder import ElementMaker
from lxml.etree import tostring

PROTOCOLS = ("daia", "alma-sru", "folio-rtac", "koha")
PATHS = {"daia": "/daia", "alma-sru": "/view/sru/01X", "folio-rtac": "/rtac", "koha": "/api/v1"}


class Copy(NamedTuple):
    shelfmark: str
    due: str = ""
    location: str = "Stacks"
    library: str = "MAIN"


def _daia(records):
    def item(copy):
        services = [{"service": name} for name in ("presentation", "loan")]
        lent = [service | {"expected": copy.due} for service in services]
        return {
            "label": copy.shelfmark,
            "department": {"content": copy.library},
            "storage": {"content": copy.location},
        } | ({"unavailable": lent} if copy.due else {"available": services})

    documents = [
        {"id": f"urn:x:{name}", "requested": name, "item": list(map(item, copies))}
        for name, copies in records.items()
    ]
    return json.dumps({"document": documents})


def _alma_sru(records):
    sru = ElementMaker(namespace="http://www.loc.gov/zing/srw/")
    marc = ElementMaker(namespace="http://www.loc.gov/MARC21/slim")

    def holding(copy):
        state = ("unavailable", "1", "1") if copy.due else ("available", "1", "0")
        values = zip("bjdefg", (copy.library, copy.location, copy.shelfmark, *state), strict=True)
        return marc.datafield({"tag": "AVA"}, *(marc.subfield(x, code=code) for code, x in values))

    found = [
        marc.record(marc.controlfield(name, {"tag": "001"}), *map(holding, copies))
        for name, copies in records.items()
    ]
    listed = sru.records(*(sru.record(sru.recordData(record)) for record in found))
    return tostring(
        sru.searchRetrieveResponse(sru.numberOfRecords(str(len(found))), listed)
    ).decode()


def _folio_rtac(records):
    def item(copy):
        return {
            "id": copy.shelfmark,
            "callNumber": copy.shelfmark,
            "location": copy.location,
            "library": {"name": copy.library},
            "status": "Checked out" if copy.due else "Available",
            "dueDate": f"{copy.due}T11:00:00.000+00:00" if copy.due else None,
        }

    listed = [{"instanceId": name, "holdings": list(map(item, of))} for name, of in records.items()]
    return json.dumps({"holdings": listed})


def _koha(records):
    return json.dumps(
        [
            {
                "callnumber": copy.shelfmark,
                "location": copy.location,
                "home_library_id": copy.library,
                "holding_library_id": copy.library,
                "checked_out_date": copy.due or None,
                **dict.fromkeys(("lost_status", "withdrawn", "not_for_loan_status"), 0),
            }
            for copies in records.values()
            for copy in copies
        ]
    )


_WRITERS = {"daia": _daia, "alma-sru": _alma_sru, "folio-rtac": _folio_rtac, "koha": _koha}


class StandIn(ThreadingHTTPServer):
    """`mood` is "answers", "hangs", a key of `FAILURES`, or a function of the ids asked for."""

    request_queue_size = 64

    def __init__(self, protocol, records):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.protocol, self.records, self.mood = protocol, records, "answers"
        self.url = f"http://127.0.0.1:{self.server_port}{PATHS[protocol]}"
        self.requests, self.asked = [], []
        self.is_asked, self.released = threading.Event(), threading.Event()

    def setting(self, more="", query="", timeout=30):
        parts = f'protocol = "{self.protocol}", url = "{self.url}{query}", timeout = {timeout}'
        return f"[sources.main]\nlive = {{ {parts}{more} }}\n"

    def ids_in(self, address):
        query = {name: values[0] for name, values in parse_qs(address.query).items()}
        if self.protocol == "koha":
            return [re.fullmatch(r"/api/v1/public/biblios/(\w+)/items", address.path)[1]]
        assert address.path == PATHS[self.protocol]
        if self.protocol == "daia":
            assert query["format"] == "json"
            return query["id"].split("|")
        if self.protocol == "folio-rtac":
            return query["instanceIds"].split(",")
        assert (query["version"], query["operation"]) == ("1.2", "searchRetrieve")
        ids = [part.removeprefix("alma.mms_id=") for part in query["query"].split(" or ")]
        return ids[: min(50, int(query["maximumRecords"]))]

    def answer(self, ids):
        known = {name: self.records[name] for name in ids if name in self.records}
        if self.protocol == "koha" and not known:
            return 404, {}, b'{"error": "Bibliographic record not found"}'
        return 200, {}, _WRITERS[self.protocol](known).encode()


FAILURES = {
    # A whole answer under a refusal's status must not count either.
    "refuses": lambda system, ids: (403, {}, system.answer(ids)[2]),
    "is down": lambda system, ids: (503, {"Retry-After": "120"}, b""),
    "redirects": lambda system, ids: (302, {"Location": f"{system.url}/elsewhere"}, b""),
    "sends rubbish": lambda system, ids: (200, {}, b"<html><p>Available \xff\x00 available"),
    "breaks off": lambda system, ids: (200, {}, system.answer(ids)[2][:-3]),
    "sends other JSON": lambda system, ids: (200, {}, b'{"available": true}'),
    "sends too much": lambda system, ids: (
        200,
        {"Content-Encoding": "gzip"},
        gzip.compress(system.answer(ids)[2] + b" " * 6_000_000, 1),
    ),
}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        system = self.server
        system.requests.append((self.path, self.headers))
        ids = system.ids_in(urlsplit(self.path))
        system.asked.append(ids)
        system.is_asked.set()
        mood = system.mood
        if mood == "hangs":
            system.released.wait()
        if mood in FAILURES:
            status, headers, body = FAILURES[mood](system, ids)
        else:
            status, headers, body = mood(ids) if callable(mood) else system.answer(ids)
        with suppress(OSError):
            self.send_response(status)
            for name, value in (headers | {"Content-Length": len(body)}).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@contextmanager
def standing_in(protocol, records):
    with StandIn(protocol, records) as system:
        thread = threading.Thread(target=system.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield system
        finally:
            system.released.set()
            system.shutdown()
            thread.join()
