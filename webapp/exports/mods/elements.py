"""Builds MODS elements. Absent data gives no element, and an empty attribute is left out."""

from collections.abc import Iterator
from contextlib import contextmanager

from lxml import etree

from indexer.vocabulary.mods_terms import NAMESPACE
from webapp.exports.text import one_line, web_address

Element = etree._Element

_AUTHORITY_ADDRESSES = {
    "gnd": "https://d-nb.info/gnd/",
    "lcnaf": "http://id.loc.gov/authorities/names/",
    "lcsh": "http://id.loc.gov/authorities/subjects/",
    "viaf": "http://viaf.org/viaf/",
    "isni": "https://isni.org/isni/",
    "orcid": "https://orcid.org/",
    "wikidata": "http://www.wikidata.org/entity/",
    "idref": "https://www.idref.fr/",
    "fast": "http://id.worldcat.org/fast/",
}


def add(parent: Element, path: str, text: str, /, **attributes: str) -> None:
    """Add the elements of a path such as "place/placeTerm"; the last gets text and attributes."""
    if text := one_line(text):
        *outer, name = path.split("/")
        for outer_name in outer:
            parent = _child(parent, outer_name, {})
        _child(parent, name, attributes).text = text


@contextmanager
def group(parent: Element, name: str, /, **attributes: str) -> Iterator[Element]:
    """An element for others, which is taken away again if it gets none."""
    element = _child(parent, name, attributes)
    yield element
    if not len(element):
        parent.remove(element)


def authority_uri(ids: tuple[str, ...]) -> str:
    """The address of the first of these ids that has one."""
    for scheme, _, number in (identifier.partition(":") for identifier in ids):
        if scheme in _AUTHORITY_ADDRESSES:
            return web_address(_AUTHORITY_ADDRESSES[scheme] + number)
    return ""


def _child(parent: Element, name: str, attributes: dict[str, str]) -> Element:
    given = {key: one_line(value) for key, value in attributes.items() if value}
    return etree.SubElement(parent, f"{{{NAMESPACE}}}{name}", given)
