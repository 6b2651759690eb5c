"""Decides what readers may see of a MODS record. The mapping and the source view get no more."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from lxml import etree

from indexer.formats.record import Record
from indexer.mappings import local_rules
from indexer.mappings.circulation import is_blank
from indexer.mappings.mods import paths
from indexer.mappings.mods.tree import Node, parse
from indexer.model.description import Item
from indexer.settings import SourceSettings
from indexer.vocabulary.data_files import read_groups
from indexer.vocabulary.mods_terms import NAMESPACE, NOTE_KINDS, comparable

_PUBLIC_CHILDREN = read_groups(__file__, "public_elements.tsv")
_FOR_STAFF = r"intern(al|e[mnrs]?)?|staff|non-?public|admin"
_INTERNAL_TEXT = re.compile(rf"\b({_FOR_STAFF}|private?)\b", re.I)
# A private collection is no secret.
_INTERNAL_PLACE = re.compile(rf"\b({_FOR_STAFF})\b", re.I)
_INTERNAL_LABELS = dict.fromkeys(
    ("note", "abstract", "tableOfContents", "identifier", "accessCondition", "url"), _INTERNAL_TEXT
) | dict.fromkeys(
    ("location", "physicalLocation", "subLocation", "shelfLocator", "electronicLocator"),
    _INTERNAL_PLACE,
)


class PublicRecord(NamedTuple):
    mods: Node
    configured_items: tuple[Item, ...]
    """The visible copies of `copy_fields`."""


def public_record(record: Record, settings: SourceSettings) -> PublicRecord | None:
    """None if the record is suppressed."""
    if local_rules.is_suppressed(record, settings):
        return None
    root = parse(record.xml)
    items = _take_configured_copies(root, settings)
    mods = public_tree(root)
    if settings.suppress_locations:
        mods = _without_suppressed_places(mods, settings)
    return PublicRecord(mods, items)


def unhidden_tree(record: Record, settings: SourceSettings) -> etree._Element:
    """All that [[fields]] may name of a public record. What is hidden has been emptied."""
    root = parse(record.xml)
    hidden = [each for each in root.iterdescendants("{*}*") if _is_for_staff(each, _name(each))]
    for rule in settings.copy_fields:
        for element in paths.find(root, rule.tag):
            item = local_rules.configured_item(rule, paths.first_value_in(element), "")
            if local_rules.is_suppressed_place((item.library, item.location), settings):
                hidden.append(element)
    if settings.suppress_locations:
        hidden += _at_suppressed_places(root, settings)
    for element in hidden:
        element.clear(keep_tail=True)
    return root


def _at_suppressed_places(root: etree._Element, settings: SourceSettings) -> list[etree._Element]:
    """The locations and their parts of which the rules leave nothing."""
    visible = _without_suppressed_places(public_tree(root), settings)
    left = list(_descendants(visible))
    hidden = []
    for location in root.iter("{*}location"):
        if public_tree(location, "location") not in left:
            parts = [*location.iterfind("{*}holdingSimple/{*}copyInformation")]
            parts += [child for child in location if _name(child) != "holdingSimple"]
            is_gone = _has_suppressed(
                public_tree(location, "location"), "physicalLocation", settings
            )
            gone = [part for part in parts if public_tree(part, _name(part)) not in left]
            hidden += [location] if is_gone else gone
    return hidden


def _descendants(node: Node) -> Iterator[Node]:
    for child in node.children:
        yield child
        yield from _descendants(child)


def _name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]


def public_tree(element: etree._Element, name: str = "mods") -> Node:
    public = _PUBLIC_CHILDREN.get(name, [])
    children = []
    text = element.text or ""
    for child in element:
        child_name = str(child.tag).removeprefix(f"{{{NAMESPACE}}}")
        if child_name in public and _is_public(child, child_name):
            children.append(public_tree(child, child_name))
        elif not public and name != "accessCondition" and isinstance(child.tag, str):
            # Repositories leave markup such as <i> in titles and abstracts.
            text += "".join(child.itertext())
        text += child.tail or ""
    attributes = {key.rpartition("}")[2]: value for key, value in element.items()}
    return Node(name, attributes, unicodedata.normalize("NFC", text), children)


def _is_public(element: etree._Element, name: str) -> bool:
    if name == "note" and comparable(element.get("type", "")) not in NOTE_KINDS:
        return False
    return not _is_for_staff(element, name)


def _is_for_staff(element: etree._Element, name: str) -> bool:
    if element.get("shareable") == "no":
        return True
    internal = _INTERNAL_LABELS.get(name)
    labels = f"{element.get('type', '')} {element.get('displayLabel', '')}"
    return bool(internal and internal.search(labels))


def _take_configured_copies(root: etree._Element, settings: SourceSettings) -> tuple[Item, ...]:
    """An element that werkschau.toml describes is read by that description alone."""
    found = [(rule, each) for rule in settings.copy_fields for each in paths.find(root, rule.tag)]
    items = [
        local_rules.configured_item(rule, paths.first_value_in(element), paths.text_of(element))
        for rule, element in found
    ]
    for _, element in found:
        element.clear(keep_tail=True)
    return tuple(
        item
        for item in items
        if not is_blank(item)
        and not local_rules.is_suppressed_place((item.library, item.location), settings)
    )


def _without_suppressed_places(node: Node, settings: SourceSettings) -> Node:
    locations = node.all("location")
    named = [location for location in locations if location.all("physicalLocation")]
    # Some records give the library in one location and the shelfmark in the next.
    is_only_library_hidden = len(named) == 1 and _has_suppressed(
        named[0], "physicalLocation", settings
    )
    children = []
    for child in node.children:
        if child.name != "location":
            children.append(_without_suppressed_places(child, settings))
        elif is_only_library_hidden and (child.all("shelfLocator") or child.all("holdingSimple")):
            continue
        elif visible := _visible_part(child, settings):
            children.append(visible)
    return replace(node, children=children)


def _visible_part(location: Node, settings: SourceSettings) -> Node | None:
    if _has_suppressed(location, "physicalLocation", settings):
        return None
    copies = location.all("holdingSimple/copyInformation")
    hidden = [copy for copy in copies if _has_suppressed(copy, "subLocation", settings)]
    visible = [copy for copy in copies if copy not in hidden]
    if not hidden:
        return location
    # A copy without a shelfmark of its own has the location's first.
    hidden_marks, visible_marks = (
        {copy.first("shelfLocator") or location.first("shelfLocator") for copy in some}
        for some in (hidden, visible)
    )
    children = [
        replace(child, children=[copy for copy in child.children if copy not in hidden])
        for child in location.children
        if not (child.name == "shelfLocator" and child.text in hidden_marks - visible_marks)
    ]
    remains = replace(location, children=children)
    return remains if visible or remains.all("shelfLocator") else None


def _has_suppressed(node: Node, name: str, settings: SourceSettings) -> bool:
    places = [text for place in node.all(name) for text in (place.text, place.label)]
    return local_rules.is_suppressed_place([*places, ", ".join(node.texts(name))], settings)
