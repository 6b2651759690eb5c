import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from indexer.errors import CatalogError
from indexer.query.catalog import Catalog
from tests.webapp import authority_site
from tests.webapp.sites import link, page, serving, work_url

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
# Between them the two readers cover both languages, both colour schemes and both layouts.
READERS = {
    "en": {"locale": "en-GB", "color_scheme": "light", "viewport": {"width": 1280, "height": 900}},
    "de": {"locale": "de-DE", "color_scheme": "dark", "viewport": {"width": 320, "height": 640}},
}
UNFOLD = "document.querySelectorAll('details').forEach(details => details.open = true)"


@pytest.fixture(scope="module")
def pages(sample_site):
    record = page(sample_site, "/records/main/100002")
    return [
        "/",
        "/search?q=spengler+OR+kafka&carrier=print&per_page=2",
        "/search?q=blechtromel",
        "/search?q=Nezvestny&carrier=audio",
        "/facets/creator",
        "/advanced/search?field1=title&words1=???&q=a+OR+(b+c)&creator=Kafka,+Franz",
        work_url(sample_site, 100004) + "?language=ger&search=language%3Dger",
        work_url(sample_site, 100004) + "/why",
        "/records/main/100030",
        "/records/main/100136",
        "/sets/main/100030",
        link(record, "Kafka, Franz", "#fields a"),
        link(record, "Auswanderer", "#fields a"),
        link(record, "Süddeutsche Zeitung Bibliothek", "#fields a"),
        "/browse/name",
        "/missing",
        "/search?page=x",
    ]


def faults(tab):
    report = Axe().run(tab, options={"runOnly": RULES, "resultTypes": ["violations"]}).response
    found = [(v["id"], node["html"]) for v in report["violations"] for node in v["nodes"]]
    if tab.evaluate("document.documentElement.scrollWidth > innerWidth"):
        found.append(("scrolls sideways", ""))
    return found


@pytest.mark.parametrize("language", READERS)
def test_every_kind_of_page(open_tab, pages, language, monkeypatch):
    tab, found = open_tab(**READERS[language]), {}
    for url in pages:
        tab.goto(url)
        assert tab.locator("html").get_attribute("lang") == language
        tab.evaluate(UNFOLD)
        found[url] = faults(tab)

    tab.goto("/search?q=Propast")
    tab.locator("a[data-overlay]").first.click()
    expect(tab.get_by_role("dialog")).to_be_visible()
    found["overlay"] = faults(tab)

    tab.goto("/")
    tab.get_by_role("combobox").fill("ka")
    expect(tab.get_by_role("listbox")).to_be_visible()
    tab.keyboard.press("ArrowDown")
    found["completion"] = faults(tab)

    def fail(catalog):
        raise CatalogError("unavailable")

    monkeypatch.setattr(Catalog, "snapshot", fail)
    assert tab.goto("/search").status == 503
    found["503"] = faults(tab)
    assert {url: each for url, each in found.items() if each} == {}


@pytest.fixture(scope="module")
def with_authorities(tmp_path_factory):
    with serving(authority_site.build(tmp_path_factory.mktemp("authorities"))) as address:
        yield address


@pytest.mark.parametrize("language", READERS)
def test_the_pages_that_authority_records_fill(open_tab, with_authorities, language):
    tab = open_tab(**READERS[language], base_url=with_authorities)
    for url in ("/names/gnd:1", "/names/gnd:3?role=trl", "/search?q=tucholsky&heading=names/gnd:3"):
        assert tab.goto(url).ok
        tab.evaluate(UNFOLD)
        assert faults(tab) == [], url


def test_a_number_in_a_series_keeps_its_line_on_a_phone(open_tab, with_authorities):
    tab = open_tab(**READERS["de"], base_url=with_authorities)
    tab.goto("/series/kleine-reihe")
    lines = """number => {
        const range = document.createRange();
        range.selectNodeContents(number);
        return range.getClientRects().length;
    }"""
    number = tab.locator(".numbered > li > bdi")
    assert (number.inner_text(), number.evaluate(lines)) == ("Neue Folge, Bd. 159", 1)


def test_the_check_finds_a_fault(tab):
    tab.goto("/")
    tab.evaluate("document.querySelector('main').append(document.createElement('input'))")
    assert [rule for rule, _ in faults(tab)] == ["label"]
