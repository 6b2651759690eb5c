"""The classes of one scheme in their order, with their numbers of works."""

from typing import NamedTuple

from indexer.engines.columns.filed import FiledColumn
from indexer.query.snapshot import Snapshot
from indexer.schema.class_numbers import class_name
from indexer.schema.filing import CLASSES, class_order, filed_class
from indexer.schema.headings import SEPARATOR

_EXACTLY = "~"
"""Ends a value for `start` that names one class among those that file alike, as 6.4 and 6,4 do."""
_SCHEMES_WITH_A_FIELD = ("ddc", "lcc", "udc", "rvk", "bk")


class ListedClass(NamedTuple):
    number: str
    """As one of its records writes it."""
    works: int


class ClassPage(NamedTuple):
    classes: list[ListedClass]
    previous: str | None
    next: str | None
    """The values for `start` that turn the page."""


def schemes(snapshot: Snapshot) -> dict[str, int]:
    """Each with its number of classes."""
    column = snapshot.tables.filed[CLASSES]
    return {name: len(codes) for name, codes in column.sections.items()} if column else {}


def class_page(snapshot: Snapshot, scheme: str, start: str, limit: int) -> ClassPage:
    """`scheme` is one of `schemes`."""
    column = snapshot.tables.filed[CLASSES]
    assert column is not None
    dictionary, section = column.dictionary, column.sections[scheme]
    name = class_name(start.removesuffix(_EXACTLY))
    sought = scheme, class_order(scheme, name), name if start.endswith(_EXACTLY) else ""
    first = dictionary.position(SEPARATOR.join(sought))
    end = min(first + limit, section.stop)

    def cursor(code: int) -> str:
        return dictionary[code].rpartition(SEPARATOR)[2] + _EXACTLY

    return ClassPage(
        _listed(snapshot, column, range(first, end)) if first < end else [],
        cursor(max(first - limit, section.start)) if first > section.start else None,
        cursor(end) if end < section.stop else None,
    )


def query_for(scheme: str, number: str) -> str:
    """The search that finds exactly the works which the list counts for a class."""
    if scheme not in _SCHEMES_WITH_A_FIELD or set(number) & set('"„“”'):
        return f"class:{scheme}:{''.join(number.split())}".rstrip("*")
    return f'{scheme}:"{number}"'


def _listed(snapshot: Snapshot, column: FiledColumn, codes: range) -> list[ListedClass]:
    """The column has a class in one spelling for all, so its first edition is asked for its own."""
    rows = column.rows[column.starts[codes.start : codes.stop]]
    numbers = snapshot.tables.numbers[rows].tolist()
    editions = snapshot.numbered_editions(list(set(numbers)))
    listed = []
    for code, document in zip(codes, numbers, strict=True):
        filed = column.dictionary[code]
        stated = (each for record in editions[document].records for each in record.work.classes)
        spellings = (each.value for each in stated if filed_class(each) == filed)
        number = next(spellings, filed.rpartition(SEPARATOR)[2])
        listed.append(ListedClass(number, int(column.works[code])))
    return listed
