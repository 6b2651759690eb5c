import pytest
from playwright.sync_api import expect

from tests.webapp.browser.test_accessibility import READERS, faults
from tests.webapp.shelved_site import book, long_shelf
from tests.webapp.sites import index_records, serving


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    long_mark = "DE-2:Sondersammlung/Nachlass/Kapsel/1234567890/abcdefghijklmnopqrstuvwxyz"
    branch = book("x", "Zweigbuch", "084    $aST 277$2rvk", marks=[long_mark])
    folder = index_records(
        tmp_path_factory.mktemp("shelves") / "catalog", [*long_shelf(50), branch]
    )
    (folder / "ddc.csv").write_text("500;Natural sciences\n500.011;Eleven things\n")
    (folder / "werkschau.toml").write_text('[classes.ddc]\ncaptions = "ddc.csv"')
    with serving(folder) as address:
        yield address


@pytest.mark.parametrize("scripts", [True, False])
def test_a_reader_walks_along_the_shelf_and_through_the_classes(open_tab, library, scripts):
    tab = open_tab(base_url=library, java_script_enabled=scripts)
    first = tab.locator(".filed .place").first
    tab.goto("/")
    tab.get_by_role("link", name="Shelfmarks").click()
    tab.get_by_role("link", name="Next").click()
    expect(first).to_have_text("Z 41")
    tab.get_by_label("Jump to").fill("z10")
    tab.get_by_role("button", name="Go", exact=True).click()
    tab.get_by_role("link", name="Buch 10", exact=True).click()
    tab.locator("#shelf").get_by_role("link", name="Buch 11").click()
    expect(tab.locator("#shelf [aria-current]")).to_contain_text("Z 11")

    tab.get_by_role("link", name="500.011").click()
    tab.get_by_role("link", name="Eleven things").click()
    expect(tab.locator(".hit > .title")).to_have_text(["Buch 11"])
    tab.go_back()
    tab.get_by_label("Classification").select_option("rvk")
    tab.get_by_role("button", name="Go", exact=True).click()
    expect(first).to_have_text("ST 277")

    tab.goto("/records/main/b11")
    tab.get_by_role("link", name="Go along the shelf").click()
    expect(first).to_have_text("Z 8")
    tab.get_by_label("Library", exact=True).select_option("DE-2")
    tab.get_by_role("button", name="Go", exact=True).click()
    expect(first).to_contain_text("Sondersammlung")


@pytest.mark.parametrize("language", READERS)
def test_the_pages_are_accessible(open_tab, library, language):
    tab = open_tab(**READERS[language], base_url=library)
    pages = ("shelfmark?start=Z 45", "shelfmark?library=DE-2", "class?start=500.011")
    for url in (*(f"/browse/{each}" for each in pages), "/records/main/b11"):
        assert tab.goto(url).ok
        assert faults(tab) == [], url
