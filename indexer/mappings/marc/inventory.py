"""A record's copies in all systems' layouts, parted into the visible and the hidden ones."""

from typing import NamedTuple

from indexer.formats.record import Field, Record
from indexer.mappings import local_rules
from indexer.mappings.marc import marks
from indexer.mappings.marc.alma import alma_copies, holding_id
from indexer.mappings.marc.copies import Copy, single_field_copies
from indexer.mappings.marc.fields import COPY_TAGS, GROUPS
from indexer.mappings.marc.k10plus import k10plus_copies
from indexer.model.description import Item
from indexer.settings import SourceSettings

_NOTHING = Item()


class Inventory(NamedTuple):
    visible: list[Copy]
    hidden: list[Copy]
    hidden_links: set[str]
    """The values of $8 by which other fields say that they belong to a hidden copy."""


_NO_COPIES = Inventory([], [], set())


def inventory(record: Record, fields: list[Field], settings: SourceSettings) -> Inventory:
    """`fields` are some of the record's, with all that have one of the `COPY_TAGS`."""
    fields = [field for field in fields if field.tag in COPY_TAGS]
    if not (fields or settings.copy_fields):
        return _NO_COPIES
    # A field that werkschau.toml describes is read by that description alone.
    configured = {rule.tag for rule in settings.copy_fields}
    visible: list[Copy] = []
    hidden: list[Copy] = []
    for copy in _known_copies([field for field in fields if field.tag not in configured]):
        (hidden if _is_hidden(copy, settings) else visible).append(copy)
    hidden_links = _links(hidden) - _links(visible) if hidden else set()
    for field, item in local_rules.configured_copies(record, settings):
        copy = Copy(item, [], [(field, "")], is_marked=holding_id(field) in hidden_links)
        (hidden if _is_hidden(copy, settings) else visible).append(copy)
    if hidden and configured:
        hidden_links = _links(hidden) - _links(visible)
    return Inventory([c for c in visible if c.item != _NOTHING or c.links], hidden, hidden_links)


def _known_copies(fields: list[Field]) -> list[Copy]:
    groups: dict[str, list[Field]] = {"copies": [], "alma": [], "local": []}
    for field in fields:
        groups[GROUPS[field.tag]].append(field)
    single, joined, local = groups.values()
    if joined:
        holdings = set(map(holding_id, joined)) - {""}
        joined += [field for field in single if holding_id(field) in holdings]
        single = [field for field in single if holding_id(field) not in holdings]
    return [*single_field_copies(single), *alma_copies(joined), *k10plus_copies(local)]


def _is_hidden(copy: Copy, settings: SourceSettings) -> bool:
    for field, _ in copy.fields:
        if marks.hides_its_copy(field):
            return True
    if copy.is_marked or not settings.suppress_locations:
        return copy.is_marked
    places = (copy.item.library, copy.item.location, *copy.places)
    return local_rules.is_suppressed_place(places, settings)


def _links(copies: list[Copy]) -> set[str]:
    return {holding_id(field) for copy in copies for field, _ in copy.fields} - {""}


def items(copies: list[Copy]) -> tuple[Item, ...]:
    return tuple([copy.item for copy in copies if copy.item != _NOTHING])
