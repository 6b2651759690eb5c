"""The titles in a contents note (505), where they are works: mostly they are only chapters."""

import re

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.headings import TITLE_MARK
from indexer.mappings.marc.titles import further_title
from indexer.model.description import Agent, WorkReference
from indexer.vocabulary.text import folded_words

_SEPARATOR = re.compile(r"\s*--\s*| ; |\.\s?- ")
_LEAD_IN = re.compile(r"^[^:]{0,25}(?:ontents|ontiene|nthält|nth\.|ontient|nhalt)\s?:\s*")
_NUMBERING = re.compile(r"^\s*\[?(?:[A-Za-z]{1,4}\.? ?)?\d+(?:\][.:]?|[.:)])(?: |$)")
_WORD = re.compile(r"[^\W\d_]{2}")
_MUSIC = "cdj"
_LITERARY_FORMS = "1dfjp"


def works_in_contents(
    record: SortedRecord, is_collection: bool, main: Agent | None
) -> list[WorkReference]:
    """For a record without a uniform title: under one, the contents are that work's parts."""
    found = []
    for field in record["notes"]:
        if field.tag == "505":
            for text, statement in _entries(field, record, is_collection):
                title = further_title(_NUMBERING.sub("", text).rstrip(" -"), record.trim)
                if _WORD.search(title.text):
                    found.append(WorkReference(title, author_in(statement, main)))
    return found if len(found) > 1 else []


def _entries(field: Field, record: SortedRecord, is_collection: bool) -> list[tuple[str, str]]:
    """Each title with its statement of responsibility."""
    if TITLE_MARK not in field.content:
        listed = _SEPARATOR.split(_LEAD_IN.sub("", field.first("a"))) if is_collection else []
        return [entry.partition(" / ")[::2] for entry in listed]
    if record.leader[6] in _MUSIC:
        # The tracks of one opera need no composer beside each.
        holds_works = SUBFIELD + "r" in field.content
    else:
        holds_works = record.leader[6] == "a" and record.fixed[33] in _LITERARY_FORMS
    if not (is_collection or holds_works):
        return []
    entries = [Field(field.tag, "", entry) for entry in field.content.split(TITLE_MARK)[1:]]
    return [(entry.plain_text(), entry.first("r")) for entry in entries]


def author_in(statement: str, main: Agent | None) -> Agent | None:
    """The main entry, unless the statement beside a title names somebody else."""
    if main is None or not statement:
        return main
    surname = folded_words(main.name.partition(",")[0])
    return main if set(surname) <= set(folded_words(statement)) else None
