import feedparser
import pytest
from playwright.sync_api import expect

from tests.webapp import new_titles
from tests.webapp.browser.test_accessibility import READERS, UNFOLD, faults
from tests.webapp.sites import serving

WITH_AND_WITHOUT_SCRIPTS = pytest.mark.parametrize("scripts", [True, False])


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with serving(new_titles.build(tmp_path_factory.mktemp("lists") / "catalog")) as address:
        yield address


def downloaded(tab, name):
    with tab.expect_download() as download:
        tab.get_by_role("link", name=name, exact=True).click()
    return download.value.path().read_text(encoding="utf-8-sig")


@WITH_AND_WITHOUT_SCRIPTS
def test_a_reader_finds_the_new_titles_and_their_feed(open_tab, library, scripts):
    tab = open_tab(base_url=library, java_script_enabled=scripts)
    tab.goto("/")
    tab.get_by_role("link", name="All new titles").click()
    expect(tab.locator(".hit").first).to_contain_text("New edition")
    tab.get_by_role("link", name="Advanced search").click()
    tab.get_by_label("Added since").fill(str(new_titles.TODAY))
    tab.get_by_role("button", name="Search", exact=True).click()
    expect(tab.locator("h1")).to_have_text("1 work")
    feed = tab.request.get(tab.get_by_role("link", name="Feed of new titles").get_attribute("href"))
    assert [entry.title for entry in feedparser.parse(feed.body()).entries] == [
        "Amerika (New edition)"
    ]
    assert "PY  - 2020" in downloaded(tab, "RIS")


@WITH_AND_WITHOUT_SCRIPTS
def test_a_reader_marks_editions_and_shares_the_list(open_tab, library, scripts):
    def press(button, total):
        button.click()
        expect(tab.locator("#my-list")).to_have_text(f"My list ({total})")

    tab = open_tab(base_url=library, java_script_enabled=scripts)
    tab.goto("/search?q=kafka&sort=title")
    hit = tab.locator("#hit-3")
    hit.locator("summary").click()
    press(hit.get_by_role("button", name="Mark"), 1)
    expect(hit.get_by_role("button", name="Unmark")).to_be_focused()
    tab.get_by_role("link", name="Amerika").first.click()
    press(tab.locator(".brief", has_text="1990").get_by_role("button", name="Mark"), 2)
    tab.goto("/records/main/n")
    press(tab.get_by_role("button", name="Mark"), 3)
    tab.locator("#my-list").click()
    press(tab.get_by_role("button", name="Unmark").last, 2)
    shelfmarks = ".numbered > li > .shelfmark"
    expect(tab.locator(shelfmarks)).to_have_text(["Z 9", "Z 10"])
    assert len(downloaded(tab, "CSV").splitlines()) == 3

    friend = open_tab(base_url=library, java_script_enabled=scripts)
    friend.goto(tab.get_by_role("link", name="A link to this list").get_attribute("href"))
    friend.get_by_role("button", name="Add all to my list").click()
    expect(friend.locator("h1")).to_have_text("My list")
    friend.emulate_media(media="print")
    expect(friend.locator(shelfmarks)).to_have_text(["Z 9", "Z 10"])
    expect(friend.get_by_role("button")).to_have_count(0)

    tab.get_by_role("button", name="Empty the list").click()
    expect(tab.locator("main")).to_contain_text("Your list is empty")


def test_a_form_on_another_site_does_not_change_the_list(open_tab, library):
    tab = open_tab(base_url=library)
    tab.goto("/records/main/s")
    tab.get_by_role("button", name="Mark").click()
    expect(tab.locator("#my-list")).to_be_visible()
    other_site = open_tab().context.new_page()
    other_site.context.add_cookies(tab.context.cookies())
    other_site.set_content(f'<form method="post" action="{library}/list?clear=all"><button>')
    other_site.get_by_role("button").click()
    expect(other_site.locator("main")).to_contain_text("Error 403")
    other_site.goto(f"{library}/list")
    expect(other_site.locator("#my-list")).to_have_text("My list (1)")


@pytest.mark.parametrize("language", READERS)
def test_the_new_pages_are_accessible(open_tab, library, language):
    tab = open_tab(**READERS[language], base_url=library)
    tab.goto("/list?record=main:s&record=main:odd&record=main:n&record=main:gone")
    found = {"shared": faults(tab)}
    tab.locator(".margin form button").click()
    expect(tab.locator("#my-list")).to_be_visible()
    for url in ("/list?full=1", "/", "/search?sort=added&added_since=2000-01-01", "/advanced"):
        tab.goto(url)
        tab.evaluate(UNFOLD)
        found[url] = faults(tab)
    assert {url: each for url, each in found.items() if each} == {}
