import shutil

import pytest
from playwright.sync_api import expect

from tests.webapp.browser.test_accessibility import faults
from tests.webapp.sites import serving

NARROW = {"width": 360, "height": 640}


@pytest.fixture(scope="module")
def polyglot(sample_catalog, tmp_path_factory):
    folder = shutil.copytree(sample_catalog, tmp_path_factory.mktemp("languages") / "catalog")
    for code, text in (("fr", "Recherche avancée"), ("ar", "بحث متقدم")):
        (folder / f"{code}.po").write_text(f'msgid "Advanced search"\nmsgstr "{text}"', "utf-8")
    with serving(folder) as address:
        yield address


@pytest.mark.parametrize("with_scripts", [True, False])
def test_a_reader_chooses_a_language_from_the_menu(open_tab, polyglot, with_scripts):
    tab = open_tab(base_url=polyglot, java_script_enabled=with_scripts, viewport=NARROW)
    tab.goto("/search?q=kafka")
    french = tab.get_by_role("link", name="Français")
    expect(french).to_be_hidden()
    tab.locator(".languages summary").press("Enter")
    french.click()
    expect(tab.get_by_role("link", name="Recherche avancée")).to_be_visible()
    expect(tab.locator("input[name=q]").first).to_have_value("kafka")
    tab.goto("/browse/name")
    expect(tab.locator("html")).to_have_attribute("lang", "fr")


def test_escape_closes_the_menu(open_tab, polyglot):
    tab = open_tab(base_url=polyglot)
    tab.goto("/advanced")
    tab.locator(".languages summary").click()
    tab.get_by_role("link", name="Français").press("Escape")
    expect(tab.get_by_role("link", name="Français")).to_be_hidden()
    expect(tab.locator(".languages summary")).to_be_focused()


@pytest.mark.parametrize(("code", "viewport"), [("fr", None), ("ar", NARROW)])
def test_the_open_menu_is_accessible(open_tab, polyglot, code, viewport):
    tab = open_tab(base_url=polyglot, viewport=viewport or {"width": 1280, "height": 900})
    tab.goto(f"/search?q=amerika&lang={code}")
    tab.locator(".languages summary").click()
    assert faults(tab) == []
    box = tab.locator(".languages ul").bounding_box()
    assert 0 <= box["x"] <= tab.viewport_size["width"] - box["width"]
