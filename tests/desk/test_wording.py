from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po

from indexer.query.checks import CHECKS
from tests.needs import ROOT
from tests.webapp.test_i18n import KEYWORDS, forms, placeholders

DESK = ROOT / "werkschau" / "desk"


def test_every_text_has_its_german_and_no_german_is_left_over():
    files = [("jinja2.ext:babel_extract", path) for path in DESK.rglob("*.html")]
    files += [("python", path) for path in DESK.rglob("*.py")]
    used = {
        forms(message)
        for method, path in files
        for _, message, *_ in extract_from_file(method, path, KEYWORDS, options={"silent": "no"})
    }
    used |= {(text,) for c in CHECKS.values() for text in (c.label, c.advice, *c.sentences)}
    with (DESK / "translations" / "de" / "desk.po").open("rb") as file:
        german = [message for message in read_po(file) if message.id]
    assert {forms(message.id) for message in german} == used
    for message in german:
        for english, translated in zip(forms(message.id), forms(message.string), strict=True):
            assert translated
            assert placeholders(translated) == placeholders(english), english
