"""A `mods` element as a tree of its public parts. Nothing else of it is mapped or shown."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from lxml import etree

from indexer.errors import RecordError
from indexer.vocabulary.data_files import read_groups
from indexer.vocabulary.mods_terms import NAMESPACE, NOTE_KINDS, comparable
from indexer.vocabulary.text import clean

_PUBLIC_CHILDREN = read_groups(__file__, "public_elements.tsv")
_INTERNAL = re.compile(r"\b(intern(al|e[mnrs]?)?|private?|staff|non-?public|admin)\b", re.I)


@dataclass(frozen=True, slots=True)
class Node:
    name: str
    attributes: dict[str, str]
    raw_text: str
    children: list[Node]

    @property
    def text(self) -> str:
        return clean(self.raw_text)

    @property
    def type(self) -> str:
        return self.get("type")

    @property
    def label(self) -> str:
        return self.get("displayLabel")

    def get(self, attribute: str) -> str:
        return clean(self.attributes.get(attribute, ""))

    def all(self, path: str) -> list[Node]:
        """The nodes at a path of direct children: a relatedItem's titles are not the record's."""
        nodes = [self]
        for name in path.split("/"):
            nodes = [child for node in nodes for child in node.children if child.name == name]
        return nodes

    def texts(self, path: str, type: str | None = None) -> list[str]:
        texts = (node.text for node in self.all(path) if type is None or node.type == type)
        return list(dict.fromkeys(filter(None, texts)))

    def first(self, path: str, type: str | None = None) -> str:
        return next(iter(self.texts(path, type)), "")


def parse(xml: str) -> etree._Element:
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        huge_tree=True,
    )
    try:
        return etree.fromstring(xml.encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        raise RecordError(f"the MODS record is not well-formed XML: {error}") from error


def public_tree(xml: str) -> Node:
    return _node(parse(xml), "mods")


def _node(element: etree._Element, name: str) -> Node:
    public = _PUBLIC_CHILDREN.get(name, [])
    children = []
    text = element.text or ""
    for child in element:
        child_name = str(child.tag).removeprefix(f"{{{NAMESPACE}}}")
        if child_name in public and _is_public(child, child_name):
            children.append(_node(child, child_name))
        elif not public and name != "accessCondition" and isinstance(child.tag, str):
            # Repositories leave markup such as <i> in titles and abstracts.
            text += "".join(child.itertext())
        text += child.tail or ""
    attributes = {key.rpartition("}")[2]: value for key, value in element.items()}
    return Node(name, attributes, unicodedata.normalize("NFC", text), children)


def _is_public(element: etree._Element, name: str) -> bool:
    if element.get("shareable") == "no":
        return False
    kind = element.get("type", "")
    if name == "note" and comparable(kind) not in NOTE_KINDS:
        return False
    if name in ("note", "abstract", "identifier", "accessCondition"):
        return not _INTERNAL.search(f"{kind} {element.get('displayLabel', '')}")
    return True
