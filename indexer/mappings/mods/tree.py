"""A `mods` element as a tree that is easy to ask."""

from __future__ import annotations

from dataclasses import dataclass

from lxml import etree

from indexer.errors import RecordError
from indexer.vocabulary.entities import resolved
from indexer.vocabulary.text import clean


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


def alternatives(nodes: list[Node]) -> list[list[Node]]:
    """Each node with those that say the same in another script or language."""
    groups: dict[str | int, list[Node]] = {}
    for index, node in enumerate(nodes):
        is_empty = not any(child.text or child.children for child in node.children)
        groups.setdefault(index if is_empty else node.get("altRepGroup") or index, []).append(node)
    return list(groups.values())


def with_references_resolved(node: Node) -> Node:
    """For text that was escaped twice. Ids stay as they are, since links name them so."""
    if node.name == "recordInfo":
        return node
    children = list(map(with_references_resolved, node.children))
    return Node(node.name, node.attributes, resolved(node.raw_text), children)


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
