"""Exports in which one thing occurs thousands of times: a record's names, a set's volumes, ..."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from stdnum import ean

from benchmarks.synthetic.small_records import word
from benchmarks.synthetic.writing import write
from indexer.formats.record import SUBFIELD, Field, Record

BOOK, SET, VOLUME = (f"00000nam a2200000 c{level}4500" for level in " ac")
HOLDINGS = "00000nx  a2200000   4500"


class Shape(NamedTuple):
    records: list[Record]
    """The first has the id 0, and is the one whose pages are asked for."""
    overrides: str = ""

    def write(self, export: Path) -> None:
        """As XML, since ISO 2709 could not hold such records."""
        if self.records[0].format == "mods":
            export.write_text(self.records[0].xml, encoding="utf-8")
        else:
            write(export, self.records)


def _name(number: int) -> str:
    return word(number + 1).capitalize()


def _record(number: int, lines: Iterable[str], leader: str = BOOK) -> Record:
    """From lines such as "245 10$aTitle"."""
    fields = [Field(line[:3], line[4:6], line[6:].replace("$", SUBFIELD)) for line in lines]
    fixed = Field("008", "", f"200101s{1900 + number % 120}    gw {'ger':>20} d")
    return Record("marc", leader, (Field("001", "", str(number)), fixed, *fields))


def _book(number: int, *lines: str) -> Record:
    return _record(number, [f"100 1 $a{_name(-number)}, Ida", f"245 10$a{_name(number)}", *lines])


def _isbn(number: int) -> str:
    return f"9783{number:08}{ean.calc_check_digit(f'9783{number:08}')}"


def _filled(patterns: Iterable[str], size: int) -> list[str]:
    numbers = range(1, size + 1)
    return [each.format(n=n, name=_name(n), isbn=_isbn(n)) for each in patterns for n in numbers]


def with_fields(size: int, *patterns: str) -> Shape:
    """Two editions of a book, so that grouping has to compare them."""
    first = _book(0, *_filled(patterns, size))
    return Shape([first, Record("marc", BOOK, (*_record(1, []).fields, *first.fields[2:]))])


def with_elements(size: int, *patterns: str) -> Shape:
    xml = (
        '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Heimkehr</title></titleInfo>'
        f"{''.join(_filled(patterns, size))}"
        "<recordInfo><recordIdentifier>0</recordIdentifier></recordInfo></mods>"
    )
    return Shape([Record("mods", xml=xml)])


def _contents_note(size: int) -> Shape:
    return Shape([_book(0, "505 0 $a" + " -- ".join(map(_name, range(1, size + 1))))])


def _volumes(size: int) -> Shape:
    volumes = (
        _record(n, [f"245 10$aWerke$n{n}$p{_name(n)}", f"773 08$q{n}$w0"], VOLUME)
        for n in range(1, size + 1)
    )
    return Shape([_record(0, ["100 1 $aAlt, Ida", "245 10$aWerke"], SET), *volumes])


def _holdings(size: int) -> Shape:
    def holdings(number: int) -> Record:
        own_id, _, copy = _record(number, [f"852   $aDE-{number}$hA {number}"]).fields
        return Record("marc", HOLDINGS, (own_id, Field("004", "", "0"), copy))

    return Shape([_book(0), *map(holdings, range(1, size + 1))])


def _entry(action: str, *numbers: int) -> str:
    names = ", ".join(f'"{number}"' for number in numbers)
    return f"[[{action}]]\nrecords = [{names}]\n"


def _editions(size: int) -> list[Record]:
    return [_record(n, ["100 1 $aAlt, Ida", "245 10$aHeimkehr"]) for n in range(size)]


def _merges(entries: Callable[[int], Iterable[tuple[int, ...]]]) -> Callable[[int], Shape]:
    def shape(size: int) -> Shape:
        merges = "".join(_entry("merge", *numbers) for numbers in entries(size))
        return Shape(list(map(_book, range(size))), merges)

    return shape


def _splits(entries: Callable[[int], Iterable[tuple[int, ...]]]) -> Callable[[int], Shape]:
    def shape(size: int) -> Shape:
        splits = "".join(_entry("split", *numbers) for numbers in entries(size))
        return Shape(_editions(size), splits)

    return shape


def _headings(size: int) -> Shape:
    entries = (f'[[heading]]\nrecord = "{n}"\ntitle = "{_name(-n)}"\n' for n in range(size))
    return Shape(list(map(_book, range(size))), "".join(entries))


def _repeating(make: Callable[..., Shape], pattern: str) -> Callable[[int], Shape]:
    return lambda size: make(size, pattern)


MARC_FIELDS = {
    "authors": "700 1 $a{name}, Eva$4aut",
    "names with one surname": "700 1 $aWang, {name}",
    "translators": "700 1 $a{name}, Udo$4trl",
    "honoured persons": "700 1 $a{name}, Ina$4hnr",
    "bodies": "710 2 $aInstitut {name}$4isb",
    "subjects": "650  4$a{name}",
    "class numbers": "084   $aAB {n}$2rvk",
    "copies": "852   $aDE-{n}$hA {n}$p{n}",
    "ISBNs": "020   $a{isbn}",
    "series": "490 1 $a{name}$v{n}",
    "traced series": "830  0$a{name}$v{n}",
    "other titles": "246 3 $a{name}",
    "contained works": "700 12$a{name}, Eva$t{name}",
    "notes": "500   $a{name}",
    "links": "856 40$uhttps://example.org/{n}",
    "related records": "787 08$t{name}$wx{n}",
}
MODS_ELEMENTS = {
    "names in MODS": "<name><namePart>{name}, Eva</namePart></name>",
    "subjects in MODS": "<subject><topic>{name}</topic></subject>",
    "libraries in MODS": "<location><physicalLocation>DE-{n}</physicalLocation></location>",
}
SHAPES: dict[str, Callable[[int], Shape]] = {
    **{name: _repeating(with_fields, line) for name, line in MARC_FIELDS.items()},
    **{name: _repeating(with_elements, xml) for name, xml in MODS_ELEMENTS.items()},
    "contents entries": _contents_note,
    "volumes": _volumes,
    "holdings records": _holdings,
    "chained merges": _merges(lambda size: ((n, n + 1) for n in range(size - 1))),
    "chained merges, backwards": _merges(lambda size: ((n + 1, n) for n in range(size - 1))),
    "merges of pairs": _merges(lambda size: ((n, n + 1) for n in range(0, size - 1, 2))),
    "records in one merge": _merges(lambda size: [tuple(range(size))]),
    "splits from one record": _splits(lambda size: ((0, n) for n in range(1, size))),
    "splits of pairs": _splits(lambda size: ((n, n + 1) for n in range(0, size - 1, 2))),
    "records that stand alone": _splits(lambda size: ((n,) for n in range(size))),
    "records in one split": _splits(lambda size: [tuple(range(size))]),
    "headings": _headings,
}
