from string import Formatter

import pytest
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po

from indexer.grouping.explain.sentences import SENTENCES
from indexer.vocabulary.roles import ENGLISH_NAMES
from tests.needs import ROOT
from tests.webapp.sites import page, texts
from webapp.i18n import number, preferred_locale
from webapp.labels import ENGLISH_LABELS

KEYWORDS = {"_": None, "ngettext": (1, 2), "counted": (1, 2)}


def german(name):
    with (ROOT / "webapp/translations/de" / name).open("rb") as file:
        return [message for message in read_po(file) if message.id]


def forms(message):
    return (message,) if isinstance(message, str) else message[:2]


def placeholders(message):
    return {name for _, name, _, _ in Formatter().parse(message) if name}


def test_every_message_of_the_pages_is_translated():
    templates = [("jinja2.ext:babel_extract", p) for p in (ROOT / "templates").rglob("*.*")]
    patterns = ("*.py", "views/*.py", "routes/*.py")
    modules = [("python", p) for pattern in patterns for p in (ROOT / "webapp").glob(pattern)]
    used = {
        forms(message)
        for method, path in templates + modules
        for _, message, *_ in extract_from_file(method, path, KEYWORDS, options={"silent": "no"})
    }
    assert len(used) > 100
    assert used - {forms(m.id) for m in german("site.po") if all(forms(m.string))} == set()


def test_every_code_and_role_is_translated():
    used = {(code_list, name) for (code_list, _), name in ENGLISH_LABELS.items()}
    used |= {("role", name) for name in ENGLISH_NAMES.values()}
    assert used - {(m.context, m.id) for m in german("labels.po") if m.string} == set()


def test_every_reason_for_a_grouping_is_translated():
    sentences = set(SENTENCES.values())
    assert {message.id for message in german("reasons.po") if message.string} == sentences


def test_translations_keep_their_placeholders():
    for message in german("site.po") + german("labels.po") + german("reasons.po"):
        for english, translated in zip(forms(message.id), forms(message.string), strict=True):
            assert placeholders(translated) == placeholders(english), english


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("de-AT,de;q=0.9,en;q=0.8", "de"),
        ("fr, en;q=0.3, de; q=0.5", "de"),
        ("en-GB,de", "en"),
        ("de;q=0", "default"),
        ("de;q=x,;;,", "default"),
        ("", "default"),
    ],
)
def test_the_browsers_preference(header, expected):
    assert preferred_locale(header, "default") == expected


def test_numbers_are_grouped_as_the_language_does():
    values = (0, 999, 1000, 1234567)
    assert [number(value, "en") for value in values] == ["0", "999", "1,000", "1,234,567"]
    assert [number(value, "de") for value in values] == ["0", "999", "1.000", "1.234.567"]


def test_the_browsers_language_needs_no_cookie(sample):
    response = sample.get("/search?q=amerika", headers={"Accept-Language": "de"})
    assert '<html lang="de">' in response.text
    assert "Tschechisch, übersetzt von" in response.text.replace("</b>", "")
    assert "set-cookie" not in response.headers


def test_the_switch_keeps_the_page_and_is_remembered(sample):
    switch = page(sample, "/search?q=amerika").cssselect("a[hreflang=de]")[0].get("href")
    assert texts(page(sample, switch), "h1")[0].endswith("zu „amerika“")
    assert dict(sample.cookies) == {"lang": "de"}
    assert page(sample, "/", headers={"Accept-Language": "en"}).get("lang") == "de"


def test_the_sites_language_serves_those_who_prefer_neither(site):
    client = site(settings='[site]\nlanguage = "de"')
    assert page(client, "/", headers={"Accept-Language": "fr"}).get("lang") == "de"
