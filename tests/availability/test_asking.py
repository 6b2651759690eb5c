"""How a system is asked: how often, for how long, and where."""

import asyncio
import logging
import socket

import pytest

from indexer.availability import system as limits
from indexer.availability.systems import Systems
from indexer.errors import SettingsError
from indexer.model.description import RecordKey
from indexer.settings import checked_settings
from tests.availability.library import SHELVES, TALES
from tests.availability.stand_ins import FAILURES, PROTOCOLS, standing_in

OUTCOMES = {
    "refuses": "refused", "is down": "refused", "redirects": "refused",
    "sends rubbish": "unreadable", "breaks off": "unreadable", "sends other JSON": "unreadable",
    "sends too much": "too_large", "hangs": "timed_out",
}  # fmt: skip


class Asker:
    def __init__(self, system, **live):
        live = {"protocol": system.protocol, "url": system.url, "timeout": 30} | live
        self.settings = checked_settings({"sources": {"main": {"live": live}}})
        self.systems = Systems()

    async def ask(self, *ids):
        heard = await self.systems.ask([RecordKey("main", str(x)) for x in ids], self.settings)
        return [of and [report.available for report in of] for of in heard.values()]

    def __call__(self, *ids):
        return asyncio.run(self.ask(*ids))

    @property
    def calls(self):
        return {outcome: count for (_, outcome), count in self.systems.calls.items()}


@pytest.fixture(params=PROTOCOLS)
def system(request):
    with standing_in(request.param, SHELVES) as system:
        yield system


@pytest.fixture
def daia():
    with standing_in("daia", SHELVES) as system:
        yield system


@pytest.fixture
def clock(monkeypatch):
    now = [0]
    monkeypatch.setattr(limits, "monotonic", lambda: now[0])
    return now


def test_an_answer_is_kept_for_a_short_while(system, clock):
    ask = Asker(system)
    assert ask(1, 2, 999) == [[True, False], [False], []]
    calls = len(system.asked)
    assert calls == (3 if system.protocol == "koha" else 1)
    assert ask(2, 1) == [[False], [True, False]]
    assert ask.systems.calls == {("main", "answered"): calls}
    clock[0] += limits.FRESH_SECONDS
    system.mood = "refuses"
    assert ask(1) == [None]


def test_the_calls_for_one_question_are_bounded(system):
    heard = Asker(system)(*TALES)
    if system.protocol == "koha":
        assert heard == [[True]] * 40 + [None] * 30
    else:
        assert heard == [[True]] * 70
    assert len(system.asked) == (40 if system.protocol == "koha" else 4)


@pytest.mark.parametrize("mood", [*FAILURES, "hangs"])
def test_a_failure_is_no_answer_and_is_counted(system, mood, clock):
    system.mood = mood
    ask = Asker(system, timeout=0.05 if mood == "hangs" else 30)
    assert ask(1) == [None]
    assert ask.calls == {OUTCOMES[mood]: 1}
    assert len(system.requests) <= 1


def test_a_system_that_is_down_is_left_alone_for_as_long_as_it_asks(daia, clock, caplog):
    ask, daia.mood = Asker(daia), "is down"
    assert ask(1) == [None]
    daia.mood, clock[0] = "answers", 119
    assert (ask(2), len(daia.asked)) == ([None], 1)
    clock[0] = 120
    assert ask(2) == [[False]]
    assert ask.calls == {"refused": 1, "left_out": 1, "answered": 1}
    assert caplog.messages == [
        "The library system of main answered HTTP 503 Service Unavailable."
        " It is left alone for 120 seconds."
    ]


def test_a_closed_port(daia):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        ask = Asker(daia, url=f"http://127.0.0.1:{reserved.getsockname()[1]}/daia")
        assert ask(1) == ask(2) == [None]
    assert ask.calls == {"unreachable": 1, "left_out": 1}


