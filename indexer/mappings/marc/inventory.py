"""A record's copies and e-holdings, parted into the visible and the hidden ones."""

from msgspec import Struct
from msgspec.structs import replace

from indexer.formats.record import Field, Record
from indexer.mappings import local_rules
from indexer.mappings.circulation import is_blank
from indexer.mappings.links import held_by
from indexer.mappings.marc import k10plus, marks
from indexer.mappings.marc.alma import holding_id, is_joined, joined_copies, without_summaries
from indexer.mappings.marc.copies import DEPENDENT_TAGS, Read, single_field_copies
from indexer.mappings.marc.layouts import Copy
from indexer.mappings.marc.systems import Reading, reading_of
from indexer.mappings.record_kinds import is_holdings
from indexer.model.description import Item
from indexer.settings import SourceSettings
from indexer.vocabulary.text import clean


class Inventory(Struct, frozen=True):
    visible: list[Copy]
    hidden: list[Copy]
    hidden_links: set[str]
    """The values of $8 by which other fields say that they belong to a hidden copy."""


_NO_COPIES = Inventory([], [], set())


def inventory(record: Record, fields: list[Field], settings: SourceSettings) -> Inventory:
    """`fields` are some of the record's, with all that may state a copy."""
    if not (fields or settings.copy_fields):
        return _NO_COPIES
    reading = reading_of(settings)
    # A field that `copy_fields` describes is read by that description alone.
    configured = {rule.tag for rule in settings.copy_fields}
    read = _with_layouts(record, [f for f in fields if f.tag not in configured], reading)
    if not (read or configured):
        return _NO_COPIES
    visible: list[Copy] = []
    hidden: list[Copy] = []
    for copy in _copies(record, read, reading):
        (hidden if _is_hidden(copy, reading, settings) else visible).append(copy)
    hidden_links = _links(hidden) - _links(visible) if hidden else set()
    for field, item in local_rules.configured_copies(record, settings) if configured else ():
        copy = Copy(item, [], [(field, "")], holding=holding_id(field))
        is_hidden = copy.holding in hidden_links or _is_hidden(copy, reading, settings)
        (hidden if is_hidden else visible).append(copy)
    if hidden and configured:
        hidden_links = _links(hidden) - _links(visible)
    if hidden_links:
        hidden += [copy for copy in visible if _links([copy], of_links=True) & hidden_links]
        visible = [copy for copy in visible if not _links([copy], of_links=True) & hidden_links]
    if settings.library:
        visible = [replace(copy, links=held_by(copy.links, settings.library)) for copy in visible]
    return Inventory([c for c in visible if c.links or not is_blank(c.item)], hidden, hidden_links)


def _with_layouts(record: Record, fields: list[Field], reading: Reading) -> list[Read]:
    stands_alone = bool(fields) and is_holdings(record)
    return [
        (field, layout)
        for field in fields
        if (layout := reading.layout_of(field, in_holdings_record=stands_alone))
        or field.tag in DEPENDENT_TAGS
    ]


def _copies(record: Record, fields: list[Read], reading: Reading) -> list[Copy]:
    local = [(field, layout) for field, layout in fields if layout and field.tag == k10plus.TAG]
    single = [each for each in fields if not is_joined(each[1]) and each[0].tag != k10plus.TAG]
    joined = [each for each in fields if is_joined(each[1])]
    if joined:
        # Not every publishing profile gives the fields of a holding tags of their own.
        holdings = {holding_id(*each) for each in joined} - {""}
        joined += [each for each in single if holding_id(*each) in holdings]
        single = [each for each in single if holding_id(*each) not in holdings]
    copies = [*single_field_copies(single), *(joined_copies(joined) if joined else ())]
    if local:
        copies += k10plus.k10plus_copies([field for field, _ in local], local[0][1])
    if not reading.guesses:
        copies = without_summaries(copies, fields)
    return _with_title_shelfmark(record, copies, fields)


def _with_title_shelfmark(record: Record, copies: list[Copy], fields: list[Read]) -> list[Copy]:
    tags = next((x.part.shelfmark_fields for _, x in fields if x and x.part.shelfmark_fields), ())
    if not tags:
        return copies
    stated = (field for tag in tags for field in record.fields if field.tag == tag)
    shelfmark = next(filter(None, (clean(" ".join(f.values("fab"))) for f in stated)), "")
    return [
        replace(copy, item=replace(copy.item, shelfmark=shelfmark))
        if shelfmark and not (copy.item.shelfmark or is_blank(copy.item))
        else copy
        for copy in copies
    ]


def _is_hidden(copy: Copy, reading: Reading, settings: SourceSettings) -> bool:
    for field, _ in copy.fields:
        if reading.hides_its_copy(field) or (field.tag == "856" and marks.is_private(field)):
            return True
    if not settings.suppress_locations:
        return False
    places = (copy.item.library, copy.item.location, *copy.places)
    return local_rules.is_suppressed_place(places, settings)


def _links(copies: list[Copy], *, of_links: bool = False) -> set[str]:
    """A link belongs to a holding without keeping it visible, so it counts only on request."""
    return {
        copy.holding or holding_id(field)
        for copy in copies
        for field, _ in copy.fields
        if of_links or field.tag != "856"
    } - {""}


def items(copies: list[Copy]) -> tuple[Item, ...]:
    return tuple([copy.item for copy in copies if not is_blank(copy.item)])
