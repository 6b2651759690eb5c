"""Languages and years that one record states in two ways."""

import re
from collections.abc import Iterable, Iterator
from datetime import date

from iso639 import Lang, is_language

from indexer.query.checks.check import Check, Examined, Finding
from indexer.vocabulary.languages import from_code, from_name, wider_language

_TWO_CODES = "The fixed field gives the language {0}, but the field for languages gives {1}."
_UNIFORM_TITLE = "The language is coded as {0}, but the uniform title says “{1}”."
_TWO_YEARS = "The year is coded as {0}, but the imprint says “{1}”."
_BACKWARDS = "The coded years run backwards, from {0} to {1}."
_FUTURE = "The year of publication, {0}, lies far in the future."

_YEAR = re.compile(r"(?<!\d)[12]\d{3}(?!\d)")
# One year, perhaps supplied or of copyright. A guess, a span or a correction contradicts nothing.
_PLAIN_DATE = re.compile(r"[\s\[]*(?:[c©p℗]\s?)?[12]\d{3}[\s\].]*")
_OTHER_CALENDAR = 500
_YEARS_AHEAD = 3
# One name, such as "griech.", "serbokroat." or "rätoroman.", serves for several codes.
_ALIKE = {"grc": "gre", "hrv": "hbs", "srp": "hbs", "bos": "hbs", "lld": "roh"}


def _languages(examined: Examined) -> Iterator[Finding]:
    codings, expression = examined.codings, examined.description.expression
    fixed, listed = _known([codings.language]), _known(codings.languages)
    if fixed and listed and fixed.isdisjoint(listed):
        yield _TWO_CODES, codings.language, ", ".join(codings.languages)
        return
    if "expression.languages" in examined.description.record.inherited:
        return
    codes = codings.languages or expression.stated_language_codes or expression.languages
    codes = (codings.language,) if fixed and not listed else codes
    coded, named = _known(codes), _known(_named(expression.language_statement))
    if coded and named and coded.isdisjoint(named) and "mul" not in codes:
        yield _UNIFORM_TITLE, ", ".join(codes), expression.language_statement


def _named(statement: str) -> list[str]:
    """Only a well-known language: "Delaware" and "Map" are the name and code of others."""
    code = from_name(statement)
    return [code] if is_language(code, ("pt2b", "pt3")) and Lang(code).pt1 else []


def _known(codes: Iterable[str]) -> set[str]:
    found = {wider_language(code) for code in map(from_code, codes) if code and code != "mul"}
    return {_ALIKE.get(code, code) for code in found}


def _years(examined: Examined) -> Iterator[Finding]:
    coded, dates = examined.codings.year, examined.codings.dates
    first, last = examined.codings.span
    book = examined.description.manifestation
    # "saṃ. 2033" is a year of another calendar.
    year = book.year if _PLAIN_DATE.fullmatch(book.date) else None
    if _YEAR.fullmatch(coded) and dates and all(map(_PLAIN_DATE.fullmatch, dates)):
        gaps = [abs(int(printed) - int(coded)) for printed in _YEAR.findall(" ".join(dates))]
        if 0 < min(gaps) < _OTHER_CALENDAR:
            yield _TWO_YEARS, coded, dates[0].strip(" .")
            return
    if _YEAR.fullmatch(first) and _YEAR.fullmatch(last) and last < first:
        yield _BACKWARDS, first, last
    elif year and year > date.today().year + _YEARS_AHEAD:
        yield _FUTURE, str(year)


CONTRADICTORY_LANGUAGES = Check(
    "contradictory_languages",
    "Contradictory languages",
    "Code the language of the text. That of a translation’s original has a place of its own.",
    (_TWO_CODES, _UNIFORM_TITLE),
    _languages,
)
CONTRADICTORY_YEARS = Check(
    "contradictory_years",
    "Contradictory years",
    "Compare the years with the book, and correct the wrong one.",
    (_TWO_YEARS, _BACKWARDS, _FUTURE),
    _years,
)
