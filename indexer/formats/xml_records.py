"""From a record's XML to its Record: takes off OAI-PMH and SRU, and picks the serialisation."""

import re
from collections.abc import Iterator
from io import BytesIO

from lxml import etree
from msgspec.structs import replace

from indexer.errors import RecordError
from indexer.formats import charsets, mabxml, marcxml, marcxml_plain, mets, mods
from indexer.formats.charsets.mending import nfc
from indexer.formats.chunk import Chunk, Context, Fault, ForeignRecordError, Form
from indexer.formats.record import Record
from indexer.formats.stream import Stream
from indexer.formats.xml_envelope import sru_diagnostic
from indexer.formats.xml_framing import split
from indexer.formats.xml_parsing import Element, local_name, parse_fragment
from indexer.formats.xml_wrappers import RECORD_START

_ENCODINGS = ("latin-1", "iso5426", "cp850", "marc8")
_DECLARED = re.compile(rb"""\s*<\?xml[^<>]*encoding\s*=\s*["']([\w.-]+)""")
_FIELD_ELEMENTS = {"leader", "controlfield", "datafield"}
_PAYLOADS = ("recordData", "metadata")
_PAYLOAD_IN_TEXT = re.compile(rb"recordData>|metadata(?:\s[^<>]*)?>\s*(?:&lt;|<!\[CDATA)")
_FOREIGN = {"dc": "Dublin Core", "RDF": "RDF", "lido": "LIDO", "ead": "EAD", "TEI": "TEI"}
_IDS = [
    re.compile(rb"""(?:tag|nr)=["']001["'][^<>]*>\s*(?:<[\w:]*subfield[^<>]*>)?([^<>]+)</"""),
    re.compile(rb"<[\w:]*recordIdentifier\b[^<>]*>([^<>]+)</"),
]
_RELATED_ITEM = re.compile(rb"<[\w:]*relatedItem\b.*?(?:</[\w:]*relatedItem>|\Z)", re.DOTALL)
_COPIED_ID = re.compile(rb"""<[^<>]*ind2=["']2["'][^<>]*>""")


def declared_encoding(head: bytes) -> str | None:
    """The declared codec, unless it is one that files claim without meaning it."""
    if not (match := _DECLARED.match(head)):
        return None
    name = match[1].decode()
    try:
        known = charsets.check_encoding(name)
    except ValueError:
        try:
            is_text = b"<a>".decode(name) == "<a>" and bool(b"\xe4".decode(name, "replace"))
        except (LookupError, ValueError):
            return None
        return name if is_text and "ascii" not in name.lower() else None
    return None if known.startswith("utf") else known


def parse(raw: bytes, chunk: Chunk) -> Iterator[Record | Fault]:
    declared = chunk.likely_encoding
    text, clean = charsets.decode(raw, chunk, (declared,) if declared else _ENCODINGS)
    if not clean:
        yield charsets.UNDECODABLE
    if record := marcxml_plain.read(raw, text):
        yield record
    else:
        yield from _records_in(parse_fragment(text.encode(), chunk.context))


def salvage_id(raw: bytes) -> str | None:
    own = _COPIED_ID.sub(b"", _RELATED_ITEM.sub(b"", raw[: 1 << 20]))
    for pattern in _IDS:
        if match := pattern.search(own):
            return match[1].decode(errors="replace").strip() or None
    return None


def _records_in(parent: Element) -> list[Record | Fault]:
    records = list(_find(parent))
    if records:
        return records
    inner = next(parent.iterfind(".//{*}metadata/*"), None)
    if inner is None:
        inner = next(parent.iterfind(".//{*}recordData/*"), None)
    if inner is not None and local_name(inner) == "diagnostic":
        said = sru_diagnostic(etree.tostring(inner))
        raise RecordError(f"the SRU server sent an error in place of this record ({said})")
    if inner is None and len(parent) and len(parent[0]) and parent.find("*/{*}header") is None:
        inner = parent[0][0]
    if inner is None:
        raise RecordError("the record is empty")
    what = _FOREIGN.get(local_name(inner)) or f"XML with <{local_name(inner)}>"
    raise ForeignRecordError(f"this is {what}, not MAB2, MARC 21 or MODS")


def _find(parent: Element) -> Iterator[Record | Fault]:
    for element in parent:
        name = local_name(element)
        if name == "datensatz":
            yield mabxml.read(element)
        elif name == "mods":
            yield mods.read(element)
        elif name == "mets":
            yield from mets.read(element)
        elif name == "record" and any(local_name(child) in _FIELD_ELEMENTS for child in element):
            yield marcxml.read(element)
        elif name == "record" and (header := element.find("{*}header")) is not None:
            yield from _harvested(element, header)
        elif name in _PAYLOADS and not len(element):
            yield from _unpacked((element.text or "").strip().encode())
        elif name not in ("about", "extraRecordData"):
            yield from _find(element)


def _unpacked(packed: bytes) -> Iterator[Record | Fault]:
    """SRU's string packing, which has no use for a second level."""
    if b"<" not in packed or _PAYLOAD_IN_TEXT.search(packed):
        return
    chunk = Chunk("", "", 1, (), 0)
    pieces = list(split(Stream(BytesIO(packed).read), chunk)) if RECORD_START.search(packed) else []
    if sum(not isinstance(piece, Context) for piece in pieces) < 2:
        yield from _find(parse_fragment(packed, b""))
        return
    namespaces = b""
    for piece in pieces:
        if isinstance(piece, Context):
            namespaces = piece.value
        elif isinstance(piece, Fault) and piece.scope != "file":
            yield piece
        elif isinstance(piece, bytes):
            try:
                yield from _records_in(parse_fragment(piece, namespaces))
            except RecordError as error:
                yield Fault(str(error), raw=piece)


def _harvested(element: Element, header: Element) -> Iterator[Record | Fault]:
    oai_id = nfc(header.findtext("{*}identifier", "").strip())
    deleted = header.get("status") == "deleted"
    try:
        records = list(_find(element))
    except RecordError:
        if not deleted:
            raise
        records = []
    if deleted and not records:
        records = [Record("marc")]
    for record in records:
        is_record = isinstance(record, Record)
        yield replace(record, oai_id=oai_id, oai_deleted=deleted) if is_record else record


FORM = Form("xml", split, parse, salvage_id)
