"""Translations of the interface, from the gettext catalogues in translations/."""

from collections.abc import Callable
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

LOCALES = ("en", "de")


@cache
def translations(locale: str) -> NullTranslations:
    """All of a locale's catalogues as one. They are compiled here, so there is no build step."""
    merged = NullTranslations()
    for path in sorted((Path(__file__).parent / "translations" / locale).glob("*.po")):
        compiled = BytesIO()
        with path.open("rb") as file:
            write_mo(compiled, read_po(file, locale=locale))
        compiled.seek(0)
        merged.add_fallback(GNUTranslations(compiled))
    return merged


def translator(locale: str) -> Callable[[str], str]:
    return translations(locale).gettext
