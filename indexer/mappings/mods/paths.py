"""MODS has no tags, so a rule in werkschau.toml names an element by its path below `mods`."""

import re
from collections.abc import Callable

from lxml import etree

from indexer.formats.record import Record
from indexer.mappings.mods.tree import parse

_STEP_START = re.compile(r"(?:^|(?<=/))(?=[^\W\d])")


def values_at(record: Record, path: str, part: str) -> list[str]:
    """`part` names a child or an "@attribute". Without one, the element and each child count."""
    elements = find(parse(record.xml), path)
    if part:
        return [value for element in elements for value in _values_in(element, part)]
    return [text_of(each) for element in elements for each in element.iter(etree.Element)]


def find(root: etree._Element, path: str) -> list[etree._Element]:
    """In any namespace, since `extension` holds other schemas. A field's tag finds nothing."""
    return root.findall(_STEP_START.sub("{*}", path)) if path[:1].isalpha() else []


def first_value_in(element: etree._Element) -> Callable[[str], str]:
    return lambda part: next(iter(_values_in(element, part)), "")


def text_of(element: etree._Element) -> str:
    return " ".join(map(str, element.itertext()))


def _values_in(element: etree._Element, part: str) -> list[str]:
    if part.startswith("@"):
        return [value for name, value in element.items() if name.rpartition("}")[2] == part[1:]]
    return list(map(text_of, find(element, part)))
