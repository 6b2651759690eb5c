"""Local fields in MARC 21, and in the local records that K10plus folds into LOK fields."""

from collections.abc import Iterator
from functools import cached_property

from indexer.formats.record import Field, Record
from indexer.mappings.local_fields.tagged import is_at, tagged_places, values_of
from indexer.mappings.local_rules import is_suppressed_place
from indexer.mappings.marc import escapes, marks
from indexer.mappings.marc.alma import holding_id
from indexer.mappings.marc.inventory import inventory
from indexer.mappings.record_kinds import is_holdings
from indexer.settings import FieldSettings, SourceSettings

_NAMING_A_LIBRARY = "M5"
"""Alma's networks say in $M whose field it is, and MARC itself in $5."""
_WITH_PRIVACY_INDICATOR = ("541", "542", "561", "583")


class Reader:
    def __init__(self, record: Record, settings: SourceSettings) -> None:
        self._record = record
        self._settings = settings

    def values(self, rule: FieldSettings) -> Iterator[str]:
        for place in tagged_places(rule):
            # K10plus also delivers its local records as holdings records of their own.
            is_folded = place.is_embedded and not is_holdings(self._record)
            tag = "LOK" if is_folded else place.tag
            for stated in [field for field in self._record.fields if field.tag == tag]:
                field = _unfolded(stated) if is_folded else stated
                if is_at(field, place) and not self._is_hidden(stated, field):
                    yield from map(escapes.decoded, values_of(field, place))

    def _is_hidden(self, stated: Field, field: Field) -> bool:
        identities, links = self._hidden
        return (
            id(stated) in identities
            or not links.isdisjoint([holding_id(field), field.first("6")[:6], *field.values("8")])
            or marks.hides_its_copy(field, self._settings)
            or _is_marked_private(field)
            or is_suppressed_place(field.values(_NAMING_A_LIBRARY), self._settings)
        )

    @cached_property
    def _hidden(self) -> tuple[set[int], set[str]]:
        """Those fields, by identity, and the values of $6 and $8 that tie others to them."""
        record = self._record
        copies = inventory(record, list(record.fields), self._settings)
        if copies.hidden and not copies.visible and is_holdings(record):
            return set(map(id, record.fields)), set()
        hidden = {id(field) for copy in copies.hidden for field, _ in copy.fields}
        for local_record in _local_records(record) if hidden else ():
            if not hidden.isdisjoint(map(id, local_record)):
                hidden.update(map(id, local_record))
        hidden.update(map(id, filter(_is_marked_private, record.fields)))
        twins = {f.tag + f.first("6")[3:6] for f in record.fields if id(f) in hidden}
        return hidden, copies.hidden_links | twins


def _unfolded(field: Field) -> Field:
    """The first $0 holds the tag and indicators that it has in the local record."""
    name = field.first("0")
    return Field(name[:3], name[3:5], field.content.replace(f"\x1f0{name}", "", 1))


def _local_records(record: Record) -> list[list[Field]]:
    found: list[list[Field]] = []
    for field in record.fields:
        if field.tag == "LOK":
            if field.first("0")[:3] == "000" or not found:
                found.append([])
            found[-1].append(field)
    return found


def _is_marked_private(field: Field) -> bool:
    """A note that leaves its privacy open is public here, since the library has named it."""
    tag = field.first("6")[:3] if field.tag == "880" else field.tag
    if tag in _WITH_PRIVACY_INDICATOR:
        return field.indicators.startswith("0")
    return marks.is_private(field)
