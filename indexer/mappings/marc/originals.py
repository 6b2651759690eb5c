"""The title of the original, from the notes and other fields in which it hides."""

import re

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.titles import further_title, variant_title
from indexer.model.description import Title
from indexer.vocabulary.data_files import read_rows

_PHRASE = "|".join(row[0] for row in read_rows(__file__, "original_title_phrases.txt"))
_LABEL = re.compile(rf"\W*(?:{_PHRASE})\W*", re.IGNORECASE)
# Older American and Swedish notes have no colon; there a capital or quotation mark shows the title.
_WITHOUT_COLON = "(?:A t|T)ranslation of(?: his| her| the author's)?|Original title,?|Orig:s titel"
_LEAD_IN = re.compile(rf"(?:^\W?|[.;-] )(?:(?i:{_PHRASE}) ?:+ *|(?:{_WITHOUT_COLON}) (?=[A-Z\"]))")
_END = re.compile(
    r"""\.?\ ?-- | \.\ -\  | \ /\  | \ <  # the next area, the author, or the language
    | \.\ (?=[^.]*(?::\ |,\ [c©]?\d{4}|\b(?i:transl|tradu|übers)))  # an imprint, or a new sentence
    | ,\ (?=\w*\.?\ ?\d{4}|publ|orig|first)  # when it appeared
    """,
    re.VERBOSE,
)
_QUOTED = re.compile(r'["„“«»]([^"„“”«»]+)["“”«»]')
_NO_TITLE = re.compile(
    r"\W*$|the (?:\d|original|author|first|second)|\d+(?:\.|st|nd|rd|th) (?:ed|Aufl)"
)


def original_titles(record: SortedRecord) -> tuple[list[Title], bool]:
    """The titles, and whether one note lists several, which are then those of several works."""
    titles = []
    lists_several = False
    for field in record["notes"] + record["594"]:
        if field.tag in ("500", "534", "546", "594"):
            in_note = _in_note(field)
            titles += in_note
            lists_several = lists_several or len(in_note) > 1
    for field in record["variants"]:
        if is_original_title(field):
            titles.append(variant_title(field, record.trim))
    for field in record["linking"]:
        if field.tag == "765":
            titles.append(_title(field.first("s") or field.first("t")))
    if not titles:
        return [], False
    return [title for title in dict.fromkeys(titles) if title.text], lists_several


def is_original_title(field: Field) -> bool:
    """Whether a 246 says so in $i."""
    label = field.first("i")
    return bool(label and _LABEL.fullmatch(label))


def _in_note(field: Field) -> list[Title]:
    if field.tag != "534":
        text = field.first("a")
    elif field.first("t") and _LABEL.fullmatch(field.first("p")):
        return [_title(field.first("t"))]
    else:
        text = " ".join(field.values("pt"))
    has_cue = ":" in text or "ranslation of" in text or "riginal title" in text
    lead_in = _LEAD_IN.search(text) if has_cue else None
    if not lead_in:
        return []
    rest = text[lead_in.end() :]
    if quoted := _QUOTED.match(rest):
        return [_title(quoted[1])]
    listed = _END.split(rest, maxsplit=1)[0].partition(" : ")[0]
    return [_title(title) for title in re.split(" ?; ", listed) if not _NO_TITLE.match(title)]


def _title(text: str) -> Title:
    text = text.partition(" / ")[0]
    # An odd quotation mark closes the note, not the title.
    return further_title(text.rstrip(' "') if text.count('"') % 2 else text, trim)
