"""Decides what readers may see of a MARC record. The mapping and the source view get no more."""

from typing import NamedTuple

from indexer.formats.record import Field, Record
from indexer.mappings import local_rules
from indexer.mappings.marc import escapes, marks
from indexer.mappings.marc.copies import Copy
from indexer.mappings.marc.fields import COPY_TAGS, READ_SUBFIELDS
from indexer.mappings.marc.inventory import NO_COPIES, Inventory, inventory
from indexer.mappings.record_kinds import is_holdings
from indexer.mappings.subfields import only, other_than
from indexer.settings import SourceSettings

# The tag alone does not say whether one of these is public.
_JUDGED_TAGS = COPY_TAGS | marks.RECORD_TAGS | marks.FIELD_TAGS | {"880"}
# What is public of a copy or an 880 depends on more than its tag, and is settled before.
_PRIVATE_PART = {
    tag: other_than(codes).search if tag not in COPY_TAGS | {"880"} else lambda content: None
    for tag, codes in READ_SUBFIELDS.items()
}


class PublicRecord(NamedTuple):
    record: Record
    """Without hidden fields, and without private subfields."""
    copies: list[Copy]
    """Read from the whole record, since private subfields tell which system's they are."""


def public_record(record: Record, settings: SourceSettings) -> PublicRecord | None:
    """None if the record is deleted or suppressed."""
    judged = [field for field in record.fields if field.tag in _JUDGED_TAGS]
    if marks.is_withdrawn(record, judged) or local_rules.is_suppressed(record, settings):
        return None
    copies = inventory(record, judged, settings)
    fields = []
    for field in _without_hidden(record, judged, copies):
        if has_private_part := _PRIVATE_PART.get(field.tag):
            if "$" in field.content:
                field = Field(field.tag, field.indicators, escapes.decoded(field.content))
            is_mixed = has_private_part(field.content)
            fields.append(only(field, READ_SUBFIELDS[field.tag]) if is_mixed else field)
    return PublicRecord(Record("marc", record.leader, tuple(fields)), copies.visible)


def _without_hidden(record: Record, judged: list[Field], copies: Inventory) -> tuple[Field, ...]:
    # By identity, because a hidden copy may have a field that equals one of a visible copy.
    codes = {id(f): "" for f in judged if f.tag in COPY_TAGS or marks.is_private(f)}
    if copies is not NO_COPIES:
        codes |= {id(field): public for copy in copies.visible for field, public in copy.fields}
        codes |= dict.fromkeys(map(id, _of_hidden_copies(record, copies)), "")
    if twins := [field for field in judged if field.tag == "880"]:
        hidden = {_twin_link(field) for field in record.fields if codes.get(id(field)) == ""}
        codes |= {id(twin): _twin_subfields(twin, hidden) for twin in twins}
    if not codes:
        return record.fields
    return tuple(
        [
            field if public is None else only(field, public)
            for field in record.fields
            if (public := codes.get(id(field))) != ""
        ]
    )


def _of_hidden_copies(record: Record, copies: Inventory) -> list[Field]:
    """The notes and links that belong to hidden copies, and their fields outside `COPY_TAGS`."""
    if not copies.hidden:
        return []
    found = [f for copy in copies.hidden for f, _ in copy.fields if f.tag not in COPY_TAGS]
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
