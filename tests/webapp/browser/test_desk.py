import socket
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import werkschau
from tests.desk import sitting
from tests.webapp.browser.test_accessibility import READERS, UNFOLD, faults
from tests.webapp.sites import on_loopback, serving
from werkschau.desk.app import create_desk
from werkschau.desk.guard import Guard


@pytest.fixture(scope="module")
def with_cases(tmp_path_factory):
    return sitting.build(tmp_path_factory.mktemp("cases"))


@pytest.fixture
def library(with_cases, tmp_path):
    return sitting.copy_of(with_cases, tmp_path)


@contextmanager
def desk_of(library):
    with (
        werkschau.open_catalog(library.catalog) as catalog,
        socket.create_server(("127.0.0.1", 0)) as listener,
    ):
        app = create_desk(catalog, Guard(sitting.TOKEN, listener.getsockname()[1]))
        with on_loopback(app, listener) as address:
            yield address
        app.state.desk.docket.listing.wait()
        app.state.desk.faults.wait()


def records(tab):
    return tuple(tab.locator(".comparison thead a").all_inner_texts())


def press(tab, key):
    with tab.expect_navigation():
        tab.keyboard.press(key)


def test_twenty_cases_by_keyboard_reach_the_public_site(library, open_tab):
    with serving(library.catalog) as site, desk_of(library) as desk:
        tab, reader = open_tab(), open_tab(base_url=site)

        def is_one_work(pair):
            pages = (reader.request.get(f"/records/{name.replace(':', '/')}") for name in pair)
            trails = (page.text().partition('class="trail"')[2] for page in pages)
            return len({trail.partition("/works/")[2][:12] for trail in trails}) == 1

        tab.goto(f"{desk}/?token={sitting.TOKEN}&kind=missed_merge")
        expect(tab.locator(".comparison")).to_be_visible()
        put_off = records(tab)
        press(tab, "l")
        expected = {}
        for key in "ssd" * 6 + "ds":
            last = records(tab)
            expected[last] = key == "s"
            press(tab, key)
        press(tab, "u")
        assert (len(expected), records(tab)) == (20, last)
        expected |= {last: False, put_off: False}
        assert not any(map(is_one_work, expected))

        while tab.evaluate("document.activeElement.className") != "apply":
            tab.keyboard.press("Tab")
        press(tab, "Enter")
        expect(tab.locator("h1")).to_have_text("The site shows all decisions")
        assert {pair: is_one_work(pair) for pair in expected} == expected
        assert sum(map(len, sitting.entries(library).values())) == 19
        assert library.run("rebuild").status == 0
        assert {pair: is_one_work(pair) for pair in expected} == expected


def test_keys_can_be_turned_off_and_buttons_need_no_script(library, open_tab):
    with desk_of(library) as desk:
        tab = open_tab()
        tab.goto(f"{desk}/?token={sitting.TOKEN}")
        expect(tab.locator(".comparison")).to_be_visible()
        tab.get_by_label("Answer with single keys").uncheck()
        tab.keyboard.press("s")
        tab = open_tab(java_script_enabled=False)
        tab.goto(f"{desk}/?token={sitting.TOKEN}")
        tab.get_by_role("button", name="Different").click()
        expect(tab.get_by_role("status")).to_contain_text("Different")
        assert list(sitting.entries(library)) == ["split"]


def test_axe_finds_no_violation(library, open_tab):
    ids = sitting.works(library)
    (library.catalog / "overrides.toml").write_text('[[merge]]\nrecords = ["p1", "t1"]\n')
    pages = [
        "/",
        "/?kind=doubled_identity",
        "/?source=none",
        "/works?q=kafka",
        f"/works/{ids['main:k0']}?q=kafka",
        f"/works/{ids['main:k0']}/merge/{ids['main:p1']}",
        "/decisions",
        "/faults",
        "/apply",
    ]
    found = {}
    with desk_of(library) as desk:
        for name, reader in READERS.items():
            tab = open_tab(**reader, base_url=desk)
            tab.goto("/")
            found[name, "locked"] = faults(tab)
            tab.goto(f"/?token={sitting.TOKEN}")
            expect(tab.locator(".comparison")).to_be_visible()
            press(tab, "l")
            for url in pages:
                tab.goto(url)
                if url == "/faults":
                    expect(tab.locator(".found")).to_be_visible()
                tab.evaluate(UNFOLD)
                found[name, url] = faults(tab)
    assert {place: each for place, each in found.items() if each} == {}
