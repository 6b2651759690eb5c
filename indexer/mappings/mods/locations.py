"""location: copies on the shelf, and links."""

import re
from typing import cast, get_args
from urllib.parse import quote

from msgspec.structs import replace

from indexer.mappings.links import distinct, held_by, link_kind
from indexer.mappings.mods.tree import Node
from indexer.mappings.volumes import with_unit
from indexer.model.description import Identifier, Item, Link
from indexer.vocabulary import mods_terms, physical
from indexer.vocabulary.physical import Access, LinkKind, Loan, Status

_RESOLVERS = {
    "urn": "https://nbn-resolving.org/",
    "doi": "https://doi.org/",
    "handle": "https://hdl.handle.net/",
}
_LINK_KINDS = {label: kind for kind, label in mods_terms.LINK_LABELS.items()}
_SPAN = re.compile(r"[\d)] ?[-–](?: ?$| ?[^\W\d]*\.? ?\d)")
_UNITS = {"2": 1, "3": 2}
_WEB = ("http://", "https://")


def read_items(mods: Node, by_table: bool) -> tuple[Item, ...]:
    items = [item for location in mods.all("location") for item in _items(location, by_table)]
    if by_table:
        return tuple(items)
    # Some records give the library in one location and the shelfmark in the next.
    bare = [item for item in items if item == Item(item.library)]
    others = [item for item in items if item != Item(item.library)]
    if len(bare) == 1 and others and not any(item.library for item in others):
        items = [replace(item, library=bare[0].library) for item in others]
    return tuple(dict.fromkeys(items))


def holders_of_original(mods: Node) -> tuple[str, ...]:
    places = mods.all("location/physicalLocation")
    return tuple(place.text for place in places if place.label == mods_terms.HOLDER_OF_ORIGINAL)


def read_links(mods: Node, identifiers: tuple[Identifier, ...], digital: bool) -> tuple[Link, ...]:
    """The stated links. A digital object that has none is reached by its persistent identifier."""
    conditions = " ".join(mods.texts("accessCondition"))
    links = _links(mods.all("location/url"), conditions)
    for location in mods.all("location"):
        if locators := location.all("holdingSimple/copyInformation/electronicLocator"):
            library = next((item.library for item in _items(location, by_table=False)), "")
            links += held_by(_links(locators, conditions), library)
    if digital and not any(link.kind == "full_text" for link in links):
        addresses = [url for url in mods.texts("identifier", "purl") if url.startswith(_WEB)]
        addresses += [
            _resolved(number) for number in identifiers if number.valid and _resolved(number)
        ]
        links += [Link(url, "full_text", _access(conditions)) for url in addresses[:1]]
    return distinct(links)


def _links(urls: list[Node], conditions: str) -> list[Link]:
    return [_link(url, conditions) for url in urls if url.text.lower().startswith(_WEB)]


def _resolved(number: Identifier) -> str:
    if number.scheme not in _RESOLVERS:
        return ""
    if number.value.startswith(_WEB):
        return number.value
    return _RESOLVERS[number.scheme] + quote(number.value.removeprefix("hdl:"), safe=":/;()")


def _items(location: Node, by_table: bool) -> list[Item]:
    shelfmarks = location.texts("shelfLocator")
    copies = location.all("holdingSimple/copyInformation")
    libraries = []
    for place in location.all("physicalLocation"):
        # The table puts the shelfmark where everybody else puts the library.
        if place.label == mods_terms.SHELFMARK or (
            by_table and not (place.type or place.label or location.all("shelfLocator") or copies)
        ):
            shelfmarks = shelfmarks or [place.text]
        elif place.label != mods_terms.HOLDER_OF_ORIGINAL and place.text:
            libraries.append(place)
    # A name says more than the code that may stand beside it.
    libraries.sort(key=lambda place: bool(place.get("authority")))
    library = (libraries[0].label or libraries[0].text) if libraries else ""
    if libraries and not libraries[0].get("authority"):
        library = libraries[0].text
    shared_mark = shelfmarks[0] if shelfmarks else ""
    items = [_copy(copy, library, shared_mark, by_table) for copy in copies]
    copied = {item.shelfmark for item in items}
    items += [Item(library, shelfmark=mark) for mark in shelfmarks if mark not in copied]
    return [item for item in items or [Item(library)] if item != Item()]


def _copy(copy: Node, library: str, shelfmark: str, by_table: bool) -> Item:
    notes: dict[str, str] = {}
    for note in copy.all("note"):
        notes.setdefault(mods_terms.NOTE_KINDS[mods_terms.comparable(note.type)], note.text)
    loan, status = notes.get("loan", ""), notes.get("status", "")
    worded_status = physical.STATUS_WORDS.find(status) or ""
    is_code = loan in get_args(Loan)
    stated = copy.all("enumerationAndChronology")
    # One element serves for a single volume and for a serial's run.
    is_run = not by_table and (len(stated) > 1 or any(_SPAN.search(node.text) for node in stated))
    return Item(
        library,
        location=", ".join(copy.texts("subLocation")),
        shelfmark=copy.first("shelfLocator") or shelfmark,
        volume=copy.first("enumerationAndChronology") if not (is_run or notes.get("run")) else "",
        loan=cast(Loan, loan) if is_code else physical.LOAN_WORDS.find(loan) or "",
        loan_text="" if is_code else loan,
        status=cast(Status, status) if status in get_args(Status) else worded_status,
        run=notes.get("run") or (_run(stated) if is_run else ""),
        gaps=notes.get("gaps", ""),
        note=notes.get("general", ""),
    )


def _run(statements: list[Node]) -> str:
    return "; ".join(
        with_unit(node.text, _UNITS.get(node.get("unitType"), 0))
        for node in statements
        if node.text
    )


def _link(url: Node, conditions: str) -> Link:
    kind: LinkKind
    if url.label in _LINK_KINDS:
        kind = _LINK_KINDS[url.label]
    elif url.get("access") == "preview":
        kind = "cover"
    else:
        is_object = url.get("usage") or url.get("access")
        worded = link_kind("resource" if is_object else "", url.label, url.get("note"))
        kind = worded or ("other" if url.label else "full_text")
    access = _access(url.get("note"))
    label = "" if url.label in _LINK_KINDS else url.label
    return Link(url.text, kind, _access(conditions) if access == "unknown" else access, label)


def _access(words: str) -> Access:
    if stated := physical.ACCESS_WORDS.find(words):
        return stated
    return "free" if words.startswith(("Public Domain", "CC BY", "CC-BY", "CC0")) else "unknown"
