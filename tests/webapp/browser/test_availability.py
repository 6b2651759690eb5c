"""Live availability in Chromium, against a stand-in for each protocol."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.availability.library import SHELVES, index_library
from tests.availability.stand_ins import PROTOCOLS, standing_in
from tests.webapp.browser.test_accessibility import READERS, UNFOLD, faults
from tests.webapp.sites import serving

UNKNOWN = "Availability unknown"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return index_library(tmp_path_factory.mktemp("shelves") / "catalog")


@pytest.fixture(scope="module")
def live_address(folder):
    with serving(folder) as address:
        yield address


@pytest.fixture
def connect(folder, live_address):
    """A changed setting makes the site forget the last system, with its answers and its pause."""
    with ExitStack() as stack:

        def connect(protocol, mood="answers", settings="", **live):
            system = stack.enter_context(standing_in(protocol, SHELVES))
            system.mood = mood
            (folder / "werkschau.toml").write_text(system.setting(**live) + settings, "utf-8")
            return system

        yield connect


@pytest.fixture
def tab(open_tab, live_address):
    return open_tab(base_url=live_address)


def hit(tab, title):
    return tab.locator(".hit", has_text=title)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_system_that_answers(tab, connect, protocol):
    connect(protocol)
    lent = "Not available" if protocol == "alma-sru" else "On loan until May 13, 2031"
    tab.goto("/search?q=Stifter")
    shown = ".ours .status:visible"
    expect(hit(tab, "Witiko").locator(shown)).to_have_text(["Available"])
    expect(hit(tab, "Abdias").locator(shown)).to_have_text(["Available"])
    expect(hit(tab, "Brigitta").locator(shown)).to_have_text(["On the shelf"])
    expect(hit(tab, "Nachsommer").locator(shown)).to_have_text(
        [lent, "Another copy is on the shelf"]
    )
    expect(hit(tab, "Bergkristall").locator(shown)).to_have_text([lent])
    hit(tab, "Witiko").locator("summary").click()
    expect(hit(tab, "Witiko").locator(".copies .status")).to_have_text(["Available", lent, UNKNOWN])

    hit(tab, "Nachsommer").locator("> .title a").click()
    expect(tab.locator(".shelf .status")).to_have_text("1 edition is on the shelf")
    expect(tab.locator(".copies .status")).to_have_text([lent, "Available"])
    tab.goto("/records/main/5")
    expect(tab.locator("#copies li")).to_contain_text(["D 1 Available"])
    expect(tab.get_by_text("Is it on the shelf?")).to_be_hidden()


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_system_that_refuses_sends_rubbish_or_hangs(tab, connect, protocol):
    for mood in ("refuses", "sends rubbish", "hangs"):
        connect(protocol, mood, timeout=0.05 if mood == "hangs" else 30)
        tab.goto("/search?q=Witiko+OR+Abdias")
        expect(hit(tab, "Witiko").locator("[data-row]")).to_have_text([UNKNOWN] * 4)
        expect(hit(tab, "Abdias").locator(".ours")).to_contain_text("Feb 3, 2020 (as of")
        expect(tab.locator(".status.available:visible")).to_have_count(0)
        expect(tab.locator(".ours a:visible")).to_have_text(["Is it on the shelf?"] * 2)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_page_is_complete_while_the_system_hangs(tab, connect, protocol):
    system = connect(protocol, "hangs")
    tab.goto("/records/main/1")
    assert system.is_asked.wait(60)
    assert tab.evaluate("document.readyState") == "complete"
    expect(tab.locator("#copies .shelfmark")).to_have_text(["A 1", "A 2", "A 3"])
    assert tab.locator(".status").count() == 0
    system.released.set()
    expect(tab.locator(".status").first).to_have_text("Available")


@pytest.mark.parametrize(("protocol", "calls", "answered"), [("daia", 3, 60), ("koha", 40, 40)])
def test_a_long_result_page_makes_few_requests(tab, connect, protocol, calls, answered):
    system, requests = connect(protocol), []
    tab.on("request", lambda request: "availability" in request.url and requests.append(request))
    tab.goto("/search?q=Sage&per_page=100")
    expect(tab.locator(".ours [data-row] .available")).to_have_count(answered)
    assert (len(requests), len(system.requests)) == (1, calls)
    last = tab.locator(".hit").last
    last.locator("summary").click()
    expect(last.locator(".copies .status")).to_have_text("Available")
    assert (len(requests), len(system.requests)) == (2, calls + 1)


def test_without_javascript_a_link_gives_the_answer(open_tab, live_address, connect):
    connect("daia")
    tab = open_tab(base_url=live_address, java_script_enabled=False)
    tab.goto("/search?q=Stifter")
    hit(tab, "Bergkristall").locator(".ours").get_by_text("Is it on the shelf?").click()
    expect(tab.locator(".copies .status")).to_have_text("On loan until May 13, 2031")


def test_a_librarys_own_templates_and_a_path_prefix(tab, connect, folder, live_address):
    (folder / "own").mkdir()
    own = '{% extends "werkschau/base.html" %}{% block footer %}Our footer{% endblock %}'
    (folder / "own/base.html").write_text(own)
    connect("daia", settings=f'[site]\ntemplates = "own"\nbase_url = "{live_address}/opac"')
    with tab.expect_response("**/opac/availability.json?*"):
        tab.goto("/opac/records/main/3")
    expect(tab.locator("footer")).to_have_text("Our footer")
    expect(tab.locator(".status")).to_have_text("Available")


@pytest.mark.parametrize("language", READERS)
def test_axe_finds_nothing(open_tab, live_address, connect, language):
    connect("daia")
    tab = open_tab(base_url=live_address, **READERS[language])
    tab.goto("/search?q=Stifter")
    tab.evaluate(UNFOLD)
    expect(tab.locator("a[data-shelf]:visible")).to_have_count(0)
    assert faults(tab) == []
    hit(tab, "Nachsommer").locator("> .title a").click()
    expect(tab.locator(".shelf .available")).to_be_visible()
    assert faults(tab) == []
    tab.locator(".shelf a").click()
    expect(tab.locator(".copies .available")).to_have_text(
        {"en": "Available", "de": "Verfügbar"}[language]
    )
    assert faults(tab) == []
