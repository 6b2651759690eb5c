"""The cells of a row, and the values that people type into them."""

import re

from indexer.description import Agent, Identifier, Series, Subject, Term, Title
from indexer.formats.record import Record
from indexer.vocabulary import numbers, roles
from indexer.vocabulary.text import clean, with_filing

LINES = re.compile(r"[\r\n|]")
LIST = re.compile(r"[\r\n|]|;(?![^(\[]{0,80}[)\]])")
"""A semicolon separates values too, except within brackets: "(Hrsg.; Übers.)"."""
PERSONS = re.compile(LIST.pattern + r"| (?:/|&|und|and) (?![^(\[]{0,80}[)\]])")

_BRACKETED_END = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]+)[)\]]")
_DATES = re.compile(r"\d{3,4}\s*[-–]\s*(\d{3,4})?")
_NUMBER = re.compile(r"(\d+)[.,]0+")
_MIDNIGHT = re.compile(r"(\d{4}-\d\d-\d\d)[ T]00:00(:00)?")
_SCIENTIFIC = re.compile(r"\d[.,]\d+E\+?\d+", re.IGNORECASE)


class Cells:
    def __init__(self, record: Record) -> None:
        self._fields = record.fields

    def raw(self, column: str) -> list[str]:
        return [field.content for field in self._fields if field.tag == column]

    def text(self, column: str, joiner: str = " ; ") -> str:
        return joiner.join(filter(None, map(clean, self.raw(column))))

    def values(self, column: str, separator: re.Pattern[str] = LIST) -> list[str]:
        """The values of a column that may be repeated, and may hold several to a cell."""
        parts = (part.strip() for cell in self.raw(column) for part in separator.split(cell))
        return list(dict.fromkeys(part for part in parts if clean(part)))


def read_title(text: str) -> Title | None:
    """ "Amerika : Roman" has a subtitle; a colon without a blank before it is part of the title."""
    proper, _, subtitle = " ".join(text.split()).partition(" : ")
    shown, filing = with_filing(proper)
    return Title(shown, filing, clean(subtitle)) if shown else None


def read_name(text: str) -> Agent:
    """A name, with the dates and roles that follow it: "Brod, Max (1884-1968) [Hrsg.]"."""
    name, filing = with_filing(text)
    dates, role_text = "", ""
    codes: tuple[str, ...] = ()
    while True:
        bracketed = _BRACKETED_END.fullmatch(name)
        rest, last = bracketed.groups() if bracketed else name.rpartition(", ")[::2]
        if rest and not dates and _DATES.fullmatch(last):
            dates = last
        elif rest and not codes and (bracketed or "," in rest) and roles.from_words(last):
            codes, role_text = roles.from_words(last), last
        else:
            break
        name = rest.rstrip(", ")
    filing = filing if name.startswith(filing) or name.endswith(filing) else ""
    return Agent(name, roles=codes, dates=dates, filing=filing, role_text=role_text)


def read_date(text: str) -> str:
    """Undo what a spreadsheet makes of a year or day: "2004.0", "2004-05-01 00:00:00"."""
    changed = _NUMBER.fullmatch(text) or _MIDNIGHT.fullmatch(text)
    if re.fullmatch(r"[12][.,]\d{3}", text):
        return text[0] + text[2:]
    return changed[1] if changed else text


def read_standard_numbers(text: str) -> list[Identifier]:
    """The ISBNs of a cell. One that has lost digits by becoming a number is kept as invalid."""
    text = clean(text).replace("–", "-").removeprefix("'")
    if _SCIENTIFIC.fullmatch(text):
        mantissa, _, exponent = text.upper().replace(",", ".").partition("E")
        digits = mantissa.replace(".", "")
        if len(digits) != int(exponent[:4]) + 1:
            return [Identifier("isbn", text, valid=False)]
        text = digits
    elif whole := _NUMBER.fullmatch(text):
        text = whole[1]
    # As a number, an English book's ISBN loses its leading zeros.
    if text.isdecimal() and 7 <= len(text) < 10 and numbers.isbn13(text.zfill(10)):
        text = text.zfill(10)
    isbns = [isbn for part in re.split("[,/]", text) if (isbn := numbers.find_isbn(part))]
    if isbns:
        return [Identifier("isbn", isbn, valid=bool(numbers.isbn13(isbn))) for isbn in isbns]
    if ("-" in text or "ISSN" in text) and (issn := numbers.find_issn(text)):
        return [Identifier("issn", issn)]
    return [Identifier("isbn", text, valid=False)]


def read_series(text: str) -> Series:
    title, _, number = clean(text).partition(";")
    return Series(title.strip(), number.strip())


def read_subject(text: str) -> Subject:
    """A heading, or a chain of them: "Prag / Literatur"."""
    return Subject(tuple(Term(term) for term in re.split(r" / | -- ", clean(text)) if term))
