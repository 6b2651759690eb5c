"""Imprint, dates, edition and physical description (250, 260, 264, 300, 362, 533)."""

from functools import lru_cache
from itertools import repeat
from typing import Literal

from msgspec import Struct

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord, Trim, first_values
from indexer.mappings.marc.punctuation import balanced, trim, unwrapped
from indexer.mappings.marc.scripts import stands_for
from indexer.model.description import OPEN_END, Host, Imprint, Issuance, Reproduction
from indexer.vocabulary.centuries import year_of_century
from indexer.vocabulary.years import LATEST, closed, has_ceased, may_go_on, year_of_host, year_span

ImprintRole = Literal["publisher", "printer", "distributor", "originator"]

_FUNCTIONS: dict[str, ImprintRole] = {"0": "originator", "2": "distributor", "3": "printer"}
_COPYRIGHT = "4"
_SPANNING_DATE_TYPES = "cdikmu"
_BEFORE_CHRIST, _CEASED, _STATUS_UNKNOWN = "b", "d", "u"
# Further apart than this, the printed year is one of another calendar.
_OTHER_CALENDAR = 400
# They stand around the punctuation, which could not be taken off otherwise.
_WITHOUT_DIRECTION_MARKS = dict.fromkeys((0x200E, 0x200F, *range(0x202A, 0x202F)))


class Publication(Struct):
    imprints: tuple[Imprint, ...]
    date: str
    year: int | None
    last_year: int | None
    run: str


class Collation(Struct):
    extent: str
    illustrations: str
    size: str
    accompanying: str


def publication(record: SortedRecord, host: Host | None, issuance: Issuance) -> Publication:
    imprints, date = _imprints(record)
    run = " ; ".join([record.trim(f.first("a")) for f in record["362"]]) if record["362"] else ""
    year, last_year = _years(date, record.fixed[6:15])
    if not year and record.fixed[6] != _BEFORE_CHRIST:
        year, last_year = year_span(run or (host.details if host else ""))
        year = year or year_of_host(host)
    if last_year == OPEN_END and not _goes_on(record.fixed[6:15], issuance, run):
        last_year = closed(year, last_year, run) or _vague_end(year, record.fixed[6:15])
    return Publication(imprints, date, year, last_year, run)


def _goes_on(coded: str, issuance: Issuance, run: str) -> bool:
    date_type, is_open = coded[0], coded[5:] == str(OPEN_END)
    if has_ceased(run) or date_type == _CEASED or (date_type == _STATUS_UNKNOWN and not is_open):
        return False
    return may_go_on(issuance)


def _vague_end(year: int | None, coded: str) -> int | None:
    """A serial that ceased in "197u" appeared until 1970 at least."""
    end = year_span(coded[5:])[0] if coded[0] in _SPANNING_DATE_TYPES else None
    return end if year and end and end > year else None


def _imprints(record: SortedRecord) -> tuple[tuple[Imprint, ...], str]:
    """Every place and publisher, and the date of publication or else the next best."""
    found: list[Imprint] = []
    date = other_date = ""
    fields = record["imprints"]
    if record["880"] and not any(field.first("b") for field in fields):
        # A romanised date or place goes first, and a place alone needs no second form.
        fields = fields + _in_script_alone(record, ("260", "264"), "b" if fields else "abc")
    for field in fields:
        function = field.indicators[1:] if field.tag == "264" else "1"
        role = _FUNCTIONS.get(function, "publisher")
        stated, own_date = _imprint(field, role, record.trim)
        if function != _COPYRIGHT:
            found += stated
        if role == "publisher" and function != _COPYRIGHT:
            date = date or own_date
        else:
            other_date = other_date or own_date
    if len(found) > 1:
        found = sorted(dict.fromkeys(found), key=lambda imprint: imprint.role != "publisher")
    return tuple(found), date or other_date


def _in_script_alone(record: SortedRecord, tags: tuple[str, ...], codes: str) -> list[Field]:
    """The 880 fields that stand in for a statement which the record has not romanised."""
    return [
        Field(twin.tag, twin.indicators, twin.content.translate(_WITHOUT_DIRECTION_MARKS))
        for twin in map(stands_for, record["880"])
        if twin.tag in tags and twin.values(codes)
    ]


