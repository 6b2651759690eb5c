"""The source view: a record's public fields, and of those the public subfields."""

import re

from indexer.formats.record import Field, Record
from indexer.mappings.mab.fields import (
    ALEPH_LOCAL_FIELDS,
    LOCAL_FIELDS,
    TITLE_FIELDS,
    Use,
    is_internal_remark,
    is_serial_holding,
    unwrap_local,
)
from indexer.mappings.mab.identity import LOCAL_TYPES, type_code
from indexer.mappings.outcomes import SourceLine
from indexer.settings import SourceSettings

# The invisible non-sort markers, as MAB2 prints them.
_VISIBLE = str.maketrans("\x88\x89\x98\x9c", "¬¬¬¬")
_CONTROL_CHARACTERS = re.compile("[\x00-\x1f\x7f-\x9f]")


def source_view(record: Record, settings: SourceSettings) -> list[SourceLine]:
    is_local = type_code(record) in LOCAL_TYPES
    lines = [SourceLine("###", "", _printable(record.leader))] if record.leader else []
    for field in record.fields:
        shown = unwrap_local(field) if field.tag == "LOK" else field
        use = _local_use(shown) if is_local or field.tag == "LOK" else _title_use(field)
        if use and (content := _public_content(shown, use)):
            if shown is not field:
                content = shown.tag + shown.indicators + content
            lines.append(SourceLine(field.tag, field.indicators, _printable(content)))
    return lines


def _local_use(field: Field) -> Use | None:
    return None if is_internal_remark(field) else LOCAL_FIELDS.get(field.tag)


def _title_use(field: Field) -> Use | None:
    if field.indicators[1:] == "9" or (field.tag == "200" and is_serial_holding(field)):
        return ALEPH_LOCAL_FIELDS.get(field.tag)
    return TITLE_FIELDS.get(field.tag)


def _public_content(field: Field, use: Use) -> str:
    public = [
        f"${code} {value}" for code, value in field.subfields() if code in use.public_subfields
    ]
    return " ".join(filter(None, [field.plain_text(), *public]))


def _printable(content: str) -> str:
    return _CONTROL_CHARACTERS.sub(" ", content.translate(_VISIBLE))
