"""What readers may see of a record and its copies, given what is deleted or suppressed."""

from indexer.mappings.marc.alma import alma_copies, holding_id
from indexer.mappings.marc.copies import Copy, single_field_copies
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.k10plus import k10plus_copies
from indexer.model.description import Item
from indexer.settings import SourceSettings

COPY_GROUPS = ("copies", "alma", "local")

_YES = frozenset({"1", "true", "yes", "y"})
# Tag: the indicators that it must have, the subfield, and the values that withdraw the record.
_WITHDRAWALS = {
    "MNG": ("", "e", _YES),  # Alma: suppressed from publishing
    "DEL": ("", "a", _YES),  # Aleph and Alma: deleted
    "STA": ("", "a", frozenset({"suppressed", "deleted"})),  # Aleph
    "942": ("", "n", _YES),  # Koha: suppressed in the OPAC
    "999": ("ff", "t", _YES),  # FOLIO: suppressed from discovery
}
_NOTHING = Item()


def is_withdrawn(record: SortedRecord) -> bool:
    """Whether the record is deleted, or suppressed in the library's own system."""
    for field in record["status"]:
        indicators, code, values = _WITHDRAWALS[field.tag]
        if field.indicators.startswith(indicators) and field.first(code).strip().lower() in values:
            return True
    return record.leader[5] == "d"


def visible_copies(record: SortedRecord, settings: SourceSettings) -> list[Copy]:
    if not any(map(record.get, COPY_GROUPS)):
        return []
    # A field that werkschau.toml describes is read by that description alone.
    configured = {field.tag for field in settings.copy_fields}
    single, joined = (
        [field for field in record[group] if field.tag not in configured]
        for group in ("copies", "alma")
    )
    if joined:
        holdings = set(map(holding_id, joined)) - {""}
        joined += [field for field in single if holding_id(field) in holdings]
        single = [field for field in single if holding_id(field) not in holdings]
    copies = [*single_field_copies(single), *alma_copies(joined)]
    copies += k10plus_copies(record["local"])
    hidden = {location.strip().casefold() for location in settings.suppress_locations} - {""}
    return [
        copy
        for copy in copies
        if (copy.item != _NOTHING or copy.links)
        and hidden.isdisjoint(map(str.casefold, copy.places))
    ]


def items(copies: list[Copy]) -> tuple[Item, ...]:
    return tuple([copy.item for copy in copies if copy.item != _NOTHING])
