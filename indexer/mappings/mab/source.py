"""The source view: the public record, as MAB2 prints it."""

import re

from indexer.formats.record import Field, Record
from indexer.mappings.mab.fields import Use
from indexer.mappings.mab.public import public_record
from indexer.mappings.outcomes import SourceLine
from indexer.settings import SourceSettings

# The invisible non-sort markers, as MAB2 prints them.
_VISIBLE = str.maketrans("\x88\x89\x98\x9c", "¬¬¬¬")
_CONTROL_CHARACTERS = re.compile("[\x00-\x1f\x7f-\x9f]")


def source_view(record: Record, settings: SourceSettings) -> list[SourceLine]:
    if not (public := public_record(record, settings)):
        return []
    lines = [SourceLine("###", "", _printable(record.leader))] if record.leader else []
    for field, use in public.fields:
        if content := _content(field, use):
            lines.append(SourceLine(field.tag, field.indicators, _printable(content)))
    for field, use in (each for local in public.local_records for each in local):
        if content := _content(field, use):
            lines.append(SourceLine("LOK", " ", _printable(field.tag + field.indicators + content)))
    return lines


def _content(field: Field, use: Use) -> str:
    shown = [
        f"${code} {value}" for code, value in field.subfields() if code in use.public_subfields
    ]
    return " ".join(filter(None, [field.plain_text(), *shown]))


def _printable(content: str) -> str:
    return _CONTROL_CHARACTERS.sub(" ", content.translate(_VISIBLE))
