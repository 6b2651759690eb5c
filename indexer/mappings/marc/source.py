"""The source view: a record's public fields with their public subfields."""

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings.marc import links
from indexer.mappings.marc.fields import PUBLIC_SUBFIELDS, SortedRecord, is_private
from indexer.mappings.marc.inventory import COPY_GROUPS, is_withdrawn, visible_copies
from indexer.mappings.outcomes import SourceLine
from indexer.settings import SourceSettings
from indexer.vocabulary.text import clean


def source_view(record: Record, settings: SourceSettings) -> list[SourceLine]:
    fields = SortedRecord(record)
    if is_withdrawn(fields):
        return []
    # A field of a copy is public only as part of a copy that readers may see.
    of_copies = {field: "" for group in COPY_GROUPS for field in fields[group]}
    for copy in visible_copies(fields, settings):
        of_copies.update(copy.fields)
    lines = [SourceLine("LDR", "", _printable(record.leader))]
    for field in record.fields:
        codes = of_copies[field] if field in of_copies else _public_subfields(field)
        if text := codes and _text(field, codes):
            lines.append(SourceLine(field.tag, _printable(field.indicators), text))
    return lines


def _public_subfields(field: Field) -> str:
    if field.tag == "880":
        stands_for = Field(field.first("6")[:3], field.indicators, field.content)
        is_description = "100" <= stands_for.tag < "850"
        codes = _public_subfields(stands_for) if is_description else ""
        return codes and codes + "6"
    if is_private(field) or (field.tag in ("856", "POR", "AVE") and links.is_hidden(field)):
        return ""
    return PUBLIC_SUBFIELDS.get(field.tag, "")


def _text(field: Field, codes: str) -> str:
    if SUBFIELD not in field.content:
        return _printable(field.content) if field.tag < "010" else ""
    shown = [(code, clean(value)) for code, value in field.subfields() if code in codes]
    return " ".join(f"${code} {value}" for code, value in shown if value)


def _printable(text: str) -> str:
    """Blanks stay, as positions count in the leader and the control fields."""
    return "".join(character if character.isprintable() else " " for character in text)
