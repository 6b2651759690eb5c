import pytest

from webapp.displays.punctuation import AREA, bare, listed


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Titel /", "Titel"),
        ("/Ute Roth", "Ute Roth"),
        (", 4 Bde. ;", "4 Bde."),
        ("Verein e.V. .", "Verein e.V."),
        ("etc..", "etc."),
        ("zum 31. Dez. ..", "zum 31. Dez. ..."),
        ("..address delivered", "... address delivered"),
        ("[]", ""),
    ],
)
def test_marks_that_belong_to_no_element_go(written, shown):
    assert bare(written) == shown


@pytest.mark.parametrize("text", ["... und mehr ...", "so . . .", ".NET", "http://example.org/a/"])
def test_an_elements_own_marks_stay(text):
    assert bare(text) == text


def test_absent_elements_take_their_punctuation_with_them():
    assert listed(AREA, "", "2. Aufl.", "", "Wo?", "Ulm", ";") == "2. Aufl. – Wo? – Ulm"
