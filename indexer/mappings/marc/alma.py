"""Alma's inventory: holdings (HOL, with H52, H56 and H66) and their items (ITM), joined by id."""

from collections import defaultdict
from collections.abc import Iterator
from typing import cast

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc import marks
from indexer.mappings.marc.copies import MARC_852_WITHOUT_INSTITUTION, Copy, read_copy, with_run
from indexer.mappings.marc.fields import NO_FIELD, PUBLIC_SUBFIELDS, code_list, first_values
from indexer.model.description import Item
from indexer.vocabulary.physical import LOAN_WORDS, Status
from indexer.vocabulary.text import clean

# Not every publishing profile gives the fields of a holding tags of their own.
_RENAMED = {"852": "H52", "866": "H66"}
_PROCESSES = cast(dict[str, Status], code_list("alma_status"))


def holding_id(field: Field) -> str:
    """The last $8, as one before it is the field's own link number; in an item, $H."""
    ids = field.values("H" if field.tag == "ITM" else "8")
    return ids[-1] if ids else ""


def alma_copies(fields: list[Field]) -> Iterator[Copy]:
    holdings: dict[str, dict[str, list[Field]]] = defaultdict(lambda: defaultdict(list))
    for field in fields:
        # Each site chooses its own subfields. An item without $H follows a profile unknown to us.
        if field.tag != "ITM" or holding_id(field):
            holdings[holding_id(field)][_RENAMED.get(field.tag, field.tag)].append(field)
    for parts in holdings.values():
        if any(map(marks.hides_its_copy, parts["HOL"])):
            yield from (copy._replace(is_marked=True) for copy in _copies(parts))
        else:
            yield from _copies(parts)


def _copies(parts: dict[str, list[Field]]) -> Iterator[Copy]:
    """A copy for each item; and one for the holding, if it has a run, a link or no items."""
    holding = _holding(parts)
    if parts["H66"] or parts["H56"] or not parts["ITM"]:
        links = tuple(parts["H56"])
        whole = with_run(holding, parts["H66"])
        shown = [(field, PUBLIC_SUBFIELDS["H56"]) for field in links]
        yield whole._replace(fields=whole.fields + shown, links=links)
    for field in parts["ITM"]:
        yield _item(field, holding)


def _holding(parts: dict[str, list[Field]]) -> Copy:
    record = parts["HOL"][0] if parts["HOL"] else NO_FIELD
    copy = read_copy(parts["H52"][0] if parts["H52"] else NO_FIELD, MARC_852_WITHOUT_INSTITUTION)
    library, location = _place(clean(record.first("M")), copy.item.library, copy.item.location)
    fields = [(record, PUBLIC_SUBFIELDS["HOL"]), *copy.fields]
    return Copy(
        replace(copy.item, library=library, location=location), [location, *copy.places], fields
    )


def _item(field: Field, holding: Copy) -> Copy:
    values = first_values(field)
    institution, branch, shelves, own_mark, shared_mark, volume, note = (
        clean(values.get(code, "")) for code in "MwxncqJ"
    )
    library, location = _place(institution, branch, shelves)
    item = Item(
        library or holding.item.library,
        location or holding.item.location,
        own_mark or shared_mark or holding.item.shelfmark,
        volume,
        # The policy is mostly a number that only the library can read.
        loan=LOAN_WORDS.find(values.get("p", "")) or "",
        status=_PROCESSES.get(values.get("r", ""), ""),
        note=note,
    )
    # It shows its holding's shelfmark, so it is hidden with that, wherever it is for now.
    places = [branch, shelves, *holding.places]
    return Copy(item, places, [*holding.fields, (field, PUBLIC_SUBFIELDS["ITM"])])


def _place(institution: str, branch: str, shelves: str) -> tuple[str, str]:
    """In a network's export the institution is the library, and its branch part of the location."""
    if not institution:
        return branch, shelves
    return institution, " / ".join(filter(None, (branch, shelves)))
