"""Notes (501 to 525), each with the lead-in phrase that Aleph keeps in $p."""

from typing import cast

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.mab.fields import Elements, join, readable, subfield, text
from indexer.model.description import Note, NoteKind


def read_notes(elements: Elements) -> list[Note]:
    fields = [
        (field, cast(NoteKind, element.removeprefix("note.")))
        for element, members in elements.items()
        if members and element.startswith("note.")
        for field in members
    ]
    fields += [(field, "general") for field in elements["added_work"]]
    fields.sort(key=lambda pair: pair[0].tag)
    return [Note(statement, kind) for field, kind in fields if (statement := note_text(field))]


def note_text(field: Field) -> str:
    if SUBFIELD not in field.content:
        return text(field)
    if field.tag == "651":
        return with_lead_in(text(field), subfield(field, "b"))
    statement = text(field)
    if field.tag == "520":
        statement = readable(join(", ", statement, *field.values("bcd")))
    elif field.tag == "654":
        statement = readable(join(" ; ", *field.values("abcd")))
    elif field.first("t"):
        titles = (f" / {v}" if c == "r" else f" ; {v}" for c, v in field.subfields() if c in "tr")
        statement = readable(statement + "".join(titles)).removeprefix("; ")
    return with_lead_in(subfield(field, "p"), statement)


def with_lead_in(phrase: str, statement: str) -> str:
    return join(": ", phrase.strip(" :|"), statement)
