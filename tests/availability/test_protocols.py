"""Each protocol's reader, on the published answers and on model-written ones."""

import json
import time
from datetime import date

import pytest

from indexer.availability.protocols import PROTOCOLS
from indexer.availability.reports import UnreadableError
from tests.needs import shared

DUE = date(2031, 5, 13)


def read(protocol, answer, *ids):
    body = answer if isinstance(answer, bytes) else json.dumps(answer).encode()
    return PROTOCOLS[protocol].read(body, ids)


def published(name):
    return shared(f"services/{name}").read_bytes()


@pytest.mark.parametrize(
    ("number", "asked", "expected"),
    [
        (1, "PPN 62486362X", []),
        (2, "10.1007/978-3-531-19144-7_13", [True]),
        (3, "some:uri", []),
        (4, "doc:rare", [True]),
        (5, "doc:rare", [True]),
        (6, "doc:rare", [True]),
        (7, "urn:issn:0370–2316", [None]),
    ],
)
def test_the_examples_of_daias_specification(number, asked, expected):
    reports = read("daia", published(f"daia-spec/response-{number}.json"), asked, "other")
    assert {name: [each.available for each in of] for name, of in reports.items()} == {
        asked: expected
    }


def services(*names, **more):
    return [{"service": name, **more} for name in names]


@pytest.mark.parametrize(
    ("available", "unavailable", "expected"),
    [
        (services("http://purl.org/ontology/dso#Loan"), [], (True, None)),
        (services("loan", delay="PT2H"), [], (True, None)),
        ([], services("loan", "presentation", expected="2031-05-13+02:00"), (False, DUE)),
        ([], services("loan", expected="2031-05-13T23:30:00-05:00"), (False, DUE)),
        ([], services("loan", expected="unknown"), (False, None)),
        ([], services("loan", "presentation"), (False, None)),
        (services("presentation"), services("loan", expected="2031-05-13"), (False, DUE)),
        ([], services("loan"), (None, None)),
        (services("interloan", "remote", "http://example.org/digitize"), [], (None, None)),
    ],
)
def test_daias_services(available, unavailable, expected):
    item = {"label": "A 1", "available": available, "unavailable": unavailable}
    [report] = read("daia", {"document": [{"id": "x:1", "item": [item]}]}, "x:1")["x:1"]
    assert report[:2] == expected


def test_a_daia_document_answers_only_for_its_own_id():
    answer = {"document": [{"id": "http://uri.gbv.de/document/opac-de-18:ppn:123"}]}
    assert list(read("daia", answer, "ppn:123", "ppn:23", "123", "pn:123")) == ["ppn:123"]


def test_almas_real_holdings():
    science = "998574693506421"
    reports = read("alma-sru", published(f"alma-sru-princeton/{science}.xml"), science)[science]
    assert [(each.available, each.counts) for each in reports] == [
        *((True, (total, total)) for total in (650, 635, 160, 12)),
        *[(None, None)] * 2,
    ]
    first = reports[0]
    assert (first.shelfmark, first.institution) == ("Q1 .S3543", "01PRI_INST")
    assert (*first.libraries, *first.locations) == (
        "Firestone Library", "firestone", "Stacks", "stacks",
    )  # fmt: skip
    lent = "991227850000541"
    [report] = read("alma-sru", published(f"alma-sru-princeton/{lent}.xml"), lent)[lent]
    assert (report.available, report.due, report.counts) == (False, None, (0, 1))


def test_almas_real_answers_without_a_holding_of_their_own():
    assert read("alma-sru", published("alma-sru-princeton/empty.xml"), "99") == {}
    bound = read("alma-sru", published("alma-sru-princeton/constituents.xml"), "996310063506421")
    assert [each.shelfmark for of in bound.values() for each in of] == ["MICROFICHE 1138"]
    online = "99121886293506421"
    assert read("alma-sru", published(f"alma-sru-princeton/{online}.xml"), online) == {online: []}
    assert read("alma-sru", published("alma-sru-slsp/slsp_samuelson.xml"), "99") == {}


