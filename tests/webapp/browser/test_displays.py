import re

import pytest
from playwright.sync_api import expect

from tests.webapp.sites import index_records, marc, serving

RESULTS = "/search?q=mann+OR+spengler+OR+kafka&sort=title"


def set_link(tab):
    """Unfolds a hit far down the list, and gives the link of its Serbian set."""
    tab.goto(RESULTS)
    hit = tab.locator(".hit").filter(has_text="Der Untergang des Abendlandes")
    hit.locator("summary").click()
    link = hit.get_by_role("link", name="Spengler, Oswald: Propast Zapada")
    link.scroll_into_view_if_needed()
    return link


def test_the_switch_is_kept_in_the_address_and_leaves_hits_unfolded(tab, folder):
    title = "Abdruck " + "der publicirten Urthel " * 12 + "sambt Formularien"
    index_records(folder, [marc("1", f"245 00 $a{title}"), marc("2", "245 00 $aWitiko")])
    with serving(folder) as address:
        tab.goto(f"{address}/search?sort=title")
        tab.locator(".hit summary").first.click()
        edition = tab.locator(".edition .title").first
        expect(edition).to_contain_text("[...]")
        tab.get_by_role("link", name="Full titles").click()
        expect(tab).to_have_url(re.compile("titles=full"))
        tab.reload()
        expect(edition).to_be_visible()
        expect(edition).to_have_text(title)
        tab.get_by_role("link", name="Short titles").click()
        expect(edition).to_contain_text("[...]")


CLOSINGS = {
    "button": lambda tab: tab.get_by_role("button", name="Close").click(),
    "backdrop": lambda tab: tab.mouse.click(5, 300),
    "enter": lambda tab: tab.keyboard.press("Enter"),
    "escape": lambda tab: tab.keyboard.press("Escape"),
    "back": lambda tab: tab.go_back(),
}


@pytest.mark.parametrize("closing", CLOSINGS)
def test_the_overlay_closes_back_to_the_same_place(tab, address, closing):
    link = set_link(tab)
    link.focus()
    place = tab.evaluate("scrollY")
    assert place > 0
    link.press("Enter") if closing in ("enter", "escape") else link.click()
    overlay = tab.get_by_role("dialog")
    expect(overlay.get_by_text("2003 A 7082-1")).to_be_visible()
    expect(overlay.get_by_role("link")).to_have_count(0)

    CLOSINGS[closing](tab)
    expect(overlay).to_be_hidden()
    expect(tab).to_have_url(address + RESULTS)
    expect(link).to_be_focused()
    assert tab.evaluate("scrollY") == place


def test_forward_opens_the_overlay_again(tab):
    set_link(tab).click()
    expect(tab.get_by_role("dialog")).to_be_visible()
    tab.go_back()
    expect(tab.get_by_role("dialog")).to_be_hidden()
    tab.go_forward()
    expect(tab.get_by_role("dialog")).to_be_visible()


def test_after_a_reload_back_leads_from_the_set_to_its_place_in_the_list(tab):
    set_link(tab).click()
    expect(tab.get_by_role("dialog")).to_be_visible()
    tab.reload()
    expect(tab.locator("main .set-view")).to_be_visible()
    tab.evaluate("setTimeout(() => history.back())")
    expect(tab.get_by_role("link", name="Spengler, Oswald: Propast Zapada")).to_be_in_viewport()
    expect(tab.locator(".set-view")).to_have_count(0)
    tab.go_forward()
    expect(tab.locator(".set-view")).to_be_visible()


def test_the_overlay_prints_alone_and_whole(open_tab):
    tab = open_tab(viewport={"width": 800, "height": 300})
    set_link(tab).click()
    overlay = tab.get_by_role("dialog")
    overflow = "dialog => dialog.scrollHeight - dialog.clientHeight"
    assert overlay.evaluate(overflow) > 0
    tab.emulate_media(media="print")
    expect(overlay.get_by_text("2003 A 7082-1")).to_be_visible()
    expect(tab.locator("main")).to_be_hidden()
    expect(tab.locator("button:visible")).to_have_count(0)
    assert overlay.evaluate(overflow) == 0


def test_without_java_script_the_set_is_a_page_that_leads_back(open_tab):
    tab = open_tab(java_script_enabled=False)
    set_link(tab).click()
    expect(tab.get_by_text("2003 A 7082-1")).to_be_visible()
    tab.get_by_role("link", name="Close").click()
    expect(tab.get_by_role("link", name="Spengler, Oswald: Propast Zapada")).to_be_in_viewport()


@pytest.mark.parametrize("secure", [True, False])
def test_the_button_copies_the_isbd_with_its_identifier(open_tab, address, secure):
    tab = open_tab(permissions=["clipboard-read", "clipboard-write"])
    tab.goto("/records/main/100004")
    tab.evaluate("navigator.clipboard.writeText('')")
    if not secure:
        tab.evaluate("navigator.clipboard.writeText = undefined")
    tab.get_by_role("button", name="Copy the reference").click()
    expect(tab.locator("#citation").get_by_role("status")).to_have_text("Copied.")
    copied = tab.evaluate("navigator.clipboard.readText()")
    assert copied.startswith("Kafka, Franz:\nNezvěstný")
    assert copied.endswith(f"\n{address}/records/main/100004")


def test_a_button_copies_the_citation_in_its_style(open_tab):
    tab = open_tab(permissions=["clipboard-read", "clipboard-write"])
    tab.goto("/records/main/100004")
    tab.get_by_role("button", name="Copy in MLA 9").click()
    expect(tab.locator("#cite").get_by_text("Copied.")).to_be_visible()
    assert tab.evaluate("navigator.clipboard.readText()").startswith("Kafka, Franz. Nezvěstný")
