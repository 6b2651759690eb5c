"""Copies, from a title record's own fields and from MAB-LOKAL."""

import re
from functools import lru_cache

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.mab.fields import (
    PHRASES,
    Elements,
    indicator,
    join,
    readable,
    subfield,
    text,
    trimmed,
)
from indexer.model.description import Item
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.dates import accession_date
from indexer.vocabulary.physical import (
    LOAN_WORDS,
    STATUS_WORDS,
    Loan,
    Status,
)

_SUBFIELDS = {element: codes for element, *codes in read_rows(__file__, "copies.tsv")}
COPY_FIELD_ELEMENTS = frozenset({*_SUBFIELDS, "shelfmark"})
_WITH_LIBRARY = re.compile(r"([A-Za-z][\w/-]*)#(.+)")


def read_items(elements: Elements, local_records: list[Elements]) -> tuple[Item, ...]:
    if not (local_records or any(map(elements.get, COPY_FIELD_ELEMENTS))):
        return ()
    items = [_shelved(field) for field in elements["shelfmark"]]
    items += _copies(elements, "union_copy") + _copies(elements, "branch_copy")
    items += _aleph_items(elements)
    for holding in _copies(elements, "run"):
        _merge_run(items, holding)
    library = ""
    for local in local_records:
        # A copy's record follows that of its library, and need not name the library again.
        library = local.text("library") or library
        items += local_items(local, library)
    return _without_bare_libraries(items)


def local_items(local: Elements, library: str) -> list[Item]:
    """The copies of a MAB-LOKAL record, in which 100 is a shelfmark and 200 a serial's run."""
    # Indicator s marks a shelfmark's form for sorting.
    marks = [text(field) for field in local["shelfmark"] if indicator(field) != "s"]
    others = [text(field) for field in local["second_shelfmark"] if indicator(field) != "s"]
    common = Item(
        library=library,
        location=local.text("location"),
        shelfmark=next(iter(marks + others), "") or local.text("serial_shelfmark"),
        volume=local.joined("volume"),
        run=join(" ; ", *map(_coded_run, local["coded_run"])),
        note=join(" ; ", *(others if marks else others[1:]), *local.texts("note")),
    )
    items = [
        replace(
            common,
            location=run.location or common.location,
            shelfmark=run.shelfmark or common.shelfmark,
            run=run.run or common.run,
            gaps=run.gaps,
            note=join(" ; ", run.note, common.note),
        )
        for run in _copies(local, "run")
    ] or [common]
    items += [replace(common, shelfmark=mark) for mark in marks[1:]]
    acquired = accession_date(local.text("created"))
    return [replace(item, acquired=acquired) for item in items if item != Item()]


def read_copy(field: Field, element: str) -> Item:
    """What one field of the `COPY_FIELD_ELEMENTS` says by itself."""
    return _shelved(field) if element == "shelfmark" else _copy(field, _SUBFIELDS[element])


def is_same_run(one: Item, other: Item) -> bool:
    """hbz lists a run twice: in 088 under the library's Sigel, in 200 under an owner code."""
    is_alike = (one.run, one.shelfmark) == (other.run, other.shelfmark)
    return bool(one.run) and is_alike and one.library != other.library


def _coded_run(field: Field) -> str:
    first = join(".", subfield(field, "d"), subfield(field, "j"))
    last = join(".", subfield(field, "n"), subfield(field, "k"))
    return f"{first} -" if first and indicator(field) == "b" else join(" - ", first, last)


def _shelved(field: Field) -> Item:
    """544, where DNB writes its site before the shelfmark: "DBF#2004 A 67787"."""
    found = _WITH_LIBRARY.fullmatch(text(field))
    library, shelfmark = (found[1], found[2].strip()) if found else ("", text(field))
    not_for_loan = indicator(field) == "a" and shelfmark
    return Item(library, shelfmark=shelfmark, loan="reading_room" if not_for_loan else "")


def _copies(elements: Elements, element: str) -> list[Item]:
    return [_copy(field, _SUBFIELDS[element]) for field in elements[element]]


def _copy(field: Field, columns: list[str]) -> Item:
    values = dict(reversed(field.subfields()))
    plain = field.plain_text().strip()
    is_run = field.tag == "200"
    if plain:
        values.setdefault("b" if is_run else "a", plain)
    library, location, shelfmark, volume, condition, run, gaps, note = [
        trimmed(readable(found)) if (found := values.get(codes[0]) or values.get(codes[-1])) else ""
        for codes in columns
    ]
    if is_run and "a" in values:
        run = join(" ", readable(values["a"]).lstrip("- "), run)
    loan, loan_text, status = _conditions(condition)
    # hbz fills the location with zeros where a library has only one.
    location = location if location.strip("0") else ""
    return Item(library, location, shelfmark, volume, loan, loan_text, status, run, gaps, note)


@lru_cache(maxsize=1024)
def _conditions(wording: str) -> tuple[Loan, str, Status]:
    loan, status = LOAN_WORDS.find(wording), STATUS_WORDS.find(wording)
    is_telling = not (loan or status or PHRASES["no_statement"].match(wording))
    return loan or "", wording if is_telling else "", status or ""


def _aleph_items(elements: Elements) -> list[Item]:
    """Z30 lists the copies. AVA sums them up for each collection, whose name only it knows."""
    items = [
        replace(
            read_copy(field, "aleph_item"),
            barcode=subfield(field, "5"),
            policy=subfield(field, "f"),
            acquired=accession_date(subfield(field, "8")),
        )
        for field in elements["aleph_item"]
    ]
    summaries = elements["aleph_availability"]
    if not summaries:
        return items
    places = [(subfield(field, "b"), subfield(field, "j")) for field in summaries]
    names = {place: subfield(field, "c") for place, field in zip(places, summaries, strict=True)}
    listed = {(item.library, item.location) for item in items}
    return [
        replace(item, location=names.get((item.library, item.location)) or item.location)
        for item in items
    ] + [
        _copy(field, _SUBFIELDS["aleph_availability"])
        for place, field in zip(places, summaries, strict=True)
        if place not in listed
    ]


def _merge_run(items: list[Item], holding: Item) -> None:
    for index, item in enumerate(items):
        if is_same_run(item, holding):
            location = item.location or holding.location
            items[index] = replace(item, location=location, gaps=holding.gaps, note=holding.note)
            return
    items.append(holding)


def _without_bare_libraries(items: list[Item]) -> tuple[Item, ...]:
    """A library's name alone is worth listing once, and only if none of its copies is."""
    is_bare = [item == Item(item.library, acquired=item.acquired) for item in items]
    listed = {""} | {item.library for item, bare in zip(items, is_bare, strict=True) if not bare}
    kept = []
    for item, bare in zip(items, is_bare, strict=True):
        if not (bare and item.library in listed):
            kept.append(item)
        listed.add(item.library)
    return tuple(kept)
