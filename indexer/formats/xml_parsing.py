"""One record's XML as a tree, with nothing fetched and no entity expanded."""

import re
import threading

from lxml import etree

from indexer.errors import RecordError
from indexer.formats.limits import XML_DEPTH, XML_TOO_DEEP

Element = etree._Element

MODS = "http://www.loc.gov/mods/v3"
XLINK = "http://www.w3.org/1999/xlink"
_USUAL_NAMESPACES = {b"mods": MODS.encode(), b"xlink": XLINK.encode()}
_PREFIX = re.compile(rb"[<\s]([A-Za-z_][\w.-]{0,40}):[A-Za-z_]")
_DECLARATION = re.compile(rb"<\?xml\s[^<>]*>")
# libxml2 refuses a text of 10 MB unless it is also told to allow any depth.
_HUGE = 9_000_000
_TOO_DEEP = etree.XPath("boolean(" + "/".join("*" * (XML_DEPTH + 1)) + ")")


class _Parsers(threading.local):
    def __init__(self) -> None:
        self.plain, self.huge = (
            etree.XMLParser(
                resolve_entities=False,
                load_dtd=False,
                no_network=True,
                remove_comments=True,
                remove_pis=True,
                collect_ids=False,
                huge_tree=huge,
            )
            for huge in (False, True)
        )


_parsers = _Parsers()


def parse_fragment(raw: bytes, namespaces: bytes) -> Element:
    """Parse UTF-8 under the namespace declarations of its file, into an enclosing element."""
    try:
        return _parse(raw, namespaces, huge=len(raw) > _HUGE)
    except etree.XMLSyntaxError:
        pass
    # A record cut from its collection, or one under a damaged root, lacks its declarations.
    try:
        _parse(b"", namespaces, huge=False)
    except etree.XMLSyntaxError:
        namespaces = b""
    for prefix in sorted(set(_PREFIX.findall(raw)) - {b"xml", b"xmlns"})[:100]:
        if b" xmlns:%s=" % prefix not in namespaces:
            uri = _USUAL_NAMESPACES.get(prefix, b"urn:undeclared")
            namespaces += b' xmlns:%s="%s"' % (prefix, uri)
    try:
        return _parse(_DECLARATION.sub(b"", raw), namespaces, huge=True)
    except etree.XMLSyntaxError as error:
        raise RecordError(_reason(error)) from None


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def all_text(element: Element) -> str:
    return "".join(element.itertext()) if len(element) else element.text or ""


def _parse(raw: bytes, namespaces: bytes, huge: bool) -> Element:
    document = b"<file%s>%s</file>" % (namespaces, raw)
    root = etree.fromstring(document, _parsers.huge if huge else _parsers.plain)
    if huge and _TOO_DEEP(root):
        raise RecordError(XML_TOO_DEEP)
    return root


def _reason(error: etree.XMLSyntaxError) -> str:
    message = re.sub(r",? line \d+(, column \d+)?", "", str(error.msg)).strip()
    if "depth" in message:
        return XML_TOO_DEEP
    if "EntityRef" in message:
        return 'the record is not well-formed XML: it has a bare "&", which must be "&amp;"'
    if message.startswith("Entity"):
        return f"the record uses an entity, and no DTD is ever read ({message})"
    if message.endswith(" and file"):
        return "the record's XML breaks off before its end tag"
    return f"the record is not well-formed XML ({message})"
