import re

import pytest

from tests.needs import ROOT
from webapp.colours import DARK_BACKGROUND, LIGHT_BACKGROUND, accent_stylesheet, contrast


def test_contrast_as_wcag_defines_it():
    assert contrast("#000", "#ffffff") == pytest.approx(21)
    assert contrast("#777777", "#fff") == pytest.approx(4.48, abs=0.01)


@pytest.mark.parametrize("accent", ["#ff0", "#000", "#fff", "#005a9c", "#e30613"])
def test_any_accent_is_made_legible(accent):
    light, dark = re.findall("#[0-9a-f]{6}", accent_stylesheet(accent))
    assert contrast(light, LIGHT_BACKGROUND) >= 4.5
    assert contrast(dark, DARK_BACKGROUND) >= 4.5


def test_a_legible_accent_stays_as_it_is():
    assert "#005a9c" in accent_stylesheet("#005A9C")


def test_the_backgrounds_are_those_of_the_stylesheet():
    stylesheet = (ROOT / "webapp/static/site.css").read_text(encoding="utf-8")
    assert re.findall(r"--wash: (#\w+)", stylesheet)[:2] == [LIGHT_BACKGROUND, DARK_BACKGROUND]
