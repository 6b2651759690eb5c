"""Decides what readers may see of a MARC record. The mapping and the source view get no more."""

from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from indexer.formats.record import Field, Record
from indexer.mappings import local_rules
from indexer.mappings.marc import escapes, marks
from indexer.mappings.marc.fields import COPY_TAGS, READ_SUBFIELDS
from indexer.mappings.marc.inventory import Inventory, inventory
from indexer.mappings.marc.layouts import Copy
from indexer.mappings.marc.systems import Reading, reading_of
from indexer.mappings.record_kinds import is_holdings
from indexer.mappings.subfields import only, other_than
from indexer.settings import SourceSettings

# The tag alone does not say whether one of these is public.
_JUDGED_TAGS = COPY_TAGS | marks.RECORD_TAGS | marks.FIELD_TAGS | {"880"}
_PRIVATE_SUBFIELDS = {
    tag: other_than(codes) for tag, codes in READ_SUBFIELDS.items() if tag not in COPY_TAGS
}


class PublicRecord(Struct, frozen=True):
    fields: list[Field]
    """Those of the description and the links, without their private subfields."""
    copies: list[Copy]
    """The visible ones. Private subfields have told which system's layout they follow."""


def public_record(record: Record, settings: SourceSettings) -> PublicRecord | None:
    """None if the record is deleted or suppressed."""
    reading = reading_of(settings)
    tags = _judged_tags(reading)
    judged = [field for field in record.fields if field.tag in tags]
    if marks.is_withdrawn(record, judged, reading) or local_rules.is_suppressed(record, settings):
        return None
    copies = inventory(record, judged, settings)
    fields = []
    for field in _without_hidden(record, judged, copies):
        if private := _PRIVATE_SUBFIELDS.get(field.tag):
            if "$" in field.content:
                field = Field(field.tag, field.indicators, escapes.decoded(field.content))
            if private.search(field.content):
                field = Field(field.tag, field.indicators, private.sub("", field.content))
            fields.append(field)
    return PublicRecord(fields, copies.visible)


@lru_cache(maxsize=64)
def _judged_tags(reading: Reading) -> frozenset[str]:
    return _JUDGED_TAGS | reading.tags


def _without_hidden(record: Record, judged: list[Field], copies: Inventory) -> Sequence[Field]:
    hidden = [f for f in judged if f.tag in marks.FIELD_TAGS and marks.is_private(f)]
    # A field that states a copy is shown only as far as its layout reads it.
    for copy in copies.visible:
        hidden += [
            field for field, codes in copy.fields if codes and field.tag in _PRIVATE_SUBFIELDS
        ]
    if copies.hidden:
        hidden += _of_hidden_copies(record, copies)
    if not hidden and "880" not in [field.tag for field in judged]:
        return record.fields
    # By identity, because a hidden copy may have a field that equals one of a visible copy.
    identities, links = set(map(id, hidden)), set(map(_twin_link, hidden))
    return [
        only(field, _twin_subfields(field, links)) if field.tag == "880" else field
        for field in record.fields
        if id(field) not in identities
    ]


def _of_hidden_copies(record: Record, copies: Inventory) -> list[Field]:
    """Their own fields, and the notes and links that belong to them."""
    found = [field for copy in copies.hidden for field, _ in copy.fields]
    is_wholly_hidden = not copies.visible and is_holdings(record)
    for field in record.fields:
        is_note_or_link = field.tag.startswith("5") or field.tag in ("856", "880")
        if is_note_or_link and (is_wholly_hidden or copies.hidden_links & {*field.values("8")}):
            found.append(field)
    return found


def _twin_link(field: Field) -> str:
    """How the $6 of this field's 880 begins; an 880 that is hidden itself gives its own."""
    link = field.first("6")
    return link[:6] if field.tag == "880" else field.tag + link[3:6]


def _twin_subfields(twin: Field, hidden_links: set[str]) -> str:
    """An 880 is as public as the field that it stands for, if that describes the title."""
    link = twin.first("6")[:6]
    stands_for = Field(link[:3], twin.indicators, twin.content)
    if not "100" <= stands_for.tag < "850" or link in hidden_links or marks.is_private(stands_for):
        return ""
    codes = READ_SUBFIELDS.get(stands_for.tag, "")
    return codes and codes + "6"