def test_one_odd_record_does_not_silence_the_system(daia, clock):
    ask, daia.mood = Asker(daia), lambda ids: (400, {}, b"") if ids != ["2"] else daia.answer(ids)
    assert [ask(each) for each in (1, 1, 2, 3, 4, 5, 6)] == [[None]] * 2 + [[[False]]] + [
        [None]
    ] * 4
    assert daia.asked == [["1"], ["2"], ["3"], ["4"], ["5"]]


def test_readers_who_ask_at_once_share_a_call(daia):
    ask = Asker(daia)

    async def together():
        return await asyncio.gather(ask.ask(1, 2), ask.ask(2), ask.ask(1, 3))

    assert asyncio.run(together()) == [[[True, False], [False]], [[False]], [[True, False], [True]]]
    assert sorted(daia.asked) == [["1", "2"], ["3"]]


def test_a_hanging_system_gets_only_a_few_calls():
    with standing_in("koha", SHELVES) as system:
        ask, system.mood = Asker(system, timeout=0.2), "hangs"
        assert ask(*TALES) == [None] * 70
    assert 1 <= ask.calls["timed_out"] <= limits.CALLS_AT_ONCE
    assert sum(ask.calls.values()) == limits.MOST_CALLS


def test_the_rest_of_a_daia_answer_is_asked_for_at_our_own_address(daia):
    link = {"Link": f'<{daia.url}/elsewhere>; rel="next"'}
    daia.mood = lambda ids: (200, link if ids[2:] else {}, daia.answer(ids[:2])[2])
    assert Asker(daia)(2, 3, 4, 5, 999) == [[False], [True], [False], [True], []]
    assert daia.asked == [["2", "3", "4", "5", "999"], ["4", "5", "999"], ["999"]]


def test_a_daia_server_that_takes_one_id_at_a_time(daia):
    daia.mood = lambda ids: (422, {}, b"{}") if ids[1:] else daia.answer(ids)
    assert Asker(daia)(2, 3) == [[False], [True]]


def test_the_id_is_put_into_its_pattern(daia):
    daia.records = {"ppn:1": SHELVES["3"]}
    assert Asker(daia, id="ppn:{id}")(1) == [[True]]


def test_an_id_that_would_change_the_request_is_not_sent(system):
    odd = ["1|2"] if system.protocol == "daia" else ["1 or x=y", "../1", "1,2", "..", "1?x"]
    assert Asker(system)(*odd) == [None] * len(odd)
    assert system.requests == []


@pytest.mark.parametrize("mood", ["answers", "refuses", "redirects", "sends rubbish"])
def test_a_key_goes_to_the_system_and_into_no_log(system, mood, monkeypatch, caplog):
    monkeypatch.setenv("SHELF_KEY", "zq/secret+1")
    caplog.set_level(logging.DEBUG)
    system.mood = mood
    url = system.url.replace("//", "//reader:${SHELF_KEY}@") + "?apikey=${SHELF_KEY}"
    Asker(system, url=url)(1)
    [(path, headers)] = system.requests
    assert "?apikey=zq%2Fsecret%2B1&" in path
    assert headers["Authorization"] == "Basic cmVhZGVyOnpxL3NlY3JldCsx"
    assert "secret" not in caplog.text
    assert "cmVhZGVy" not in caplog.text


def test_a_missing_key_is_named_and_nothing_is_asked(daia, caplog):
    assert Asker(daia, url=daia.url + "?access_token=${NO_SUCH_KEY}")(1) == [None]
    assert daia.requests == []
    assert "the environment variable NO_SUCH_KEY, which the url names, is not set" in caplog.text


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ({"protocol": "ncip"}, 'live.protocol: Expected "daia" or "alma-sru" or'),
        ({"url": "example.org/daia"}, "url must be an address such as"),
        ({"url": "https://example.org/daia?id={id}"}, "belongs in `id`"),
        ({"id": "ppn:{ppn}"}, "id must have {id} once"),
    ],
)
def test_a_mistake_in_the_setting_is_named(mistake, message):
    live = {"protocol": "daia", "url": "https://example.org/daia"} | mistake
    with pytest.raises(SettingsError, match=message):
        checked_settings({"sources": {"main": {"live": live}}})
