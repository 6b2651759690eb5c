"""The source view: the public record as MARC prints it, with its copies last."""

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings.marc.fields import CONSULTED_SUBFIELDS
from indexer.mappings.marc.public import public_record
from indexer.mappings.outcomes import SourceLine
from indexer.mappings.subfields import only
from indexer.settings import SourceSettings
from indexer.vocabulary.text import clean


def source_view(record: Record, settings: SourceSettings) -> list[SourceLine]:
    if not (public := public_record(record, settings)):
        return []
    lines = [SourceLine("LDR", "", _printable(record.leader))]
    of_copies = {id(field): codes for copy in public.copies for field, codes in copy.fields}
    copies = [
        only(field, of_copies[id(field)]) for field in record.fields if id(field) in of_copies
    ]
    for field in public.fields + copies:
        subfields = _subfields(field)
        text = " ".join(f"${code} {value}" for code, value in subfields)
        if SUBFIELD not in field.content and field.tag < "010":
            text = _printable(field.content)
        if text:
            lines.append(SourceLine(field.tag, _printable(field.indicators), text, subfields))
    return lines


def _subfields(field: Field) -> tuple[tuple[str, str], ...]:
    tag = field.first("6")[:3] if field.tag == "880" else field.tag
    consulted = CONSULTED_SUBFIELDS.get(tag, "")
    shown = [(code, clean(value)) for code, value in field.subfields() if code not in consulted]
    return tuple(pair for pair in shown if pair[1])


def _printable(text: str) -> str:
    """Blanks stay, as positions count in the leader and the control fields."""
    return "".join(character if character.isprintable() else " " for character in text)
