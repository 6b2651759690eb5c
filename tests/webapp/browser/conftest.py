import pytest
from playwright.sync_api import expect, sync_playwright

from tests.needs import program
from tests.webapp.sites import serving

PATIENCE_MS = 120_000
"""Every wait ends as soon as its condition holds, so only a failure takes this long."""


@pytest.fixture(scope="package")
def chromium():
    executable = program("chromium")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable)
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def address(sample_catalog):
    with serving(sample_catalog) as address:
        yield address


@pytest.fixture
def open_tab(chromium, address):
    """Opens tabs on the sample's site. A script error or a breach of the CSP fails the test."""
    contexts, errors = [], []

    def open_tab(**options):
        contexts.append(chromium.new_context(**{"base_url": address, "locale": "en-GB"} | options))
        contexts[-1].set_default_timeout(PATIENCE_MS)
        tab = contexts[-1].new_page()
        tab.on("pageerror", lambda error: errors.append(str(error)))
        tab.on("console", lambda m: "Content Security Policy" in m.text and errors.append(m.text))
        return tab

    yield open_tab
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def tab(open_tab):
    return open_tab()
