"""MODS, which is kept as XML: one `mods` element that stands on its own."""

import unicodedata
from copy import deepcopy

from lxml import etree

from indexer.formats.record import Record
from indexer.formats.xml_parsing import MODS, Element, local_name


def read(element: Element) -> Record:
    return as_record(detached(element))


def detached(element: Element) -> Element:
    """A copy in the MODS namespace, which files that are typed by hand often leave out."""
    copy = deepcopy(element)
    namespace = etree.QName(copy).namespace
    if namespace != MODS:
        root = etree.Element(f"{{{MODS}}}mods", dict(copy.attrib), nsmap={"mods": MODS})
        root.extend(copy)
        for inner in list(root.iter(f"{{{namespace or ''}}}*")):
            inner.tag = f"{{{MODS}}}{local_name(inner)}"
        return root
    return copy


def as_record(element: Element) -> Record:
    # Unused declarations come from the wrapper, and would make an unchanged record look new.
    etree.cleanup_namespaces(element)
    xml = etree.tostring(element, encoding="unicode", with_tail=False)
    if not unicodedata.is_normalized("NFC", xml):
        # U+0338 would merge with the ">" before it.
        xml = unicodedata.normalize("NFC", xml.replace(">\u0338", ">&#x338;"))
    return Record("mods", xml=xml)
