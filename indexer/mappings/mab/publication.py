"""Imprint, dates and extent, of the original and of its film or scan."""

import re
from typing import Literal, cast

from indexer.formats.record import Field
from indexer.mappings.mab.fields import (
    CODES,
    Elements,
    indicator,
    join,
    readable,
    subfield,
    text,
)
from indexer.mappings.mab.identifiers import identifiers
from indexer.mappings.mab.notes import with_lead_in
from indexer.model.description import OPEN_END, Imprint, Note, Reproduction
from indexer.vocabulary.years import closed, has_ceased, year_span

Role = Literal["publisher", "printer", "distributor"]

_RUNS_ON = re.compile(r"-\s*(?:;.*)?$")
_RUNNING, _ENDED = "a", ("f", "t")
"""052/7: a serial goes on, or has changed its title or ceased."""
_NO_DATE = ("0000", "9999")
_YEAR_AND_MONTH = re.compile(r"^(\d{4})\d\d(?:\d\d)?$")
_SECOND_PAIR = ("415", "417", "614", "616")
_REPRODUCTION_ELEMENTS = frozenset({
    "copy_note", "copy_place", "copy_publisher", "copy_originator", "copy_date", "copy_collection",
    "copy_number", "copy_extent", "copy_edition", "original_holder", "master_holder",
})  # fmt: skip


def imprints(elements: Elements) -> tuple[Imprint, ...]:
    found = [
        Imprint(readable(" ; ".join(f.values("a"))), readable(" : ".join(f.values("b"))), _role(f))
        # $A 3 marks a serial's present publisher.
        for f in sorted(elements["rda_imprint"], key=lambda field: field.first("A") != "3")
        if f.first("a") or f.first("b")
    ]
    found = found or _paired(elements["place"], elements["publisher"])
    if elements["original_script"] and not any(imprint.name for imprint in found):
        found += _in_script_alone(elements["original_script"], has_place=bool(found))
    found += [_further(field) for field in elements["further_imprint"] if not field.first("h")]
    return tuple(imprint for imprint in dict.fromkeys(found) if imprint.place or imprint.name)


def _in_script_alone(fields: list[Field], has_place: bool) -> list[Imprint]:
    """D10 to D19 are 410 to 419 in the original script."""
    stated = {f.tag: f for f in reversed(fields)}
    if whole := stated.get("D19"):
        place, name = subfield(whole, "a"), subfield(whole, "b")
    else:
        place, name = (text(stated[tag]) if tag in stated else "" for tag in ("D10", "D12"))
    return [Imprint(place, name)] if name or not has_place else []


def former_imprints(elements: Elements) -> list[Note]:
    """A serial's dated 418 names who published it once, which is no part of its imprint."""
    return [
        Note(f"{statement} ({subfield(field, 'h')})")
        for field in elements["further_imprint"]
        if field.first("h") and (statement := join(" : ", text(field), subfield(field, "g")))
    ]


def _further(field: Field) -> Imprint:
    return Imprint(text(field), subfield(field, "g"), _role(field))


def _role(field: Field) -> Role:
    if field.tag == "419" and indicator(field) == "c":
        return "publisher"
    return cast(Role, CODES["imprint"].get(indicator(field), "publisher"))


def _paired(places: list[Field], names: list[Field]) -> list[Imprint]:
    """A place goes with the name of its own pair of tags that has the same indicator."""
    if len(places) == len(names) == 1 and (places[0].tag in _SECOND_PAIR) == (
        names[0].tag in _SECOND_PAIR
    ):
        return [Imprint(text(places[0]), text(names[0]), _role(names[0]))]
    pairs: dict[tuple[bool, Role], tuple[list[str], list[str]]] = {}
    for side, fields in enumerate((places, names)):
        for field in fields:
            key = (field.tag in _SECOND_PAIR, _role(field))
            pairs.setdefault(key, ([], []))[side].append(text(field))
    in_order = sorted(pairs, key=lambda key: (key[1] != "publisher", key[0]))
    return [Imprint(join(" ; ", *pairs[k][0]), join(" ; ", *pairs[k][1]), k[1]) for k in in_order]


