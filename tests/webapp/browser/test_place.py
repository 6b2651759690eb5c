"""Focus and scrolling around the filters."""

import re

import pytest
from playwright.sync_api import expect

PHONE = {"width": 360, "height": 640}


def press(tab, *keys):
    for key in keys:
        tab.keyboard.press(key)


@pytest.mark.parametrize("java_script", [True, False])
def test_the_filters_are_one_skip_link_away_and_keep_the_focus(open_tab, java_script):
    tab = open_tab(java_script_enabled=java_script)
    tab.goto("/search")
    press(tab, "Tab", "Tab")
    expect(tab.get_by_role("link", name="Skip to the filters")).to_be_in_viewport()
    press(tab, "Enter", "Tab", "Tab")
    first, second = (tab.locator("#facet-language li a").nth(at) for at in (0, 1))
    expect(first).to_be_focused()
    for value, chips, keys in ((first, 1, ["Enter"]), (second, 2, ["Tab", "Enter"])):
        press(tab, *keys)
        expect(tab.locator(".chip")).to_have_count(chips)
        expect(value).to_be_focused()
        expect(value).to_be_in_viewport()


def test_space_ticks_a_value_and_takes_the_tick_away_in_a_folded_facet(tab):
    tab.goto("/search")
    tab.locator("#facet-creator summary").click()
    box = tab.get_by_role("checkbox", name="Kafka, Franz").first
    box.focus()
    for checked in (True, False):
        press(tab, "Space")
        expect(box).to_be_checked(checked=checked)
        expect(box).to_be_focused()


def test_the_focus_stays_in_the_facet_when_a_rare_value_leaves_it(tab):
    tab.goto("/facets/creator")
    tab.get_by_role("checkbox").last.press("Space")
    expect(tab.locator("#facet-creator [aria-checked=true]")).to_be_focused()
    press(tab, "Space")
    expect(tab.locator("#facet-creator summary")).to_be_focused()


def test_a_click_beside_the_list_keeps_the_focus_and_shows_the_lists_top(tab, address):
    tab.goto("/search")
    tab.locator("#facet-subject summary").click()
    tab.locator("#facet-subject li a").last.click()
    expect(tab.locator("#facet-subject [aria-checked=true]")).to_be_focused()
    expect(tab.locator("h1")).to_be_in_viewport()
    assert "#" not in tab.url


def test_on_a_phone_a_tick_stays_among_the_filters_and_offers_the_results(open_tab):
    tab = open_tab(viewport=PHONE)
    tab.goto("/search")
    tab.get_by_role("checkbox", name="Czech").click()
    expect(tab.get_by_role("checkbox", name="Czech", checked=True)).to_be_in_viewport()
    show = tab.get_by_role("link", name=re.compile(r"Show \d+ work"))
    expect(show).to_be_in_viewport()
    show.click()
    expect(tab.locator("h1")).to_be_in_viewport()


def test_enter_keeps_the_filters_and_clearing_them_keeps_what_was_typed(open_tab, address):
    tab = open_tab(java_script_enabled=False)
    tab.goto("/search?q=kafka&language=cze")
    box = tab.get_by_label("Search the catalogue")
    box.fill("amerika")
    box.press("Enter")
    expect(tab).to_have_url(f"{address}/search?q=amerika&language=cze")
    box.fill("faust")
    tab.get_by_role("button", name="Clear filters").click()
    expect(tab).to_have_url(f"{address}/search?q=faust")
