"""Copies in one field each (852, 924, 949, 952, AVA), by a table of each system's layout."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple, cast

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc.fields import PUBLIC_SUBFIELDS, code_list, first_values
from indexer.mappings.marc.punctuation import trim_separators
from indexer.model.description import Item
from indexer.vocabulary.physical import LOAN_WORDS, STATUS_WORDS, Loan, Status
from indexer.vocabulary.text import clean

_INTERLIBRARY_CODES = cast(dict[str, Loan], code_list("924_loan"))
_ISIL = re.compile(r"[A-Z]{1,4}-[\w/:-]{1,11}")


class Copy(NamedTuple):
    item: Item
    places: list[str]
    """Every code and label of its location, by any of which it may be suppressed."""
    fields: list[tuple[Field, str]]
    """The fields that state it, each with its public subfields."""
    links: tuple[Field, ...] = ()
    is_marked: bool = False
    """As hidden, by a field that is none of its own."""


class Layout(NamedTuple):
    """The subfields of each part. Codes together are joined; a blank separates alternatives."""

    library: str = ""
    location: str = ""
    shelfmark: str = ""
    volume: str = ""
    loan: str = ""
    status: str = ""
    run: str = ""
    note: str = ""
    other_places: str = ""


MARC_852 = Layout("a", "bc", "khijlm", volume="3", note="z")
MARC_852_WITHOUT_INSTITUTION = Layout("b", "c", "khijlm", volume="3", note="z")
MARC_876 = Layout(location="l", volume="3", loan="h", status="j", note="z")
SWISSBIB_852 = Layout("0 b", "1 c", "j", run="a", note="z")
SWISSBIB_949 = Layout("0 b", "1 c", "j s", volume="z", loan="5", note="y")
UNION_924 = Layout("b", "h", "g i", run="z")
SYMPHONY_949 = Layout("m", "l h", "a", volume="v", status="k", other_places="k")
# Each library's load table gives the other subfields their meaning. $m is a message to staff.
SIERRA_949 = Layout(location="l", shelfmark="a")
KOHA_952 = Layout("b a", "c", "o", volume="h", note="z")
FOLIO_952 = Layout("c a", "d s", "feg", volume="jkl", loan="p")
ALMA_AVA = Layout("q b", "c j", "d", run="v t", other_places="b")


def single_field_copies(fields: list[Field]) -> Iterator[Copy]:
    dependents = _dependents(fields)
    for place, field in enumerate(fields):
        values = first_values(field)
        layout = _layout(field, values)
        if layout is None:
            continue
        copy = read_copy(field, layout)
        if layout is KOHA_952:
            copy = copy._replace(item=_with_koha_status(copy.item, values))
        elif layout is UNION_924:
            copy = _with_union_details(copy, field, values)
        if field.tag == "852":
            yield from _with_holdings(copy, dependents[place])
        else:
            yield copy


def _layout(field: Field, values: dict[str, str]) -> Layout | None:
    """None for a field that some system uses for other things than copies."""
    is_swissbib = "B" in values and "F" in values
    match field.tag:
        case "852" if is_swissbib:
            return SWISSBIB_852
        case "852":
            return MARC_852 if "a" in values else MARC_852_WITHOUT_INSTITUTION
        case "924" if "b" in values and (field.indicators[:1] in "01" or _ISIL.match(values["b"])):
            return UNION_924
        case "949" if "u" in values and is_swissbib:
            # A repository or a package of e-books, whose link is in 856.
            return None
        case "949" if is_swissbib:
            return SWISSBIB_949
        case "949" if "a" in values and values.get("w", "")[:1].isalpha():
            # Symphony names the class scheme in $w, where Sierra counts loans.
            return SYMPHONY_949
        case "949" if "a" in values and not values.keys().isdisjoint("il"):
            return SIERRA_949
        case "952" if field.indicators == "ff":
            return FOLIO_952
        case "952" if _is_from_koha(values):
            return KOHA_952
        case "AVA":
            return ALMA_AVA
    return None


def _is_from_koha(values: dict[str, str]) -> bool:
    """By a shelfmark, barcode or item type; or by its two libraries with a flag or item number."""
    codes = values.keys()
    return not codes.isdisjoint("opy") or (codes >= {"a", "b"} and not codes.isdisjoint("01479"))


def read_copy(field: Field, layout: Layout) -> Copy:
    subfields = [(code, text) for code, value in field.subfields() if (text := _value(value))]
    library, location, shelfmark, volume, loan_text, status, run, note, _ = (
        _part(subfields, codes, ", " if part == "location" else " ")
        for part, codes in zip(Layout._fields, layout, strict=True)
    )
    loan = LOAN_WORDS.find(loan_text) if loan_text else None
    item = Item(
        library,
        location,
        shelfmark,
        volume,
        loan or "",
        "" if loan else loan_text,
        STATUS_WORDS.find(status or loan_text) or "",
        run,
        note=note,
    )
    place_codes = layout.library + layout.location + layout.other_places
    places = [location, *(text for code, text in subfields if code in place_codes)]
    return Copy(item, places, [(field, "".join(layout).replace(" ", ""))])


def _value(value: str) -> str:
    text = clean(value)
    return text if text.strip(" -") else ""


def _part(subfields: list[tuple[str, str]], alternatives: str, separator: str) -> str:
    for codes in alternatives.split():
        found = [text for wanted in codes for code, text in subfields if code == wanted]
        if found:
            return trim_separators(separator.join(dict.fromkeys(found)))
    return ""


def _with_koha_status(item: Item, values: dict[str, str]) -> Item:
    """Koha's flags are 0 when unset; a negative "not for loan" means on order."""
    withdrawn, lost, not_for_loan = (
        values.get(code, "").strip() not in ("", "0") for code in "017"
    )
    on_order = values.get("7", "").startswith("-")
    status: Status = (
        "withdrawn" if withdrawn else "lost" if lost else "on_order" if on_order else ""
    )
    return replace(
        item, status=status, loan="reading_room" if not_for_loan and not on_order else ""
    )


