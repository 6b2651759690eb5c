"""Holdings and items as Alma publishes them: in fields of their own, joined by an id."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from msgspec.structs import astuple, replace

from indexer.formats.record import Field
from indexer.mappings.links import held_by
from indexer.mappings.marc import copies
from indexer.mappings.marc.copies import Read
from indexer.mappings.marc.layouts import Copy, Layout
from indexer.mappings.marc.links import LINK_SUBFIELDS, field_links
from indexer.mappings.marc.systems import layout as layout_in
from indexer.model.description import Item

_GRADES = {"holdings": 1, "summaries": 2}
_Parts = dict[str, list[tuple[Field, Layout]]]


def holding_id(field: Field, layout: Layout | None = None) -> str:
    """Where no profile says otherwise, it is the last $8."""
    if layout and layout.part.holding:
        return layout.holding_id(field)
    ids = field.values("H" if field.tag == "ITM" else "8")
    return ids[-1].strip() if ids else ""


def is_joined(layout: Layout | None) -> bool:
    """Whether its field makes no sense without the others of its holding."""
    if layout is None or layout.role == "summaries":
        return False
    return bool(layout.part.holding) or layout.role in ("runs", "links")


def joined_copies(fields: list[Read]) -> Iterator[Copy]:
    holdings: dict[tuple[str, int], list[Read]] = defaultdict(list)
    unnamed = 0
    for field, layout in fields:
        number = holding_id(field, layout)
        # Without an id, a second field for a holding's place begins the next holding.
        if not number and layout and layout.role == "holdings":
            unnamed += any(other.tag == field.tag for other, _ in holdings["", unnamed])
        holdings[number, 0 if number else unnamed].append((field, layout))
    for (number, _), members in holdings.items():
        yield from _copies(number, members)


def _copies(number: str, members: list[Read]) -> Iterator[Copy]:
    """A copy for each item; and one for the holding, if it has a run, a link or no items."""
    parts: _Parts = defaultdict(list)
    for field, layout in members:
        if layout:
            parts[layout.role].append((field, layout))
    standard = [field for field, layout in members if layout is None]
    holding = replace(_holding(parts["holdings"]), holding=number)
    whole = _with_links(_with_runs(holding, parts["runs"]), parts["links"])
    whole = copies.with_run(whole, [field for field in standard if field.tag != "876"])
    parts["copies"] += [(f, layout_in("marc21", "copies")) for f in standard if f.tag == "876"]
    if whole.fields != holding.fields or whole.item.run or not parts["copies"]:
        yield whole
    for field, layout in parts["copies"]:
        yield copies.piece_of(holding, copies.read_copy(field, layout))


def _holding(fields: list[tuple[Field, Layout]]) -> Copy:
    """Each of its fields adds what the earlier ones lack."""
    stated = [layout.copy(field) for field, layout in fields]
    if not stated:
        return Copy(Item(), [], [])
    attributes = zip(*(astuple(copy.item) for copy in stated), strict=True)
    whole = Copy(
        Item(*(next(filter(None, values), values[0]) for values in attributes)),
        [place for copy in stated for place in copy.places],
        [field for copy in stated for field in copy.fields],
        institution=next(filter(None, (copy.institution for copy in stated)), ""),
    )
    return copies.in_its_institution(whole)


def _with_runs(holding: Copy, fields: list[tuple[Field, Layout]]) -> Copy:
    if not fields:
        return holding
    stated = [layout.texts(field) for field, layout in fields]
    # Words that introduce a run say nothing without it.
    runs = [
        texts.get("run", "").lstrip("-: ")
        for texts, (field, layout) in zip(stated, fields, strict=True)
        if layout.part.run != "9a" or field.first("a")
    ]
    notes = [texts.get("note", "") for texts in stated]
    return copies.with_statements(holding, runs, notes, [(f, x.public) for f, x in fields])


def _with_links(holding: Copy, fields: list[tuple[Field, Layout]]) -> Copy:
    if not fields:
        return holding
    links = [link for field, _ in fields for link in field_links(field)]
    shown = [(field, LINK_SUBFIELDS) for field, _ in fields]
    return replace(
        holding, fields=holding.fields + shown, links=held_by(links, holding.item.library)
    )


def without_summaries(stated: list[Copy], fields: list[Read]) -> list[Copy]:
    """Aleph lists a place in 852 and in AVA beside its items, and no id ties them together."""
    grades = {id(field): _GRADES.get(layout.role, 0) for field, layout in fields if layout}
    graded = [(grades.get(id(c.fields[-1][0]), 0) if c.fields else 0, c) for c in stated]
    shelved: dict[tuple[str, str], list[tuple[int, Copy]]] = defaultdict(list)
    for grade, copy in graded:
        for place in set(copy.places) - {"", copy.item.library}:
            shelved[copy.item.library, place].append((grade, copy))
    repeated, named = set(), []
    for grade, copy in graded:
        if grade == 0 or (grade == 1 and copy.holding):
            continue
        pairs = permutations({copy.item.library, *copy.places}, 2)
        finer = [other for pair in pairs for of, other in shelved.get(pair, ()) if of < grade]
        if finer and not (copy.item.run or copy.item.note or copy.links):
            repeated.add(id(copy))
        named += [(other, copy.places) for other in finer if grade == 2]
    # Only the summary may know the name under which a place is suppressed.
    for other, places in named:
        other.places.extend(places)
    return [copy for copy in stated if id(copy) not in repeated]
