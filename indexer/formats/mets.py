"""METS 1 and 2: picks the MODS record of the book from among those of its set and its chapters."""

import re
from collections.abc import Iterator
from copy import deepcopy

from lxml import etree

from indexer.formats import marcxml, mods
from indexer.formats.chunk import ForeignRecordError
from indexer.formats.record import Record
from indexer.formats.xml_parsing import MODS, Element, local_name

# Divisions that a file shows only as the way down to the volume or issue that it is about.
_ABOVE_THE_BOOK = re.compile(
    r"multi.?(volume|part).*|periodical|journal|newspaper|series|year|month|day", re.IGNORECASE
)
_ADMINISTRATIVE = {"ADMINISTRATIVE", "TECHNICAL", "RIGHTS", "SOURCE", "PROVENANCE"}
_IDENTIFIER = "{*}recordInfo/{*}recordIdentifier"
_HOST = "{*}relatedItem[@type='host']"


def read(element: Element) -> Iterator[Record]:
    sections = _descriptive_sections(element)
    described = {
        section.get("ID", ""): found
        for section in sections
        if (found := section.find(".//{*}mods")) is not None
    }
    if not described:
        yield _marc_in(sections)
        return
    structure = _Structure(element, described)
    books = structure.books()
    if not books:
        yield mods.read(next(iter(described.values())))
    for division, description in books:
        book = mods.detached(description)
        _add_host(book, division, structure)
        _add_label(book, division)
        _add_presentation(book, element)
        yield mods.as_record(book)


def _descriptive_sections(document: Element) -> list[Element]:
    """METS 2 has one element for all metadata, whose USE, or that of its group, is free text."""
    sections = document.findall("{*}dmdSec")
    for entry in document.iterfind("{*}mdSec/*"):
        members = entry.findall("{*}md") if local_name(entry) == "mdGrp" else [entry]
        uses = [(member.get("USE") or entry.get("USE", "")).upper() for member in members]
        sections += [m for m, use in zip(members, uses, strict=True) if use not in _ADMINISTRATIVE]
    return sections


def _marc_in(sections: list[Element]) -> Record:
    for section in sections:
        if (marc := section.find(".//{*}record/{*}datafield/..")) is not None:
            return marcxml.read(marc)
    reason = "this METS document holds no MODS or MARC record"
    if any(section.find("{*}mdRef") is not None for section in sections):
        reason += "; it refers to a description elsewhere (mdRef), which is not fetched"
    raise ForeignRecordError(reason)


class _Structure:
    """The logical structure map, with the description of each division."""

    def __init__(self, document: Element, described: dict[str, Element]) -> None:
        found = document.findall("{*}structMap") or document.findall("{*}structSec/{*}structMap")
        maps = {m.get("TYPE", "").upper(): m for m in found[::-1]}
        self._map = maps.get("LOGICAL", next(iter(maps.values()), None))
        self._has_pages = any(m.find(".//{*}fptr") is not None for m in found)
        self._described = dict(described)
        # In METS 2, a division may point to a whole group.
        for description in described.values():
            for group in description.iterancestors("{*}mdGrp"):
                self._described.setdefault(group.get("ID", ""), description)

    def description(self, division: Element) -> Element | None:
        ids = (division.get("DMDID") or division.get("MDID", "")).split()
        return next((self._described[name] for name in ids if name in self._described), None)

    def books(self) -> list[tuple[Element, Element]]:
        found = [] if self._map is None else self._nearest_described(self._map)
        while len(found) == 1 and _ABOVE_THE_BOOK.fullmatch(found[0][0].get("TYPE", "")):
            below = self._nearest_described(found[0][0])
            # A set's own file has no pages, and points to a file for each volume.
            if len(below) != 1 or not (self._has_pages or below[0][0].find("{*}mptr") is None):
                break
            found = below
        return [book for book in found if book[1].find(_IDENTIFIER) is not None] or found[:1]

    def _nearest_described(self, parent: Element) -> list[tuple[Element, Element]]:
        found = []
        for division in parent.iterfind("{*}div"):
            description = self.description(division)
            if description is None:
                found += self._nearest_described(division)
            else:
                found.append((division, description))
        return found


def _add_host(book: Element, division: Element, structure: _Structure) -> None:
    """A volume often names its set by number only, or leaves it to the structure map."""
    above = list(division.iterancestors("{*}div"))
    if not above:
        return
    descriptions = [found for div in above if (found := structure.description(div)) is not None]
    titles = (found.find("{*}titleInfo/{*}title") for found in reversed(descriptions))
    title = next((t.text for t in titles if t is not None), None) or above[-1].get("LABEL")
    identifier = descriptions[0].find(_IDENTIFIER) if descriptions else None
    host = book.find(_HOST)
    if host is None:
        if not title and identifier is None:
            return
        host = _add(book, "relatedItem")
        host.set("type", "host")
    if title and host.find("{*}titleInfo") is None:
        _add(host, "titleInfo", "title").text = title
    if identifier is not None and host.find(_IDENTIFIER) is None:
        copy = deepcopy(identifier)
        copy.tail = None
        _add(host, "recordInfo").append(copy)


def _add_label(book: Element, division: Element) -> None:
    label = division.get("LABEL", "").strip()
    if book.find("{*}titleInfo") is not None:
        return
    if book.find(_HOST) is None:
        if label:
            _add(book, "titleInfo", "title").text = label
    elif book.find(".//{*}part") is None and (number := division.get("ORDERLABEL") or label):
        _add(book, "part", "detail", "number").text = number


def _add_presentation(book: Element, document: Element) -> None:
    """The DFG Viewer's profile keeps the address of the digitised book outside MODS."""
    link = "//{*}links/{*}presentation"
    address = document.findtext("{*}amdSec" + link) or document.findtext("{*}mdSec" + link, "")
    address = address.strip()
    if address.startswith(("http://", "https://")) and book.find("{*}location/{*}url") is None:
        url = _add(book, "location", "url")
        url.set("access", "object in context")
        url.text = address


def _add(parent: Element, *path: str) -> Element:
    for name in path:
        parent = etree.SubElement(parent, f"{{{MODS}}}{name}")
    return parent
