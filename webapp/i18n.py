"""Translations of the interface, from the gettext catalogues in translations/."""

from collections.abc import Callable, Hashable
from datetime import date
from functools import cache, lru_cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path
from typing import get_args

from babel.dates import format_date
from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import format_decimal

from indexer.settings import SiteLanguage

LOCALES: tuple[str, ...] = get_args(SiteLanguage)


@cache
def translations(locale: str) -> NullTranslations:
    """All of a locale's catalogues as one. They are compiled here, so there is no build step."""
    merged = Catalog(locale=locale)
    for path in sorted((Path(__file__).parent / "translations" / locale).glob("*.po")):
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
    return format_decimal(value, locale=locale)


@lru_cache(maxsize=1024)
def day_name(day: date, locale: str) -> str:
    return format_date(day, "medium", locale).replace(" ", "\N{NO-BREAK SPACE}")


@lru_cache(maxsize=1024)
def counted(singular: str, plural: str, count: int, locale: str, **values: Hashable) -> str:
    """A message in the form that fits the count, which stands in it as {n}."""
    message = translations(locale).ngettext(singular, plural, count)
    return message.format(n=number(count, locale), **values)


def preferred_locale(accept_language: str, default: str) -> str:
    """The locale that an Accept-Language header ranks highest."""
    best, best_weight = default, 0.0
    for entry in accept_language.lower().split(","):
        tag, _, quality = entry.replace(" ", "").partition(";q=")
        try:
            weight = float(quality or 1)
        except ValueError:
            continue
        if (language := tag.partition("-")[0]) in LOCALES and weight > best_weight:
            best, best_weight = language, weight
    return best
