"""A record's years, languages and ISBNs as it states them, before a mapping has weighed them."""

import re
from typing import NamedTuple

from indexer.formats.record import Record
from indexer.vocabulary.numbers import find_isbn

_NUMBER = re.compile(r"\s*(?:ISBN:? ?)?(\d[\dXx-]{6,})")
_CODE = re.compile("[a-z]{3}")
# In the other types of date, the first year need not be that of the imprint.
_SINGLE_DATES = "set"
# Not "c", which once meant a date of publication with one of copyright.
_SPANS = "dikmq"
_REPRODUCTION_NOTES = ("533", "534")


class Codings(NamedTuple):
    year: str = ""
    """The coded year of publication, if the imprint should have it too."""
    dates: tuple[str, ...] = ()
    """Those of the imprint, as printed."""
    span: tuple[str, str] = ("", "")
    """The coded first and last year."""
    language: str = ""
    """The one code of a fixed field."""
    languages: tuple[str, ...] = ()
    """The codes of the field that lists the languages of the text."""
    isbns: tuple[str, ...] = ()
    """The numbers that it gives as valid ISBNs, whatever they look like."""


def codings(record: Record) -> Codings:
    if record.format == "marc":
        return _of_marc(record)
    return _of_mab(record) if record.format == "mab" else Codings()


def _of_marc(record: Record) -> Codings:
    fixed, is_reproduction = "", False
    dates: list[str] = []
    languages: list[str] = []
    isbns: list[str] = []
    for field in record.fields:
        if field.tag == "008":
            fixed = field.content
        elif field.tag in ("260", "264"):
            dates += field.values("cg")
        elif field.tag == "041" and field.indicators[1:] != "7":
            languages += _CODE.findall(" ".join(field.values("ad")).lower())
        elif field.tag == "020":
            isbns += field.values("a")
        elif field.tag in _REPRODUCTION_NOTES:
            is_reproduction = True
    # In a field of another length, the positions have slipped.
    if len(fixed) != 40:
        return Codings(isbns=_numbers(isbns))
    first, last = fixed[7:11], fixed[11:15]
    year = first if fixed[6] in _SINGLE_DATES and not is_reproduction else ""
    span = (first, last) if fixed[6] in _SPANS else ("", "")
    return Codings(year, tuple(dates), span, fixed[35:38], tuple(languages), _numbers(isbns))


def _of_mab(record: Record) -> Codings:
    stated = {
        field.indicators[:1].replace("-", " "): (field.plain_text() or field.first("a")).strip()
        for field in record.fields
        # Aleph marks what it has copied from the set with a 2.
        if field.tag == "425" and field.indicators[1:] != "2"
    }
    dates = (stated[" "],) if " " in stated else ()
    span = (stated.get("b", ""), stated.get("c", ""))
    isbns = [
        field.plain_text() or field.first("a")
        for field in record.fields
        if field.tag == "540" and field.indicators[:1] not in "bz" and field.indicators[1:] != "2"
    ]
    return Codings(stated.get("a", ""), dates, span, isbns=_numbers(isbns))


def _numbers(texts: list[str]) -> tuple[str, ...]:
    """Older records have a price or binding where there is no number."""
    found = (find_isbn(text) or ((n := _NUMBER.match(text)) and n[1]) for text in texts)
    return tuple(filter(None, found))
