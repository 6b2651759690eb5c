"""Notes (5XX) and the abstract."""

from indexer.formats.record import Field
from indexer.mappings.marc.fields import PUBLIC_SUBFIELDS, SortedRecord
from indexer.model.description import Note, NoteKind
from indexer.vocabulary.text import clean

_KINDS: dict[str, NoteKind] = {
    "310": "frequency", "502": "thesis", "505": "contents", "508": "performers",
    "511": "performers", "546": "language", "555": "indexes", "588": "source",
}  # fmt: skip
_PUNCTUATED = tuple(".,:;/-=")


def notes(record: SortedRecord) -> tuple[Note, ...]:
    found = [
        Note(text, _KINDS.get(field.tag, "general"))
        for field in record["notes"]
        if (text := record.trim(_text(field)))
    ]
    return tuple(dict.fromkeys(found))


def _text(field: Field) -> str:
    public = PUBLIC_SUBFIELDS[field.tag]
    text = previous = ""
    for code, value in field.subfields():
        if code not in public or not (value := value.strip()):
            continue
        text += _sign(text, field.tag, previous, code) + value if text else value
        previous = code
    return text.rstrip(" -") if field.tag == "505" else text


def _sign(text: str, tag: str, previous: str, code: str) -> str:
    """What ISBD puts before a subfield, unless the record has put it there."""
    if tag != "505":
        return " " if text.endswith(_PUNCTUATED) else ": " if previous in "3p" else ", "
    if text.endswith(("-", "/", ";", ":", ",")) or "g" in (previous, code):
        return " "
    return " / " if code == "r" else " -- "


def abstract(record: SortedRecord) -> str:
    summaries = [clean(" ".join(field.values("ab"))) for field in record["520"]]
    return " ".join(dict.fromkeys(filter(None, summaries)))