def _with_union_details(copy: Copy, field: Field, values: dict[str, str]) -> Copy:
    first = ".".join(clean(values[code]) for code in "mq" if code in values)
    last = ".".join(clean(values[code]) for code in "rv" if code in values)
    run = copy.item.run or (f"{first} - {last}".strip() if first else "")
    item = replace(copy.item, run=run, loan=_INTERLIBRARY_CODES.get(values.get("d", ""), ""))
    links = tuple(Field("856", "40", "\x1fu" + url) for url in field.values("k"))
    return Copy(item, copy.places, [(field, PUBLIC_SUBFIELDS["924"])], links)


def _dependents(fields: list[Field]) -> dict[int, list[Field]]:
    """The 866 and 876 of each 852, by its place: those with its $8, or else those after it."""
    linked = {field.first("8"): place for place, field in enumerate(fields) if field.tag == "852"}
    linked.pop("", None)
    found: dict[int, list[Field]] = defaultdict(list)
    latest = -1
    for place, field in enumerate(fields):
        if field.tag == "852":
            latest = place
        elif field.tag in ("866", "876"):
            found[linked.get(field.first("8"), latest)].append(field)
    return found


def _with_holdings(copy: Copy, fields: list[Field]) -> Iterator[Copy]:
    """The 852 with its run (866), and a copy for each of its pieces (876)."""
    runs = [field for field in fields if field.tag == "866"]
    pieces = [field for field in fields if field.tag == "876"]
    if runs or not pieces:
        yield with_run(copy, runs)
    for field in pieces:
        piece = read_copy(field, MARC_876)
        item = replace(
            piece.item,
            library=copy.item.library,
            location=piece.item.location or copy.item.location,
            shelfmark=copy.item.shelfmark,
            note=piece.item.note or copy.item.note,
        )
        yield Copy(item, copy.places + piece.places, copy.fields + piece.fields)


def with_run(copy: Copy, statements: list[Field]) -> Copy:
    """Add textual holdings, whose $a is the run and $z a public note."""
    if not statements:
        return copy
    runs = [copy.item.run, *(clean(field.first("a")) for field in statements)]
    notes = [copy.item.note, *(clean(note) for field in statements for note in field.values("z"))]
    item = replace(
        copy.item, run="; ".join(filter(None, runs)), note="; ".join(filter(None, notes))
    )
    return copy._replace(item=item, fields=copy.fields + [(field, "az") for field in statements])