def _imprint(field: Field, role: ImprintRole, trim: Trim) -> tuple[list[Imprint], str]:
    """Places that share a publisher each get an entry; the last of them carries its name."""
    found: list[Imprint] = []
    date = ""
    for code, value in field.subfields():
        if code == "c":
            date = date or _date(value)
        elif code == "a":
            if place := _place(value, trim):
                found.append(Imprint(place, "", role))
        elif code == "b" and (name := balanced(trim(value))):
            place = found.pop().place if found and not found[-1].name else ""
            found.append(Imprint(place, name, role))
    if len(found) == 2 and not found[0].place and not found[1].name:
        return [Imprint(found[1].place, found[0].name, role)], date
    return found, date


@lru_cache(maxsize=4096)
def _place(value: str, trim: Trim) -> str:
    return balanced(trim(value))


@lru_cache(maxsize=4096)
def _date(value: str) -> str:
    date = balanced(trim(value))
    # German serials say "früher" or "teils" here of a former publisher.
    return "" if date.isalpha() and date.islower() and not year_span(date)[0] else date


@lru_cache(maxsize=8192)
def _years(date: str, coded: str) -> tuple[int | None, int | None]:
    """The year and the end of a span, by the printed date and 008/06-14."""
    date_type, first, second = coded[0], coded[1:5], coded[5:]
    # The dates are then blank. A record that has one all the same has only the wrong code.
    if date_type == _BEFORE_CHRIST and not first.isdigit():
        return None, None
    year, last = year_span(date)
    coded_year = year_span(first)[0]
    if year is None or (
        coded_year
        and first.isdigit()
        and (
            first in date
            or abs(coded_year - year) > _OTHER_CALENDAR
            or year == year_of_century(date)
        )
    ):
        year = coded_year
    if year and date_type in _SPANNING_DATE_TYPES and second.isascii() and second.isdigit():
        end = int(second)
        last = end if end == OPEN_END or end <= LATEST else last
    last = last or _vague_end(year, coded)
    return year, last if year and last and last > year else None


def edition(record: SortedRecord) -> str:
    fields = record["250"] or (record["880"] and _in_script_alone(record, ("250",), "a"))
    if not fields:
        return ""
    statements = [" ".join(field.values("ab")) for field in fields]
    return balanced(", ".join(filter(None, map(record.trim, statements))))


def collation(record: SortedRecord) -> Collation:
    values = first_values(record.one("300"))
    trim = record.trim
    extent = values.get("a", "") + (" " + values["f"] if "f" in values else "")
    if len(record["300"]) > 1:
        extent = " + ".join(filter(None, (trim(field.first("a")) for field in record["300"])))
    parts = [extent, values.get("b"), values.get("c"), values.get("e")]
    extent, illustrations, size, accompanying = map(_detail, parts, repeat(trim))
    if extent.count("(") > extent.count(")"):
        # "1 online resource (24 p. :$bill.)"
        extent += ")"
        illustrations, size = (
            _without_stray_parenthesis(illustrations),
            _without_stray_parenthesis(size),
        )
    return Collation(extent, illustrations, size, accompanying)


@lru_cache(maxsize=2048)
def _detail(text: str | None, trim: Trim) -> str:
    return trim(text.rstrip(" +")) if text else ""


def _without_stray_parenthesis(text: str) -> str:
    return text.removesuffix(")") if text.count(")") > text.count("(") else text


def reproduction(record: SortedRecord) -> Reproduction | None:
    if not record["533"]:
        return None
    field = record.one("533")
    values = {code: record.trim(value) for code, value in first_values(field).items()}
    place, name = balanced(values.get("b", "")), balanced(values.get("c", ""))
    return Reproduction(
        imprints=(Imprint(place, name),) if place or name else (),
        date=balanced(values.get("d", "")),
        edition=values.get("a", ""),
        note=values.get("n", ""),
        extent=values.get("e", ""),
        collections=tuple(unwrapped(record.trim(series)) for series in field.values("f")),
        original_holders=tuple(record.trim(holder.first("a")) for holder in record["535"]),
    )


def countries(record: SortedRecord) -> tuple[str, ...]:
    return _countries(record.one("044"))


@lru_cache(maxsize=1024)
def _countries(field: Field) -> tuple[str, ...]:
    """ISO 3166 codes as the German catalogues give them: "XA-DE-BY"."""
    return tuple(filter(None, map(trim, field.values("c"))))
