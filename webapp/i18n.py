"""Translations of the interface, from the gettext catalogues in translations/.

A *locale* names a wording. It is a language's code, followed by a mark if a library has worded
that language itself. So whatever is cached by locale is never shared between two wordings.
"""

from collections.abc import Callable, Collection, Hashable
from contextlib import suppress
from datetime import date
from functools import cache, lru_cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.dates import format_date
from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import format_decimal

LOCALES: tuple[str, ...] = ("en", "de")
"""Those that every site has."""
TRANSLATIONS = Path(__file__).parent / "translations"

_MARK = "-x-"
_own: dict[str, NullTranslations] = {}


def register(code: str, digest: str, wording: NullTranslations) -> str:
    """The locale by which a library's wording, which has this digest, is known from now on."""
    locale = f"{code}{_MARK}{digest}"
    _own.setdefault(locale, wording)
    return locale


def code_of(locale: str) -> str:
    """As HTML and HTTP name its language."""
    return locale.partition(_MARK)[0]


@cache
def babel_locale(locale: str) -> Locale:
    """The nearest of which Babel knows the dates, numbers and names."""
    code = code_of(locale)
    for each in (code, code.partition("-")[0]):
        with suppress(ValueError, UnknownLocaleError):
            return Locale.parse(each, sep="-")
    return Locale("en")


def translations(locale: str) -> NullTranslations:
    return _own.get(locale) or _built_in(locale)


@cache
def _built_in(locale: str) -> NullTranslations:
    """All of a locale's catalogues as one. They are compiled here, so there is no build step."""
    merged = Catalog(locale=babel_locale(locale))
    for path in sorted((TRANSLATIONS / locale).glob("*.po")):
        with path.open("rb") as file:
            for message in read_po(file, locale=locale):
                if message.id and merged.get(message.id, message.context) is None:
                    merged[message.id] = message
    compiled = BytesIO()
    write_mo(compiled, merged)
    compiled.seek(0)
    return GNUTranslations(compiled)


@cache
def translator(locale: str) -> Callable[[str], str]:
    return lru_cache(maxsize=1024)(translations(locale).gettext)


@lru_cache(maxsize=4096)
def number(value: int, locale: str) -> str:
    return format_decimal(value, locale=babel_locale(locale))


@lru_cache(maxsize=1024)
def day_name(day: date, locale: str) -> str:
    return format_date(day, "medium", babel_locale(locale)).replace(" ", "\N{NO-BREAK SPACE}")


@lru_cache(maxsize=1024)
def counted(singular: str, plural: str, count: int, locale: str, **values: Hashable) -> str:
    """A message in the form that fits the count, which stands in it as {n}."""
    message = translations(locale).ngettext(singular, plural, count)
    return message.format(n=number(count, locale), **values)


def preferred_locale(accept_language: str, default: str, offered: Collection[str] = LOCALES) -> str:
    """The offered code that an Accept-Language header ranks highest."""
    best, best_weight = default, 0.0
    for entry in accept_language.lower().split(","):
        tag, _, quality = entry.replace(" ", "").partition(";q=")
        try:
            weight = float(quality or 1)
        except ValueError:
            continue
        if weight > best_weight and (code := _nearest(tag, offered)):
            best, best_weight = code, weight
    return best


def _nearest(tag: str, offered: Collection[str]) -> str:
    """For "pt-pt": pt-PT, or else pt, or else pt-BR."""
    language = tag.partition("-")[0]
    related = [code for code in offered if code.partition("-")[0] == language]
    return min(related, key=lambda code: (code.lower() != tag, len(code)), default="")
