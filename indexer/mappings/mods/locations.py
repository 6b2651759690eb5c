"""location: copies on the shelf, and links."""

from typing import cast, get_args
from urllib.parse import quote

from msgspec.structs import replace

from indexer.mappings.mods.tree import Node
from indexer.model.description import Identifier, Item, Link
from indexer.vocabulary import mods_terms, physical
from indexer.vocabulary.physical import Access, LinkKind, Loan, Status

_RESOLVERS = {
    "urn": "https://nbn-resolving.org/",
    "doi": "https://doi.org/",
    "handle": "https://hdl.handle.net/",
}
_LINK_KINDS = {label: kind for kind, label in mods_terms.LINK_LABELS.items()}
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
    urls = mods.all("location/url")
    urls += mods.all("location/holdingSimple/copyInformation/electronicLocator")
    links = [_link(url, conditions) for url in urls if url.text.lower().startswith(_WEB)]
    if digital and not any(link.kind == "full_text" for link in links):
        addresses = [url for url in mods.texts("identifier", "purl") if url.startswith(_WEB)]
        addresses += [
            _resolved(number) for number in identifiers if number.valid and _resolved(number)
        ]
        links += [Link(url, "full_text", _access(conditions)) for url in addresses[:1]]
    return tuple({link.url: link for link in links}.values())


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
    items = [_copy(copy, library, shelfmarks[0] if shelfmarks else "") for copy in copies]
    copied = {item.shelfmark for item in items}
    items += [Item(library, shelfmark=mark) for mark in shelfmarks if mark not in copied]
    return [item for item in items or [Item(library)] if item != Item()]


def _copy(copy: Node, library: str, shelfmark: str) -> Item:
    notes: dict[str, str] = {}
    for note in copy.all("note"):
        notes.setdefault(mods_terms.NOTE_KINDS[mods_terms.comparable(note.type)], note.text)
    loan, status = notes.get("loan", ""), notes.get("status", "")
    is_code = loan in get_args(Loan)
    return Item(
        library,
        location=", ".join(copy.texts("subLocation")),
        shelfmark=copy.first("shelfLocator") or shelfmark,
        volume=copy.first("enumerationAndChronology") if not notes.get("run") else "",
        loan=cast(Loan, loan) if is_code else physical.LOAN_WORDS.find(loan) or "",
        loan_text="" if is_code else loan,
        status=cast(Status, status) if status in get_args(Status) else "",
        run=notes.get("run", ""),
        gaps=notes.get("gaps", ""),
        note=notes.get("general", ""),
    )


def _link(url: Node, conditions: str) -> Link:
    words = f"{url.label} {url.get('note')}"
    kind: LinkKind
    if url.label in _LINK_KINDS:
        kind = _LINK_KINDS[url.label]
    elif url.get("access") == "preview":
        kind = "cover"
    else:
        labelled_otherwise = url.label and not url.get("usage") and not url.get("access")
        kind = physical.LINK_WORDS.find(words) or ("other" if labelled_otherwise else "full_text")
    access = _access(url.get("note"))
    label = "" if url.label in _LINK_KINDS else url.label
    return Link(url.text, kind, _access(conditions) if access == "unknown" else access, label)


def _access(words: str) -> Access:
    if stated := physical.ACCESS_WORDS.find(words):
        return stated
    return "free" if words.startswith(("Public Domain", "CC BY", "CC-BY", "CC0")) else "unknown"
