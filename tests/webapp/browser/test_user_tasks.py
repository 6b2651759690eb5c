import re

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("java_script", [True, False])
def test_find_identify_select_obtain(open_tab, java_script):
    tab = open_tab(java_script_enabled=java_script)
    tab.goto("/")
    tab.get_by_label("Search the catalogue").fill("kafka")
    tab.keyboard.press("Enter")
    hit = tab.locator(".hit").filter(has=tab.get_by_role("heading", name="Amerika", exact=True))

    czech = hit.get_by_role("heading", name="Czech, translated by Josef Čermák")
    expect(czech).to_be_hidden()
    hit.locator("summary").click()
    expect(czech).to_be_visible()

    hit.get_by_role("link", name="Nezvěstný").click()
    expect(tab.get_by_role("heading", level=1)).to_contain_text("2003")

    copy = tab.locator(".copies li").filter(has_text="Universitätsbibliothek")
    expect(copy.get_by_text("2004 A 2839")).to_be_visible()


def test_a_copy_is_reached_by_keyboard_alone(tab):
    tab.goto("/search?q=author:kafka&sort=title")
    tab.keyboard.press("Tab")
    expect(tab.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
    tab.keyboard.press("Enter")
    for _ in range(15):
        tab.keyboard.press("Tab")
        if tab.locator("summary:focus").count():
            break
    tab.keyboard.press("Enter")
    expect(tab.get_by_text("2004 A 2839")).to_be_visible()


def test_completion_by_keyboard(tab):
    tab.goto("/")
    box = tab.get_by_role("combobox")
    box.press_sequentially("blecht")
    option = tab.get_by_role("option", name="Blechtrommel").first
    expect(option).to_be_visible()
    box.press("Escape")
    expect(option).to_be_hidden()
    expect(box).to_have_value("blecht")

    box.press("r")
    expect(option).to_be_visible()
    box.press("ArrowDown")
    expect(option).to_have_attribute("aria-selected", "true")
    box.press("ArrowUp")
    expect(option).to_have_attribute("aria-selected", "false")
    box.press("ArrowDown")
    box.press("Enter")
    expect(tab).to_have_url(re.compile("Blechtrommel"))
    expect(tab.locator(".hit h2").first).to_contain_text("Die Blechtrommel")


def test_a_title_chosen_by_its_author_is_searched_with_the_name_and_the_filters(tab):
    tab.goto("/search?language=ger")
    tab.get_by_role("combobox").fill("mann zaub")
    tab.get_by_role("option", name="Der Zauberberg Mann, Thomas").click()
    expect(tab).to_have_url(re.compile(r"q=Der\+Zauberberg\+Mann.*&language=ger"))
    expect(tab.locator(".hit h2 a").first).to_have_text("Der Zauberberg")


def test_completion_by_mouse(tab):
    tab.goto("/")
    tab.get_by_role("combobox").fill("astrid l")
    tab.get_by_role("option", name="Lindgren").first.click()
    expect(tab.locator("h1")).to_have_text("Lindgren, Astrid")
    expect(tab.locator(".hit h3").first).to_contain_text("Pippi")
