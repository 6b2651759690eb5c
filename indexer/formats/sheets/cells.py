"""Undoing what a spreadsheet program does to text that looks like a number."""

import re
from decimal import Decimal

from stdnum import isbn

_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_WHOLE_NUMBER = re.compile(r"'(\d[\dXx-]*)|(\d+)[.,]0+")
_GROUPED = re.compile(r"(\d{1,3}(?:([.,' \xa0\u202f’])\d{3})(?:\2\d{3})*)(?:[.,]0{1,2})?")
_SCIENTIFIC = re.compile(r"(\d)(?:[.,](\d+))?[Ee]\+?(\d\d?)")
_DATE = re.compile(r"(\d{4}-\d\d-\d\d)[ T]00:00(?::00)?")
# A title or a shelfmark can really be "2.0"; these cannot.
_NUMERIC_TAGS = {"id", "year", "isbn", "edition", "collation"}
# Spreadsheets round to six digits or so. With this many, only zeros can have been dropped.
_UNROUNDED_DIGITS = 10


class RoundedError(ValueError):
    """Digits are gone for good."""


def restored(tag: str, text: str) -> str:
    if match := _KEPT_AS_TEXT.fullmatch(text):
        text = match[1].strip()
    if tag not in _NUMERIC_TAGS:
        return text
    if tag in ("year", "isbn") and (match := _GROUPED.fullmatch(text)):
        text = match[1].replace(match[2], "")
    elif match := _WHOLE_NUMBER.fullmatch(text) or _DATE.fullmatch(text):
        text = match[match.lastindex or 0]
    elif (match := _SCIENTIFIC.fullmatch(text)) and (tag != "id" or "+" in text):
        text = _written_out(tag, match[1] + (match[2] or ""), int(match[3]) + 1)
    if tag == "isbn" and text.isdecimal() and 7 <= len(text) <= 9 and isbn.is_valid(text.zfill(10)):
        return text.zfill(10)
    return text


def _written_out(tag: str, digits: str, length: int) -> str:
    number = str(int(Decimal(digits).scaleb(length - len(digits))))
    if tag == "isbn":
        is_whole = len(digits) >= min(length, _UNROUNDED_DIGITS) and isbn.is_valid(number.zfill(10))
    else:
        is_whole = len(digits) >= length or length <= 6
    if not is_whole:
        raise RoundedError
    return number
