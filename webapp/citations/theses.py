"""The degree and the university of a thesis, from its note."""

import re
from typing import NamedTuple

from indexer.model.description import Description
from indexer.vocabulary.data_files import read_groups
from webapp.i18n import translations

DEGREES = {
    "habilitation": "Habilitation thesis",
    "master": "Master’s thesis",
    "bachelor": "Bachelor’s thesis",
    "diploma": "Diploma thesis",
    "doctoral": "Doctoral dissertation",
    "thesis": "Thesis",
}
_WORDS = {
    name: re.compile("|".join(patterns), re.IGNORECASE)
    for name, patterns in read_groups(__file__, "thesis_words.tsv").items()
}
_ANY_DEGREE = re.compile("|".join(_WORDS[degree].pattern for degree in DEGREES), re.IGNORECASE)
_DEGREE_IN_PARENTHESES = re.compile(r"^[^,(]*\([^()]*\)\s*(?:--?|[–—])")
_YEAR = re.compile(r"\[?\b\d{4}(?:[/-]\d{2,4})?\b\]?\.?")
_BETWEEN_PARTS = re.compile(r", | ?-- ?|[–—]")
_LONGEST_KIND_OF_SCHOOL = 3


class Thesis(NamedTuple):
    degree: str
    school: str

    def kind(self, locale: str) -> str:
        return translations(locale).pgettext("degree", DEGREES[self.degree])


def thesis_of(description: Description, publishers: tuple[str, ...]) -> Thesis | None:
    """None also for one that a publisher has brought out: all styles cite that as a book."""
    book = description.manifestation
    notes = [note.text for note in book.notes if note.kind == "thesis"]
    note = next((n for n in notes if _ANY_DEGREE.search(n) or _WORDS["school"].search(n)), "")
    if book.publication_type != "thesis" or (notes and not note):
        return None
    has_isbn = any(number.scheme == "isbn" for number in book.identifiers)
    if any(map(_is_in_the_trade, publishers)) and (has_isbn or _WORDS["reworked"].search(note)):
        return None
    stated = (_WORDS["no_school"].sub("", note), *description.work.genres)
    degree = next((d for d in DEGREES for text in stated if _WORDS[d].search(text)), "thesis")
    granting = (a.name for a in description.agents if "dgg" in a.roles and a.kind == "body")
    return Thesis(degree, next(granting, "") or _school(stated[0]))


def _is_in_the_trade(publisher: str) -> bool:
    is_own = _WORDS["school"].search(publisher) or _WORDS["own_imprint"].search(publisher)
    return not is_own or bool(_WORDS["trade"].search(publisher))


def _school(note: str) -> str:
    """What is left of the note without its lead-in, degree and year."""
    if _WORDS["reworked"].search(note.partition(":")[0]):
        note = note.partition(":")[2] or _WORDS["reworked"].sub("", note)
    # Whatever follows the year is a remark.
    stated = (text for text in _YEAR.split(_DEGREE_IN_PARENTHESES.sub("", note)) if text.strip())
    pieces = _BETWEEN_PARTS.split(next(stated, ""))
    parts = [part for piece in pieces if (part := _without_degree(piece))]
    place = next((n for n, part in enumerate(parts) if _WORDS["school"].search(part)), None)
    if place is None:
        return parts[0] if parts else ""
    school, town = parts[place], ", ".join(parts[:place])
    if not town:
        return ", ".join(parts)
    # German rules had the town first: "Berlin, Techn. Univ."
    is_bare = " of " not in school and len(school.split()) <= _LONGEST_KIND_OF_SCHOOL
    return f"{school} {town}" if is_bare and parts[0] not in school else school


def _without_degree(piece: str) -> str:
    """In "Theol. Diss." the rest only qualifies the degree."""
    before, *after = _ANY_DEGREE.split(piece)
    kept = (
        piece if not after else before if _WORDS["school"].search(before) else after[-1].lstrip(")")
    )
    return kept.strip(" :;-,").removeprefix(". ") if any(map(str.isupper, kept)) else ""
