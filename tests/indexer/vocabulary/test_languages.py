import pytest

from indexer.vocabulary.languages import from_code, from_name, from_text


@pytest.mark.parametrize(
    ("code", "expected"),
    [("de", "ger"), ("deu", "ger"), ("de-AT", "ger"), ("scc", "srp"), ("und", ""), ("|||", "")],
)
def test_codes(code, expected):
    assert from_code(code) == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [("deutsch", "ger"), ("<tschech.>", "cze"), ("franz.", "fre"), ("Ausg.", ""), ("Psalm", "")],
)
def test_names(name, expected):
    assert from_name(name) == expected


@pytest.mark.parametrize("text", ["ger‡eng", "deutsch und englisch", "dt., engl.", "de; en; de"])
def test_lists(text):
    assert from_text(text) == ("ger", "eng")
