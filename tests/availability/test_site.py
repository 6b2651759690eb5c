"""Live availability in the JSON API, and on the pages without JavaScript."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from lxml import etree

from tests.availability.library import DUE, book
from tests.availability.stand_ins import PROTOCOLS, Copy
from tests.needs import shared
from tests.webapp.sites import SERIAL, link, marc, page, texts, visiting, work_url
from webapp.workers import Limits

LENT = "On loan until May 13, 2031"


def items(client, record_id, *keys):
    answer = client.get(f"/api/availability/main/{record_id}").json()
    return [
        tuple(item[key] for key in ("shelfmark", "available", *keys)) for item in answer["items"]
    ]


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_api_says_how_each_copy_stands(connected, protocol):
    client, _ = connected(protocol)
    response = client.get("/api/availability/main/1")
    place = {"library": "MAIN", "location": "Stacks"}
    due = None if protocol == "alma-sru" else DUE
    assert response.json() == {
        "live": True,
        "items": [
            place | {"shelfmark": "A 1", "available": True, "due": None},
            place | {"shelfmark": "A 2", "available": False, "due": due},
            place | {"shelfmark": "A 3", "available": None, "due": None},
        ],
    }
    assert response.headers["Cache-Control"] == "no-store"
    assert "ETag" not in response.headers
    assert client.app.state.systems.calls == {("main", "answered"): 1}


def test_without_an_answer_nothing_is_known(connected, shelved_catalog):
    client, system = connected()
    system.mood = "refuses"
    with visiting(shelved_catalog) as unconnected:
        for each in (client, unconnected):
            assert each.get("/api/availability/main/6").json()["live"] is False
            assert items(each, 6, "due") == [("E 1", None, None)]
        assert not page(unconnected, "/search?q=Witiko").cssselect("[data-shelf], [data-row]")


def test_only_records_of_the_catalogue_are_asked_for(connected):
    client, system = connected()
    for url in ("/api/availability/main/999", "/api/availability/x/1", "/availability?record=1"):
        assert client.get(url).status_code == 404
    assert client.get("/availability.json?record=main:1|2&work=x").json()["editions"] == {}
    assert client.get("/availability.json?" + "record=main:1&" * 61).status_code == 400
    assert system.requests == []


def test_making_a_page_asks_nothing(connected):
    client, system = connected()
    for url in ("/search?q=Stifter", work_url(client, 2), "/records/main/1"):
        assert page(client, url).cssselect("a[data-shelf]")
    client.get("/api/search?q=Stifter")
    assert system.requests == []
    assert client.app.state.systems.calls == {}


def test_those_who_wait_for_a_hanging_system_hold_no_thread(connected):
    client, system = connected(limits=Limits(threads=1, seconds=600))
    system.mood = "hangs"
    with ThreadPoolExecutor(3) as readers:
        waiting = [readers.submit(items, client, number) for number in (2, 3, 4)]
        try:
            while len(system.asked) < 3:
                assert system.is_asked.wait(60)
                system.is_asked.clear()
            assert texts(page(client, "/search?q=Witiko"), ".hit > .title") == ["Witiko"]
            assert not any(each.done() for each in waiting)
        finally:
            system.released.set()
    assert waiting[1].result() == [("B 2", True)]


def test_a_link_gives_the_answer_without_a_script(connected):
    client, _ = connected()
    for url in ("/search?q=Witiko", "/records/main/1", work_url(client, 1)):
        answer = page(client, link(page(client, url), "Is it on the shelf?"))
        assert texts(answer, ".copies .status") == ["Available", LENT, "Availability unknown"]
    german = page(client, "/availability?record=main:1&lang=de")
    assert texts(german, ".copies .status")[::2] == ["Verfügbar", "Verfügbarkeit unbekannt"]


def verdict(client, record_id):
    question = link(page(client, work_url(client, record_id)), "Is an edition on the shelf?")
    return texts(page(client, question), ".status")


def test_a_work_says_whether_an_edition_is_on_the_shelf(connected):
    client, system = connected()
    assert verdict(client, 2) == ["1 edition is on the shelf", "Available", LENT]
    none = "No edition is on the shelf. The first is due back on May 13, 2031."
    assert verdict(client, 4) == [none, LENT]
    system.mood = "is down"
    assert verdict(client, 1) == ["Availability unknown"] * 4


def test_another_volume_is_not_called_another_copy(connected):
    whole = marc("s", "245 00 $aGesammelte Sagen", leader="00000nam a2200000 ca4500")
    volumes = [
        marc(n, f"245 00 $aGesammelte Sagen$n{n}", f"773 08 $ws$g{n}$q{n}", f"852    $aMAIN$hS {n}",
             leader="00000nam a2200000 cc4500")
        for n in "12"
    ]  # fmt: skip
    records = [whole, *volumes, book(3, "Alte Sagen")]
    client, _ = connected(records=records, shelves={"1": [Copy("S 1", DUE)], "2": [Copy("S 2")]})
    notes = texts(page(client, "/search?q=Sagen"), "[data-any]")
    assert sorted(notes) == ["A copy or volume of this work is on the shelf", "On the shelf"]
    assert verdict(client, "s")[0] == "1 edition or volume is on the shelf"


def test_a_live_answer_replaces_an_exported_loan(connected):
    client, _ = connected()
    assert "Feb 3, 2020 (as of" in texts(page(client, "/records/main/6"), ".copies .terms")[0]
    assert texts(page(client, "/availability?record=main:6"), ".copies .terms") == ["Available"]


def test_a_record_without_copies_gets_those_of_the_system(connected):
    client, _ = connected()
    assert items(client, 5, "library", "location") == [("D 1", True, "MAIN", "Stacks")]
    assert verdict(client, 5) == ["1 edition is on the shelf", "Available"]


def everything(client, record_id):
    question = f"record=main:{record_id}&work={work_url(client, record_id).rpartition('/')[2]}"
    urls = (f"/api/availability/main/{record_id}", f"/availability?{question}")
    return " ".join(client.get(url).text for url in (*urls, f"/availability.json?{question}"))


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_hidden_locations_and_other_libraries_stay_out(connected, protocol):
    others = ["852    $aMAIN$bzqvault$hzq 1", "852    $azqother$bStacks$hzq 2"]
    shelves = [Copy("A 1", DUE), Copy("zq 1", "", "zqroom"), Copy("zq 2", "", library="zqother")]
    client, _ = connected(
        protocol,
        [book(1, "Witiko", "A 1", more=others)],
        {"1": [*shelves, Copy("zq 3", "", "zqvault"), Copy("A 1", "", "zqvault")]},
        'suppress_locations = ["zqvault"]\n'
        '[site]\nour_libraries = ["MAIN"]\nonly_our_copies = true',
    )
    assert items(client, 1) == [("A 1", False)]
    assert "zq" not in everything(client, 1)
    assert verdict(client, 1)[0].startswith("No edition is on the shelf")


def test_a_copy_that_the_export_marks_as_hidden_stays_out(connected):
    hidden = "952 ff $aUni$bCampus$cMAIN$dStacks$ezq 1$mzq77$t1"
    shelves = {"1": [Copy("zq 1"), Copy("N 1")]}
    client, _ = connected("folio-rtac", [book(1, "Witiko", more=[hidden])], shelves)
    assert items(client, 1) == [("N 1", True)]
    assert "zq" not in everything(client, 1)


def test_a_key_reaches_no_page_and_no_file(connected, monkeypatch, tmp_path):
    monkeypatch.setenv("SHELF_KEY", "zqsecret")
    client, system = connected(records=[book(1, "Witiko", "A 1")], query="?key=${SHELF_KEY}")
    system.mood = lambda ids: (401, {}, system.requests[-1][0].encode())
    assert "zqsecret" not in everything(client, 1) + client.get("/records/main/1").text
    assert "key=zqsecret" in system.requests[0][0]
    assert not [p for p in tmp_path.rglob("*") if p.is_file() and b"zqsecret" in p.read_bytes()]


def test_what_the_system_says_is_text_and_not_markup(connected):
    client, _ = connected(shelves={"5": [Copy("<img src=x>")]})
    further = client.get("/availability.json?record=main:5").json()["editions"]["main:5"]["further"]
    assert "&lt;img src=x&gt;" in further


def test_each_row_of_a_serial_has_its_answer(connected):
    volumes = [f"852    $aMAIN$bStacks$hZ 1$3{year}" for year in (1999, 2000)]
    serial = marc("1", "245 00 $aDie Fackel", *volumes, leader=SERIAL)
    client, _ = connected(records=[serial], shelves={"1": [Copy("Z 1")] * 2})
    names = page(client, "/records/main/1").xpath("//*[@id='issues']//@data-row")
    rows = client.get("/availability.json?record=main:1").json()["editions"]["main:1"]["rows"]
    assert [rows[name]["text"] for name in names] == ["Available"] * 2


def test_almas_real_answers_fit_the_records_in_them(connected):
    expected = {
        "991227850000541": [False],
        "9958708973506421": [True],
        "998574693506421": [True] * 4 + [None] * 2,
    }
    answers = {x: shared(f"services/alma-sru-princeton/{x}.xml").read_bytes() for x in expected}
    found = [etree.fromstring(body).find(".//{*}recordData/{*}record") for body in answers.values()]
    client, system = connected("alma-sru", found)
    system.mood = lambda ids: (200, {}, answers[ids[0]])
    for record_id, states in expected.items():
        listed = items(client, record_id, "library")
        assert [state for _, state, library in listed if library != "f"] == states, listed
