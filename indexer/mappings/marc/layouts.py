"""Reads one field by a part of a profile."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import cast

from msgspec import Struct

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.circulation import stated_item
from indexer.mappings.marc.punctuation import trim_separators
from indexer.model.description import Item, Link
from indexer.settings import profiles
from indexer.settings.profiles import Part
from indexer.vocabulary.physical import Loan, Status
from indexer.vocabulary.text import clean

# To a regular expression, the subfield mark is white space.
_BLANKS = r"[ \t\n]*"
_END = rf"{_BLANKS}(?:{SUBFIELD}|$)"
_PICKS = {"": slice(None), "first": slice(1), "last": slice(-1, None)}
# Between the values of one code, and between those of two.
_SEPARATORS = {"location": (", ", ", "), "run": ("; ", " "), "note": ("; ", "; ")}
_SINGLE_VALUES = ("url", "label", *profiles.PRIVATE_KEYS)


class Copy(Struct, frozen=True):
    item: Item
    places: list[str]
    """Every code and label of its location, by any of which it may be suppressed."""
    fields: list[tuple[Field, str]]
    """The fields that state it, each with its public subfields."""
    links: tuple[Link, ...] = ()
    holding: str = ""
    """The id of its holding, if it has one."""
    institution: str = ""
    """The member of a network, while `item` still has the branch as its library."""


class Layout:
    """A part of a profile, made ready for reading. `role` is its name without "other_"."""

    def __init__(self, name: str, part: Part) -> None:
        self.role = name.removeprefix("other_")
        self.part = part
        self._needs = [SUBFIELD + code for code in _codes(part.needs)]
        self._sources = [
            (key, [_picks(codes, key) for codes in getattr(part, key).split()])
            for key in (*profiles.TEXT_KEYS, *profiles.PRIVATE_KEYS)
            if getattr(part, key)
        ]
        self._places = _codes(part.institution, part.library, part.location, part.other_places)
        self.url_codes = _codes(part.url)
        public = _codes(*(getattr(part, key) for key in profiles.TEXT_KEYS))
        self.public = "".join(code for code in public if code not in _codes(part.barcode))

    def fits(self, field: Field) -> bool:
        if self._needs and not any(map(field.content.__contains__, self._needs)):
            return False
        return field.indicators.startswith(self.part.indicators or "")

    def hides(self, field: Field) -> bool:
        mark = self._marks.get("hidden")
        is_marked = mark is not None and mark.search(field.content) is not None
        return is_marked and field.indicators.startswith(self.part.indicators or "")

    def holding_id(self, field: Field) -> str:
        """The last, as a $8 before it is the field's own link number."""
        ids = field.values(self.part.holding) if self.part.holding else ()
        return ids[-1].strip() if ids else ""

    def copy(self, field: Field) -> Copy:
        values = self._values(field)
        texts = self._texts(values)
        status, loan, on_loan = self._marked(field)
        item = stated_item(
            texts, status=status, loan=loan, on_loan=on_loan, date_order=self.part.date_order or ""
        )
        places = [item.location]
        for code in self._places:
            places += values.get(code, ())
        institution = texts.get("institution", "")
        return Copy(item, places, [(field, self.public)], (), self.holding_id(field), institution)

    def texts(self, field: Field) -> dict[str, str]:
        return self._texts(self._values(field))

    def _marked(self, field: Field) -> tuple[Status, Loan, bool]:
        """What its flags and codes say: the status, the loan condition, and whether it is lent."""
        marked = [key for key, mark in self._marks.items() if mark.search(field.content)]
        if not marked:
            return "", "", False
        status = next((key for key in marked if key in profiles.STATUS_KEYS), "")
        loan = next((key for key in marked if key in profiles.LOAN_KEYS), "")
        # Koha keeps "on order" in its subfield for "not for loan".
        loan = "" if status == "on_order" else loan.removeprefix("for_")
        return cast(Status, status), cast(Loan, loan), "on_loan" in marked

    def _values(self, field: Field) -> dict[str, list[str]]:
        values: dict[str, list[str]] = {}
        for code, value in self._read_subfields.findall(field.content):
            if (text := clean(value)).strip(" -"):
                values.setdefault(code, []).append(text)
        return values

    @cached_property
    def _read_subfields(self) -> re.Pattern[str]:
        codes = _codes(self.public, self._places, *(getattr(self.part, k) for k in _SINGLE_VALUES))
        return re.compile(f"{SUBFIELD}([{codes or SUBFIELD}])([^{SUBFIELD}]*)")

    def _texts(self, values: dict[str, list[str]]) -> dict[str, str]:
        texts = {}
        for key, alternatives in self._sources:
            for picks in alternatives:
                found = []
                for code, pick in picks:
                    if code in values:
                        found.append(values[code][pick])
                if found:
                    texts[key] = _joined(key, found)
                    break
        return texts

    @cached_property
    def _marks(self) -> dict[str, re.Pattern[str]]:
        marks = {key: self.part.marks(key) for key in profiles.MARK_KEYS}
        return {key: re.compile("|".join(map(_pattern, of))) for key, of in marks.items() if of}


def _codes(*settings: str | None) -> str:
    found = (code for codes in settings for code, _ in profiles.CODE.findall(codes or ""))
    return "".join(dict.fromkeys(found))


def _picks(codes: str, key: str) -> list[tuple[str, slice]]:
    usual = "first" if key in _SINGLE_VALUES else ""
    return [(code, _PICKS[pick or usual]) for code, pick in profiles.CODE.findall(codes)]


def _joined(key: str, found: list[list[str]]) -> str:
    if key in _SINGLE_VALUES:
        return found[0][0]
    if len(found) == 1 and len(found[0]) == 1:
        return trim_separators(found[0][0])
    within, between = _SEPARATORS.get(key, (" ", " "))
    return trim_separators(_once(between, [_once(within, texts) for texts in found]))


def _once(separator: str, texts: Iterable[str]) -> str:
    return separator.join(dict.fromkeys(texts))


def _pattern(mark: str) -> str:
    code, _, listed = mark.partition("=")
    if not listed:
        return rf"{SUBFIELD}{code}(?!{_BLANKS}(?i:0|false|no|n|-)?{_END})"
    values = (re.escape(value.strip()) for value in listed.split("|"))
    alternatives = "|".join(value.replace(r"\*", f"[^{SUBFIELD}]*") for value in values)
    return rf"{SUBFIELD}{code}{_BLANKS}(?i:{alternatives}){_END}"
