"""Decides what readers may see of a MAB2 record. The mapping and the source view get no more."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings import local_rules
from indexer.mappings.circulation import is_blank
from indexer.mappings.mab import identity
from indexer.mappings.mab.fields import (
    LOCAL_FIELDS,
    Placed,
    indicator,
    is_from_parent,
    placed_title_fields,
    sort_local_record,
    text,
    unwrap_local,
)
from indexer.mappings.mab.places import (
    COPY_ELEMENTS,
    at_suppressed_places,
    runs_at_suppressed_places,
)
from indexer.model.description import Item
from indexer.settings import SourceSettings

DELETED, REDIRECTED = "d", "u"
COPY_RECORD = "e"

_WITHDRAWALS = {"DEL": ("y",), "STA": ("suppressed", "deleted")}
# "6", "Kn 28", "385/NT", "DE-Kn28" or "AHB", but no remark in words.
_SIGLUM = re.compile(r"(?=.{1,16}$)(?:(?:[\w/]+ )?\S*\d\S*(?: [A-Z]{1,3})?|[A-Z]+(?:-\S+)?)")


class PublicRecord(NamedTuple):
    fields: list[Placed]
    """Without hidden fields and private subfields. A local record at a hidden place has none."""
    local_records: list[list[Placed]]
    """Those that came in LOK fields."""
    configured_items: tuple[Item, ...]
    """The visible copies of `copy_fields`."""


def public_record(record: Record, settings: SourceSettings) -> PublicRecord | None:
    """None if the record is deleted, redirected or suppressed."""
    marks = [field for field in record.fields if field.tag in _WITHDRAWALS and _withdraws(field)]
    if (
        identity.status_code(record) in (DELETED, REDIRECTED)
        or not all(map(is_from_parent, marks))
        or local_rules.is_suppressed(record, settings)
    ):
        return None
    local_records = []
    if identity.type_code(record) in identity.LOCAL_TYPES:
        if not (placed := _local_record(record.fields, settings)):
            return PublicRecord([], [], ())
    else:
        placed = _title_record(record, has_hidden_parent=bool(marks))
        local_records = [public for _, public in _embedded_records(record, settings)]
    hidden, items = _hidden_and_configured(record, placed, settings)
    if hidden or settings.copy_fields:
        # A field that werkschau.toml describes is read by that description alone.
        configured = {rule.tag for rule in settings.copy_fields}
        placed = [
            (field, use)
            for field, use in placed
            if not (field in hidden or (field.tag in configured and use.element in COPY_ELEMENTS))
        ]
    return PublicRecord(_stripped(placed), list(map(_stripped, local_records)), tuple(items))


def unhidden_fields(record: Record, settings: SourceSettings) -> tuple[list[Field], list[Field]]:
    """All that [[fields]] may name of a public record: its own fields, and those within its LOK."""
    own = [field for field in record.fields if field.tag != "LOK"]
    if identity.type_code(record) in identity.LOCAL_TYPES:
        placed = _local_record(own, settings)
        own = _rest_of_local_record(own, placed)
    else:
        placed = placed_title_fields(own)
    hidden, _ = _hidden_and_configured(record, placed, settings)
    blocks = _embedded_records(record, settings)
    embedded = [field for block in blocks for field in _rest_of_local_record(*block)]
    return [field for field in own if field not in hidden], embedded


def _rest_of_local_record(fields: list[Field], public: list[Placed]) -> list[Field]:
    kept = {field for field, _ in public}
    return [field for field in fields if kept and (field in kept or field.tag not in LOCAL_FIELDS)]


def _hidden_and_configured(
    record: Record, placed: list[Placed], settings: SourceSettings
) -> tuple[set[Field], list[Item]]:
    """The fields of the hidden copies, and the visible copies of `copy_fields`."""
    hidden, hidden_codes = at_suppressed_places(placed, settings)
    items = []
    for field, item in local_rules.configured_copies(record, settings):
        place = (item.library, item.location)
        if place in hidden_codes or local_rules.is_suppressed_place(place, settings):
            hidden.add(field)
        elif not is_blank(item):
            items.append(item)
    return hidden, items


def _withdraws(field: Field) -> bool:
    return text(field).lower() in _WITHDRAWALS[field.tag]


def _title_record(record: Record, *, has_hidden_parent: bool) -> list[Placed]:
    placed = placed_title_fields(record.fields)
    if has_hidden_parent:
        placed = [(field, use) for field, use in placed if not is_from_parent(field)]
    return [each for each in placed if each[1].element not in COPY_ELEMENTS or _is_copy(each[0])]


def _is_copy(field: Field) -> bool:
    """Each library defines 088 for itself, so it must look like hbz's. LOK is read apart."""
    if field.tag == "088" and not (field.values("cd") or _SIGLUM.fullmatch(text(field))):
        return False
    return field.tag != "LOK" and not is_from_parent(field)


def _local_record(fields: Iterable[Field], settings: SourceSettings) -> list[Placed]:
    """A MAB-LOKAL record's public fields; none if its copies are hidden."""
    placed = [
        (field, LOCAL_FIELDS[field.tag])
        for field in fields
        # 125b is a remark for the staff.
        if field.tag in LOCAL_FIELDS and (field.tag, indicator(field)) != ("125", "b")
    ]
    if not settings.suppress_locations:
        return placed
    local = sort_local_record(placed)
    runs = runs_at_suppressed_places(local, settings)
    places = local.texts("library") + local.texts("location")
    if local_rules.is_suppressed_place(places, settings) or (runs and runs == set(local["run"])):
        return []
    return [(field, use) for field, use in placed if field not in runs]


def _embedded_records(
    record: Record, settings: SourceSettings
) -> Iterator[tuple[list[Field], list[Placed]]]:
    """Each visible one, with its public fields."""
    blocks: list[list[Field]] = []
    for field in [unwrap_local(field) for field in record.fields if field.tag == "LOK"]:
        if field.tag == "000" or not blocks:
            blocks.append([])
        blocks[-1].append(field)
    is_below_hidden = False
    for block in blocks:
        leader = block[0].content if block[0].tag == "000" else ""
        if leader[5:6] == DELETED:
            continue
        placed = _local_record(block, settings)
        # A copy's record follows that of its library, and need not name the library again.
        if leader[23:24] != COPY_RECORD and any(field.tag == "071" for field in block):
            is_below_hidden = not placed
        elif is_below_hidden and not any(field.tag == "071" for field in block):
            continue
        if placed:
            yield block, placed


def _stripped(placed: list[Placed]) -> list[Placed]:
    for position, (field, use) in enumerate(placed):
        if SUBFIELD in field.content and use.private_subfields.search(field.content):
            content = use.private_subfields.sub("", field.content)
            placed[position] = Field(field.tag, field.indicators, content), use
    return placed
