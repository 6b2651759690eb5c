"""The tagged record that every serialisation is read into, and that the store keeps."""

from typing import Literal

from msgspec import Struct

SUBFIELD = "\x1f"

Format = Literal["mab", "marc", "mods", "sheet"]


class Field(Struct, frozen=True, array_like=True, gc=False):
    """One field. Its subfields stay joined until asked for, as most fields never are.

    `indicators` has one character in MAB2, two in MARC and Aleph XML, and none in a control
    field or a spreadsheet cell; a blank is always a space. `content` is the plain text, if
    any, and then each subfield as SUBFIELD, code, value.
    """

    tag: str
    indicators: str
    content: str

    def subfields(self) -> list[tuple[str, str]]:
        return [(part[0], part[1:]) for part in self.content.split(SUBFIELD)[1:] if part]

    def plain_text(self) -> str:
        return self.content.partition(SUBFIELD)[0]

    def first(self, code: str) -> str:
        return self.content.partition(SUBFIELD + code)[2].partition(SUBFIELD)[0]

    def values(self, codes: str) -> list[str]:
        return [part[1:] for part in self.content.split(SUBFIELD)[1:] if part and part[0] in codes]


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
