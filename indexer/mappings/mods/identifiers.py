"""identifier and recordIdentifier."""

import re

from indexer.mappings.mods.tree import Node, parse
from indexer.model.description import Identifier
from indexer.vocabulary import mods_terms, numbers

_FINDERS = {"isbn": numbers.find_isbn, "issn": numbers.find_issn, "doi": numbers.find_doi}
_ORGANISATION = re.compile(r"[A-Z]{2}-[\w-]+|OCoLC|DLC")
_PPN = re.compile(r"(?:PPN)?(\d{8,9}[\dX])")
_K10PLUS_SOURCES = frozenset({"gvk-ppn", "gbv-ppn", "kxp-ppn"})
_K10PLUS = "DE-627"
_BIBLIOGRAPHY = re.compile(r"vd\d\d")


def read_identifiers(node: Node, *, of_reproduction: bool = False) -> tuple[Identifier, ...]:
    found = []
    for element in node.all("identifier"):
        kind = mods_terms.comparable(element.type)
        scheme, value = mods_terms.IDENTIFIER_SCHEMES.get(kind), element.text
        if kind in ("", "uri") and value.startswith("urn:nbn:"):
            scheme = "urn"
        if not scheme or not value or (element.label == mods_terms.REPRODUCTION) != of_reproduction:
            continue
        if scheme in _FINDERS:
            value = _FINDERS[scheme](value) or value
        elif _BIBLIOGRAPHY.fullmatch(kind):
            value = f"{kind.upper()} {value.removeprefix(kind).removeprefix(kind.upper()).strip()}"
        found.append(Identifier(scheme, value, valid=element.get("invalid") != "yes"))
    return tuple(dict.fromkeys(found))


def of_type(xml: str, kind: str) -> list[str]:
    """A record's valid identifiers of one type, also a local one that readers do not see."""
    return [
        element.text or ""
        for element in parse(xml).iterfind("{*}identifier")
        if element.get("type", "").lower() == kind.lower() and element.get("invalid") != "yes"
    ]


def standard_numbers(item: Node) -> tuple[str, ...]:
    """The ISBNs and ISSNs of a related item, as a Relation or Host holds them."""
    found = []
    for identifier in read_identifiers(item):
        if identifier.scheme == "issn":
            found.append(f"issn:{identifier.value}")
        elif identifier.scheme == "isbn" and (digits := numbers.isbn13(identifier.value)):
            found.append(f"isbn:{digits}")
    return tuple(found)


def targets_of(item: Node) -> tuple[str, ...]:
    """The targets by which a related item names its record."""
    targets = []
    for node in item.all("recordInfo/recordIdentifier") + item.all("recordIdentifier"):
        targets += [numbers.parse_target(node.text), _shared_target(node)]
    # MARC's $w arrives as a local identifier.
    local = item.texts("identifier", "local")
    targets += [numbers.parse_target(text) for text in local if text.startswith("(")]
    return tuple(dict.fromkeys(filter(None, targets)))


def known_as(mods: Node, record_id: str, is_serial: bool) -> tuple[str, ...]:
    targets = [_shared_target(node) for node in mods.all("recordInfo/recordIdentifier")]
    targets += map(numbers.parse_target, mods.texts("identifier", mods_terms.SYSTEM_NUMBER))
    if is_serial:
        # An issue may carry its journal's ZDB id, but is not the record that the id names.
        zdb = (number.value for number in read_identifiers(mods) if number.scheme == "zdb")
        targets += [numbers.target("DE-600", number) for number in zdb]
    return tuple(dict.fromkeys(target for target in targets if target not in ("", record_id)))


def _shared_target(identifier: Node) -> str:
    source = identifier.get("source")
    if source in _K10PLUS_SOURCES and (ppn := _PPN.fullmatch(identifier.text)):
        return numbers.target(_K10PLUS, ppn[1])
    return numbers.target(source, identifier.text) if _ORGANISATION.fullmatch(source) else ""
