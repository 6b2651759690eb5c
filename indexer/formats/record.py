"""The tagged record that every serialisation is read into, and that the store keeps."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, Literal

from msgspec import Struct

SUBFIELD = "\x1f"

Format = Literal["mab", "marc", "mods", "sheet"]

_all_subfields = re.compile(f"{SUBFIELD}([^{SUBFIELD}])([^{SUBFIELD}]*)").findall


@cache
def _finder(codes: str, with_code: bool = False) -> Callable[[str], list[Any]]:
    code = f"[{re.escape(codes)}]" if codes else "(?!)"
    return re.compile(f"{SUBFIELD}{f'({code})' if with_code else code}([^{SUBFIELD}]*)").findall


class Field(Struct, frozen=True, array_like=True, gc=False):
    """One field. Its subfields stay joined until asked for, as most fields never are.

    `indicators` has one character in MAB2, two in MARC and Aleph XML, and none in a control
    field or a spreadsheet cell; a blank is always a space. `content` is the plain text, if
    any, and then each subfield as SUBFIELD, code, value.
    """

    tag: str
    indicators: str
    content: str

    def subfields(self, codes: str | None = None) -> list[tuple[str, str]]:
        """All, or those with these codes."""
        return (_all_subfields if codes is None else _finder(codes, True))(self.content)

    def plain_text(self) -> str:
        return self.content.partition(SUBFIELD)[0]

    def first(self, code: str) -> str:
        return self.content.partition(SUBFIELD + code)[2].partition(SUBFIELD)[0]

    def values(self, codes: str) -> list[str]:
        return _finder(codes)(self.content)


class Record(Struct, frozen=True, array_like=True, gc=False):
    """A source record, whole, as NFC text. The order of these attributes is a stored format."""

    format: Format
    leader: str = ""
    fields: tuple[Field, ...] = ()
    xml: str = ""
    """A MODS record's `mods` element, since MODS has no tags."""
    oai_id: str = ""
    oai_deleted: bool = False
    """A deleted header may come without a record; the format is then arbitrary."""


class Problem(Struct, frozen=True):
    """Something in the input that the operator should know of."""

    file: str
    position: int | None
    """The record's number in its file, from 1, or its row; None for the file as a whole."""
    id: str | None
    reason: str
    scope: Literal["record", "file", "warning"] = "record"
    """record: one record was rejected. file: it is unreadable or cut off. warning: none lost."""


class Located(Struct, frozen=True, gc=False):
    """A record and where it was found."""

    record: Record
    file: str
    """An archive's member is named like "export.tar.bz2!member.xml"."""
    position: int
