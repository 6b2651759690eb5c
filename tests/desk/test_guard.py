"""Only a cataloguer's own forms change anything."""

import os
import re
import subprocess

import httpx2
import pytest
from starlette.testclient import TestClient

import werkschau
from tests.desk.sitting import ADDRESS, TOKEN, Cataloguer, entries, running, sit_down, works
from tests.needs import ROOT
from tests.werkschau.operating import COMMAND
from werkschau.desk.pages import cases, decisions, faults
from werkschau.desk.pages import works as work_pages

ROUTES = [route[:2] for module in (cases, decisions, faults, work_pages) for route in module.routes]


@pytest.fixture
def forms(library, anna):
    """One for each route that changes something, as the cataloguer would send it."""
    found = [anna.press("Same").form(words) for words in ("Different", "Undo", "Apply")]
    found.append(anna.open("/decisions").form("Take back"))
    found.append(anna.open("/works?q=k0").form("Move the ticked", edition="main:k1"))
    found.append(anna.form("Save the heading", title="Anders"))
    ids = works(library)
    found.append(anna.open(f"/works/{ids['main:p1']}/merge/{ids['main:t1']}").form("Merge"))
    assert len(found) == sum(method == "POST" for method, _ in ROUTES)
    return found


def state(library, anna):
    files = {p.name: p.read_bytes() for p in library.catalog.glob("*.toml")}
    steps = [list(sitting.steps) for sitting in anna.desk.sittings.values()]
    return files, library.generations(), anna.desk.applier.state, steps


def test_a_form_that_lacks_anything_changes_nothing(library, app, anna, forms):
    before, stranger, own = state(library, anna), TestClient(app, ADDRESS), {"Origin": ADDRESS}
    for url, fields in forms:
        attempts = [
            stranger.post(url, data=fields, headers=own),
            stranger.post(url, data=fields, headers=own | {"X-Desk-Token": TOKEN[:-1]}),
            stranger.post(url, data=fields, headers=own | {"Cookie": "desk_8001=guess"}),
            anna.client.post(url, data=fields),
            anna.client.post(url, data=fields, headers={"Origin": "null"}),
            anna.client.post(url, data=fields, headers={"Origin": "http://127.0.0.1:8000"}),
            anna.client.post(url, data=fields, headers={"Origin": "https://other.example"}),
            anna.client.post(url, data=fields | {"secret": "ä"}, headers=own),
            anna.client.post(url, data=fields | {"more": "x" * 1_000_001}, headers=own),
            anna.client.post(url, data=fields, headers=own | {"Host": "other.example:8001"}),
        ]
        assert [each.status_code for each in attempts] == [403] * 9 + [400], url
    assert state(library, anna) == before


def test_a_get_changes_nothing(library, anna, forms):
    before = state(library, anna)
    for url, fields in forms:
        assert anna.client.get(url, params=fields).status_code in (200, 405)
    assert state(library, anna) == before


def test_nothing_is_shown_without_the_token(app):
    stranger = TestClient(app, ADDRESS)
    for path in ["/site/", "/?token=wrong", *(p for method, p in ROUTES if method == "GET")]:
        response = stranger.get(path)
        assert (response.status_code, "secret" in response.text) == (403, False), path
    assert stranger.get(f"/?token={TOKEN}", headers={"Host": "other.example"}).status_code == 400


def test_the_token_leaves_the_address_and_is_in_no_cookie_or_page(app):
    response = TestClient(app, ADDRESS).get(f"/works?q=k0&token={TOKEN}")
    cookie = response.history[0].headers["set-cookie"]
    assert "HttpOnly" in cookie
    assert "Das Schloss" in response.text
    assert TOKEN not in cookie + str(response.url) + response.text
    assert response.headers["x-frame-options"] == "DENY"


def test_no_route_of_the_desk_is_on_the_public_site(library, forms):
    before = entries(library)
    with werkschau.open_catalog(library.catalog) as catalog:
        site = werkschau.create_app(catalog)
        assert [r.path for r in site.routes if "desk" in r.endpoint.__module__] == []
        client = TestClient(site, ADDRESS, headers={"Origin": ADDRESS, "X-Desk-Token": TOKEN})
        assert {client.post(url, data=fields).status_code for url, fields in forms} <= {404, 405}
        pages = {path for _, path in ROUTES} - {"/", "/works/{id}"} | {"/static/desk.js", "/desk"}
        assert {client.get(path).status_code for path in pages} == {404}
    assert entries(library) == before


@pytest.mark.parametrize("sent_as", ["/staff/desk/", "/"])
def test_behind_the_librarys_log_in(library, sent_as):
    with running(library, "https://intern.example.org/staff/desk") as app:
        headers = {"X-Desk-Token": TOKEN, "X-Desk-User": "akranz"}
        anna = Cataloguer(app, "https://intern.example.org", **headers).open(sent_as)
        links = [link for _, _, link, _ in anna.page.iterlinks() if link[0] != "#"]
        assert [link for link in links if not link.startswith("/staff/desk/")] == []
        assert anna.client.get(anna.page.cssselect(".sides a")[0].get("href")).status_code == 200
        anna.press("Same")
        assert ", akranz: " in entries(library)["merge"][0]["note"]


def test_only_the_web_server_can_name_the_cataloguer(library, app):
    anna = sit_down(app)
    anna.client.headers["X-Desk-User"] = "somebody"
    anna.press("Same")
    assert ", desk: " in entries(library)["merge"][0]["note"]


def test_the_command_listens_on_loopback_and_prints_its_token(library):
    command = [*COMMAND, *library.arguments("desk", "--port", 0)]
    environment = {k: v for k, v in os.environ.items() if k != "WERKSCHAU_DESK_TOKEN"}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=ROOT, env=environment
    ) as desk:
        try:
            url = re.search(r"http://127\.0\.0\.1:\d+/\?token=\S{32}", desk.stdout.readline())[0]
            with httpx2.Client(trust_env=False, follow_redirects=True, timeout=120) as client:
                assert client.get(url.partition("?")[0]).status_code == 403
                assert client.get(url).status_code == 200
        finally:
            desk.terminate()
    assert desk.returncode == 0


def test_wrong_usage(library, monkeypatch):
    assert "such as https://" in library.run("desk", "--url", "intern.example.org").err
    monkeypatch.setenv("WERKSCHAU_DESK_TOKEN", "short")
    assert "at least 20" in library.run("desk").err
