"""Copies in one field each, and MARC's 852 with the runs and pieces that follow it."""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.links import held_by
from indexer.mappings.marc.layouts import Copy, Layout
from indexer.mappings.marc.links import LINK_SUBFIELDS, addresses, field_links, portfolio
from indexer.mappings.marc.runs import RUN_SUBFIELDS, UNION_SUBFIELDS, holdings_run, union_run
from indexer.mappings.marc.systems import layout as layout_in
from indexer.model.description import Item
from indexer.vocabulary.text import clean

Read = tuple[Field, Layout | None]
"""A field with its layout. One that only depends on an 852 has none."""

DEPENDENT_TAGS = frozenset({*RUN_SUBFIELDS, "876"})
_NETWORK = "_NETWORK"
_LAYOUT = itemgetter(1)


def single_field_copies(fields: list[Read]) -> Iterator[Copy]:
    dependents = {} if all(map(_LAYOUT, fields)) else _dependents(fields)
    for place, (field, layout) in enumerate(fields):
        if layout is None:
            continue
        if layout.role in ("portfolios", "own_links"):
            yield from _e_holdings(field, layout)
        elif place in dependents:
            yield from with_dependents(read_copy(field, layout), dependents[place])
        else:
            yield read_copy(field, layout)


def read_copy(field: Field, layout: Layout) -> Copy:
    copy = in_its_institution(layout.copy(field))
    if field.tag == "924":
        item = replace(copy.item, run=copy.item.run or union_run(field))
        copy = replace(copy, item=item, fields=[(field, layout.public + UNION_SUBFIELDS)])
    if layout.part.url:
        return replace(copy, links=held_by(addresses(field, layout), copy.item.library))
    return copy


def in_its_institution(copy: Copy) -> Copy:
    """In a network's export the institution is the library, and its branch part of the location."""
    if not copy.institution:
        return copy
    location = " / ".join(filter(None, (copy.item.library, copy.item.location)))
    item = replace(copy.item, library=copy.institution, location=location)
    return replace(copy, item=item, places=[location, *copy.places], institution="")


def _e_holdings(field: Field, layout: Layout) -> Iterator[Copy]:
    """One for each library that may use it. What a network keeps for no member is for all."""
    owner = layout.texts(field).get("library", "")
    members = [clean(member) for member in field.values(layout.part.shared_with or "")]
    if layout.role == "own_links":
        links, public = field_links(field), LINK_SUBFIELDS + layout.public
    else:
        links, public = portfolio(field, layout), layout.public
    for library in dict.fromkeys(members) or ["" if owner.endswith(_NETWORK) else owner]:
        yield Copy(Item(), [library], [(field, public)], held_by(links, library))


def _dependents(fields: list[Read]) -> dict[int, list[Field]]:
    """The fields of each 852, by its place: those with its $8, or else those after it."""
    linked = {f.first("8"): place for place, (f, _) in enumerate(fields) if f.tag == "852"}
    linked.pop("", None)
    found: dict[int, list[Field]] = defaultdict(list)
    latest = -1
    for place, (field, layout) in enumerate(fields):
        if field.tag == "852":
            latest = place
        elif layout is None:
            # A short $8 of coded holdings only ties them to their captions.
            is_coded = field.tag < "866"
            links = (link for link in field.values("8") if not is_coded or link[4:].isdigit())
            found[next((linked[link] for link in links if link in linked), latest)].append(field)
    return found


def with_dependents(copy: Copy, fields: list[Field]) -> Iterator[Copy]:
    """The 852 with its run, and a copy for each of its pieces (876)."""
    runs = [field for field in fields if field.tag != "876"]
    pieces = [field for field in fields if field.tag == "876"]
    if runs or not pieces:
        yield with_run(copy, runs)
    for field in pieces:
        piece = piece_of(copy, layout_in("marc21", "copies").copy(field))
        yield replace(piece, item=replace(piece.item, note=piece.item.note or copy.item.note))


def piece_of(holding: Copy, piece: Copy) -> Copy:
    """It shows its holding's shelfmark, so it is hidden with that, wherever it is for now."""
    item = replace(
        piece.item,
        library=piece.item.library or holding.item.library,
        location=piece.item.location or holding.item.location,
        shelfmark=piece.item.shelfmark or holding.item.shelfmark,
    )
    if item.loan_text and item.loan_text == item.shelfmark:
        # Some systems repeat the 852's $h, which in an 876 stands for the terms of use.
        item = replace(item, loan_text="")
    places, fields = piece.places + holding.places, holding.fields + piece.fields
    return Copy(item, places, fields, piece.links, holding.holding)


def with_run(copy: Copy, statements: list[Field]) -> Copy:
    """Add MARC's coded and textual holdings, whose $z is a public note."""
    if not statements:
        return copy
    notes = [clean(note) for field in statements if field.tag > "860" for note in field.values("z")]
    shown = [(field, RUN_SUBFIELDS[field.tag]) for field in statements]
    return with_statements(copy, [holdings_run(statements)], notes, shown)


def with_statements(
    copy: Copy, runs: list[str], notes: list[str], fields: list[tuple[Field, str]]
) -> Copy:
    run, note = (
        "; ".join(filter(None, texts))
        for texts in ([copy.item.run, *runs], [copy.item.note, *notes])
    )
    return replace(copy, item=replace(copy.item, run=run, note=note), fields=copy.fields + fields)
