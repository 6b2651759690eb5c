"""Notes (5XX) and the abstract."""

import re
from functools import lru_cache

from indexer.formats.record import Field
from indexer.mappings.marc.fields import PUBLIC_SUBFIELDS, SortedRecord, Trim
from indexer.model.description import Note, NoteKind
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.text import clean

_KINDS: dict[str, NoteKind] = {
    "310": "frequency", "502": "thesis", "505": "contents", "508": "performers",
    "511": "performers", "546": "language", "555": "indexes", "588": "source",
}  # fmt: skip
_LEAD_INS = {(tag, code): words for tag, code, *words in read_rows(__file__, "note_lead_ins.tsv")}
_TAGS_WITH_LEAD_INS = frozenset(tag for tag, _ in _LEAD_INS)
_HAS_A_LEAD_IN = re.compile(
    r"(?:[^\W\d]+ ){0,3}(?:cast|audience|level|ages?|grades?|awards?|consulted|zielgruppe)\b"
    r"|description based|source of description",
    re.IGNORECASE,
)
_PADDED_AGES = re.compile(r"^0{1,2}(\d+)-0{0,2}(\d*)\.?$")
_CONTENT_ADVICE = "4"
_PUNCTUATED = tuple(".,:;/-=")


def notes(record: SortedRecord) -> tuple[Note, ...]:
    if not (record["notes"] or record["520"]):
        return ()
    advice = [field for field in record["520"] if field.indicators[:1] == _CONTENT_ADVICE]
    found = [_note(field, record.trim, record.is_german) for field in record["notes"] + advice]
    return tuple(dict.fromkeys(filter(None, found)))


# Most notes are set phrases.
@lru_cache(maxsize=1024)
def _note(field: Field, trim: Trim, is_german: bool) -> Note | None:
    if text := trim(field.first("a") if field.tag == "520" else _text(field)):
        return Note(_introduced(text, field, is_german), _KINDS.get(field.tag, "general"))
    return None


def _introduced(text: str, field: Field, is_german: bool) -> str:
    """The first indicator stands for words that the cataloguer has left out."""
    if field.tag not in _TAGS_WITH_LEAD_INS:
        return text
    if field.tag == "521":
        text = _PADDED_AGES.sub(r"\1-\2", text)
    lead_ins = _LEAD_INS.get((field.tag, field.indicators[:1].strip() or "_"))
    if field.tag == "521" and not (lead_ins or any(map(str.isalpha, text))):
        lead_ins = _LEAD_INS["521", "_"]
    if not lead_ins or _HAS_A_LEAD_IN.match(text):
        return text
    return f"{lead_ins[is_german]}: {text}"


def _text(field: Field) -> str:
    text = previous = ""
    for code, value in field.subfields(PUBLIC_SUBFIELDS[field.tag]):
        if not (value := value.strip()):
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
    if not record["520"]:
        return ""
    fields = [field for field in record["520"] if field.indicators[:1] != _CONTENT_ADVICE]
    summaries = [clean(" ".join(field.values("ab"))) for field in fields]
    return " ".join(dict.fromkeys(filter(None, summaries)))
