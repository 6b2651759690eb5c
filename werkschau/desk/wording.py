"""The desk's own translations, with those of the site behind them."""

from collections.abc import Callable
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

from webapp import i18n


@cache
def translations(locale: str) -> NullTranslations:
    path = Path(__file__).parent / "translations" / locale / "desk.po"
    if not path.exists():
        return i18n.translations(locale)
    compiled = BytesIO()
    with path.open("rb") as file:
        write_mo(compiled, read_po(file, locale=locale))
    compiled.seek(0)
    own = GNUTranslations(compiled)
    own.add_fallback(i18n.translations(locale))
    return own


def translator(locale: str) -> Callable[[str], str]:
    return translations(locale).gettext


def counted(singular: str, plural: str, count: int, locale: str) -> str:
    return (
        translations(locale).ngettext(singular, plural, count).format(n=i18n.number(count, locale))
    )