def test_folios_published_answers():
    name = "69640328-788e-43fc-9c3c-af39e243f3b7"
    there, lent = read("folio-rtac", published("folio-rtac/single-holding-response.json"), name)[
        name
    ]
    assert (there.available, there.barcode, there.locations) == (
        True, "12345678", ("Main Library", "ML"),
    )  # fmt: skip
    assert lent.available is False
    assert lent.due in (date(2025, 12, 31), date(2026, 1, 1))
    name = "67227d94-7333-4d22-98a0-718b49d36595"
    batch = read("folio-rtac", published("folio-rtac/batch-holdings-response.json"), name)
    assert [each.shelfmark for of in batch.values() for each in of] == ["PR6052.R326 A6 2001"]
    for nothing in ("empty-holdings-response", "mod-rtac-error"):
        assert read("folio-rtac", published(f"folio-rtac/{nothing}.json"), name) == {}


def folio(**item):
    return read("folio-rtac", {"holdings": [{"instanceId": "i", "holdings": [item]}]}, "i")["i"]


def test_folios_statuses():
    expected = {"Available": True, "Awaiting pickup": False, "In transit": False}
    expected |= dict.fromkeys(("Multi", "Restricted", "Available: v.1-20", ""))
    assert {status: folio(status=status)[0].available for status in expected} == expected
    assert folio(status="Available", suppressFromDiscovery=True) == []
    assert folio(status="Available", volume="(v.2)")[0].volume == "v.2"
    assert folio(status="Aged to lost", dueDate="2020-01-01T12:00:00Z")[0][:2] == (False, None)


def test_folios_loans_end_on_the_librarys_own_day(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "EST5")
        time.tzset()
        [report] = folio(status="Checked out", dueDate="2031-05-14T04:59:59.000+00:00")
    time.tzset()
    assert report.due == DUE


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ({}, (True, None)),
        ({"not_for_loan_status": 1}, (True, None)),
        ({"checked_out_date": "2031-05-13"}, (False, DUE)),
        ({"checked_out_date": "2031-05-13", "lost_status": 2}, (False, None)),
        ({"withdrawn": 1}, (False, None)),
        ({"not_for_loan_status": -1}, (False, None)),
        ({"location": "PROC"}, (False, None)),
        ({"not_for_loan_status": 2}, (None, None)),
        ({"damaged_status": 1}, (None, None)),
        ({"restricted_status": 1}, (None, None)),
        ({"holding_library_id": "MPL"}, (None, None)),
    ],
)
def test_kohas_items(stated, expected):
    item = {"biblio_id": 7, "checked_out_date": None, "home_library_id": "CPL"}
    [report] = read("koha", [item | {"holding_library_id": "CPL"} | stated], "7")["7"]
    assert report[:2] == expected


@pytest.mark.parametrize(
    ("protocol", "answer"),
    [
        *((name, rubbish) for name in PROTOCOLS for rubbish in (b"", b"<html/>", {}, b"[" * 9999)),
        ("daia", {"error": "invalid_request", "code": 422}),
        ("folio-rtac", {"holdings": [], "errors": [{"code": "500"}]}),
        ("koha", [{"callnumber": "A 1"}]),
        ("koha", [{"biblio_id": 8, "checked_out_date": None}]),
        ("alma-sru", b"<r><numberOfRecords/><diagnostics><diagnostic/></diagnostics></r>"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_no_answer(protocol, answer):
    with pytest.raises(UnreadableError):
        read(protocol, answer, "7")


@pytest.mark.parametrize(
    ("protocol", "written", "asked"),
    [
        *(("koha", path, "/api/v1/public/biblios/7/items") for path in ("", "/", "/api/v1/public")),
        ("koha", "/opac/api/v1/", "/opac/api/v1/public/biblios/7/items"),
        *(("folio-rtac", path, "/rtac") for path in ("", "/rtac", "/rtac/")),
    ],
)
def test_an_address_may_be_the_servers_or_the_services(protocol, written, asked):
    assert PROTOCOLS[protocol].request(written, ["7"]).path == asked
