"""MABxml, the German national library's XML form of MAB2."""

from indexer.errors import RecordError
from indexer.formats.charsets.mending import normalised
from indexer.formats.chunk import ForeignRecordError
from indexer.formats.mab_fields import made_up_leader
from indexer.formats.mistakes import SISIS
from indexer.formats.record import SUBFIELD, Field, Record
from indexer.formats.xml_parsing import Element, local_name


def read(element: Element) -> Record:
    fields = [
        Field(
            child.get("nr", ""),
            child.get("ind", "")[:1] or " ",
            normalised(_content(child) if len(child) else child.text or ""),
        )
        for child in element.iterchildren("{*}feld")
    ]
    if not fields:
        raise RecordError("the record has no fields")
    if all(len(field.tag) == 4 for field in fields):
        raise ForeignRecordError(SISIS)
    if not all(field.tag for field in fields):
        raise RecordError("a field of the record has no number")
    leader = made_up_leader(element.get("status", ""), element.get("typ", ""))
    return Record("mab", leader, tuple(fields))


def _content(element: Element) -> str:
    text = element.text or ""
    for child in element:
        name, inner, tail = local_name(child), _content(child), child.tail or ""
        if name == "uf":
            # Indentation around subfields is not data.
            text = (text if text.strip() else "") + SUBFIELD + (child.get("code") or " ")[0] + inner
            text += tail if tail.strip() else ""
        elif name == "ns":
            text = (text if text.strip() else "") + f"\x98{inner}\x9c{tail}"
        elif name == "tf":
            text += "‡" + tail
        else:
            text += inner + tail
    return text