def dates(elements: Elements, may_go_on: bool) -> tuple[str, int | None, int | None]:
    """The date as printed, its year, and the last year of a span."""
    stated = {
        mark: date for mark, date in _by_indicator(elements["date"]).items() if date not in _NO_DATE
    }
    first, last = stated.get("b", ""), stated.get("c", "")
    is_running = bool(first) and not last and _is_running(elements)
    span = first + "-" if is_running else _span(first, last)
    rda_dates = {indicator(f): subfield(f, "c") for f in elements["rda_imprint"] if f.first("c")}
    # The dates in a serial's 419 are each those of one publisher.
    printed = stated.get(" ") or (span if len(elements["rda_imprint"]) > 1 else "")
    printed = printed or rda_dates.get(" ") or stated.get("a") or span or stated.get("p", "")
    printed = printed or next(iter(rda_dates.values()), "") or elements.text("host_date")
    year, last_year = year_span(_YEAR_AND_MONTH.sub(r"\1", stated.get("a") or span or printed))
    printed_year, printed_last_year = year_span(printed)
    if year is None or year == printed_year:
        year, last_year = printed_year, last_year or printed_last_year
    last_year = OPEN_END if is_running and year else last_year
    if last_year == OPEN_END and (not may_go_on or _has_ended(elements)):
        last_year = closed(year, last_year, f"{last} {elements.joined('serial_run')}")
    return printed, year, last_year


def _by_indicator(fields: list[Field]) -> dict[str, str]:
    return {indicator(field): text(field) for field in reversed(fields)}


def _span(first: str, last: str) -> str:
    return first if first == last else join("-", first, last)


def _is_running(elements: Elements) -> bool:
    is_coded = elements.raw("continuing_codes")[7:8] == _RUNNING
    return is_coded or bool(_RUNS_ON.search(elements.text("serial_run")))


def _has_ended(elements: Elements) -> bool:
    is_coded = elements.raw("continuing_codes")[7:8] in _ENDED
    return is_coded or has_ceased(elements.joined("serial_run"))


def collation(elements: Elements) -> tuple[str, str, str]:
    """Extent, illustrations and size, all of which hbz may write into 433."""
    extent = elements.joined("extent", ", ").lstrip("-, ")
    illustrations, size = elements.joined("illustrations", ", "), elements.joined("size", ", ")
    if not size and extent.endswith(" cm") and " ; " in extent:
        extent, _, size = extent.rpartition(" ; ")
    before, colon, after = extent.partition(" : ")
    if colon and not illustrations and before.count("(") == before.count(")"):
        extent, illustrations = before, after
    # An article's extent ends in a page number, and some libraries close it with a full stop.
    return extent.removesuffix(".") if extent[-2:-1].isdigit() else extent, illustrations, size


def reproduction(elements: Elements) -> Reproduction | None:
    if not any(map(elements.get, _REPRODUCTION_ELEMENTS)):
        return None
    originator = _by_indicator(elements["copy_originator"])
    found = _paired(elements["copy_place"], elements["copy_publisher"])
    if originator:
        found.append(Imprint(originator.get("a", ""), originator.get(" ", ""), "originator"))
    date, note = _by_indicator(elements["copy_date"]), _by_indicator(elements["copy_note"])
    return Reproduction(
        imprints=tuple(imprint for imprint in found if imprint.place or imprint.name),
        date=date.get(" ") or date.get("a") or _span(date.get("b", ""), date.get("c", "")),
        edition=elements.text("copy_edition"),
        note=with_lead_in(note.get(" ", ""), note.get("a", "")),
        identifiers=identifiers(elements["copy_number"]),
        original_holders=_holders(elements["original_holder"]),
        master_holder=join(", ", *_holders(elements["master_holder"])),
        collections=tuple(elements.texts("copy_collection")),
        rights=file_remarks(elements),
        technical_details=file_details(elements),
        extent=elements.joined("copy_extent"),
    )


def _holders(fields: list[Field]) -> tuple[str, ...]:
    return tuple(filter(None, (_whole(field, "ab", ", ") for field in fields)))


def file_details(elements: Elements) -> str:
    return join(" ; ", *(_whole(field, "abcde", " ; ") for field in elements["file_details"]))


def file_remarks(elements: Elements) -> str:
    return join(" ; ", *(_whole(field, "ab", " ; ") for field in elements["file_remarks"]))


def _whole(field: Field, codes: str, separator: str) -> str:
    return join(separator, *map(readable, (field.plain_text(), *field.values(codes))))
