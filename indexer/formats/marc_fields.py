"""What all serialisations of MARC share: fields, and the formats that only look like MARC 21."""

import re
from collections.abc import Sequence

from indexer.errors import RecordError
from indexer.formats.chunk import ForeignRecordError
from indexer.formats.mistakes import PICA, UNIMARC
from indexer.formats.record import SUBFIELD, Field, Record

_BLANKS = {"": " ", "#": " ", "\\": " ", "^": " "}
_PICA_TAG = re.compile(r"\d{3}[A-Z@]")
_UNIMARC_CODED_DATA = re.compile(r"[\d |-]{8}[a-u|][\d |u?#-]{8}")


def indicator(value: str) -> str:
    return _BLANKS.get(value) or value[0]


def field_from_text(tag: str, text: str) -> Field:
    """A field from its indicators and content, however many indicators there really are."""
    if SUBFIELD not in text and (tag < "010" or not tag.isdigit()):
        return Field(tag, "", text)
    head, mark, subfields = text.partition(SUBFIELD)
    return Field(tag, indicator(head[:1]) + indicator(head[1:2]), head[2:] + mark + subfields)


def marc_record(leader: str, fields: Sequence[Field]) -> Record:
    for field in fields:
        if field.tag in ("008", "245"):
            break
    else:
        _refuse_lookalikes(fields)
    return Record("marc", leader, tuple(fields))


def _refuse_lookalikes(fields: Sequence[Field]) -> None:
    if not fields:
        raise RecordError("the record has no fields")
    if any(_PICA_TAG.match(field.tag) for field in fields):
        raise ForeignRecordError(PICA)
    for field in fields:
        if field.tag == "200" or (
            field.tag == "100" and _UNIMARC_CODED_DATA.match(field.first("a"))
        ):
            raise ForeignRecordError(UNIMARC)
