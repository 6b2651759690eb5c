"""The title statement (245), and how any title is read from its subfields."""

import re
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc.fields import Trim, first_values
from indexer.mappings.marc.punctuation import balanced, trim_separators, unwrapped
from indexer.model.description import Title, join_sentences
from indexer.vocabulary.text import folded_words, with_filing

Part = tuple[str, str]
"""The code, n or p, and the text of a part's number or name."""

_PUNCTUATION = " :;=,"
_BY = re.compile(r"\[?(?:by|von|par|edited|ed\.|[Hh]rsg\.|[Hh]erausgegeben)\W")
_NO_NUMBER = ("[...]", "...", "")
_NUMBER_WITH_STOP = re.compile(r"[\d\])]\.$")
_DESIGNATION = re.compile(r"\s*\[([^\]]*)\]?(.*)", re.DOTALL)
_CONJUNCTION = re.compile(r"^(\x98|<<)?(?:and|und|et|y|&|seguido de|suivi de|followed by),? ")


class TitleStatement(Struct, frozen=True):
    title: Title | None
    """Without the parts."""
    parts: list[Part]
    last_part: Title | None
    """The name of the last part, with its own subtitle."""
    responsibility: str
    material: str
    parallel: list[Title]
    several: list[Title]
    """The titles of the works on a title page that has no title for them all."""

    def whole_title(self) -> Title | None:
        if not self.parts:
            return self.title
        title = with_parts(self.title or Title(""), self.parts)
        if not title.text:
            title = Title(title.with_parts)
        subtitles = (title.subtitle, self.last_part.subtitle if self.last_part else "")
        return replace(title, subtitle=" : ".join(filter(None, subtitles)))


def make_title(text: str, trim: Trim, non_filing: str = "", subtitle: str = "") -> Title:
    """A title whose non-sort words are marked in the text or counted by an indicator."""
    shown, filing = with_filing(text)
    shown = balanced(trim(shown))
    if filing:
        filing = balanced(trim(filing))
    elif "1" <= non_filing <= "9":
        filing = _after_non_filing(shown, int(non_filing))
    return Title(shown, filing, subtitle)


def _after_non_filing(text: str, count: int) -> str:
    # MARC counts a diacritic as a character, and many a count is simply wrong.
    for length in (count, count - 1):
        if 0 < length < len(text) and not text[length - 1].isalnum():
            return text[length:].lstrip()
    return ""


def with_parts(title: Title, parts: list[Part]) -> Title:
    """The numbers before the first name are the title's number; all the rest is its part."""
    numbers: list[str] = []
    rest, previous = "", ""
    for code, text in parts:
        if code == "n" and not rest:
            numbers.append(text)
        elif previous == "n" and rest:
            rest += ", " + text
        else:
            rest = join_sentences(rest, text)
        previous = code
    return replace(title, number=", ".join(numbers), part=rest)


def part_number(text: str, trim: Trim) -> str:
    """Even records without ISBD punctuation close a number with a full stop."""
    number = trim(text)
    number = number[:-1] if _NUMBER_WITH_STOP.search(number) else number
    return "" if number in _NO_NUMBER else balanced(number)


def title_statement(field: Field, trim: Trim, names: Sequence[Field] = ()) -> TitleStatement:
    proper = remainder = material = part_name = part_subtitle = previous = ""
    parts: list[Part] = []
    statements = []
    for code, value in field.subfields():
        if code in "ak" and not proper:
            proper = value
        elif code == "c":
            statements.append(trim(value))
        elif code in "np":
            value, _, statement = value.partition(" / ")
            statements.append(trim(statement))
            if code == "p":
                part_name, _, part_subtitle = value.partition(" : ")
            if text := trim(part_name) if code == "p" else part_number(value, trim):
                parts.append((code, text))
        elif code == "h":
            material, value = _material(value)
            if not remainder and not parts and len(value) > 3:
                remainder = value
        elif code == "b" and part_name:
            part_subtitle = _continued(part_subtitle, value, previous)
        elif code in "abfgks":
            remainder = _continued(remainder, value, previous)
        else:
            continue
        previous = value
    if " / " in proper and not statements and _ends_in_responsibility(proper, names):
        proper, _, statement = proper.partition(" / ")
        statements.append(trim(statement))
    title, parallel, several = _divide(proper, remainder, trim, field.indicators[1:])
    part_subtitle = part_subtitle and trim(part_subtitle.lstrip(_PUNCTUATION))
    return TitleStatement(
        title if title.text else None,
        parts,
        make_title(part_name, trim, "", part_subtitle) if part_name else None,
        balanced(" ; ".join(dict.fromkeys(filter(None, statements)))),
        material,
        parallel,
        several,
    )


def _ends_in_responsibility(text: str, names: Sequence[Field]) -> bool:
    """Whether a slash in $a is ISBD's, and not the title's own: "Animal farm / 1984"."""
    rest = text.partition(" / ")[2]
    surnames = {word for name in names for word in folded_words(name.first("a").partition(",")[0])}
    return bool(_BY.match(rest)) or any(
        len(word) > 2 and word in surnames for word in folded_words(rest)
    )


def _continued(text: str, value: str, previous: str) -> str:
    """Append a subfield after the sign that announces it, be that before or after the code."""
    signs = value.lstrip()[:1] + previous.rstrip()[-1:]
    sign = "=" if "=" in signs else ";" if ";" in signs else ":"
    return f"{text.rstrip(_PUNCTUATION)} {sign} {value.lstrip(_PUNCTUATION)}"


def _material(value: str) -> tuple[str, str]:
    """The general material designation, and whatever follows its bracket."""
    if found := _DESIGNATION.match(value):
        return trim_separators(found[1]), found[2].rstrip(" ./")
    return trim_separators(value).rstrip(".]"), value.rstrip()[-1:]


def _divide(
    proper: str, remainder: str, trim: Trim, non_filing: str
) -> tuple[Title, list[Title], list[Title]]:
    """Divide at ISBD's signs: = before a parallel title, : a subtitle, ; a further work."""
    if not (remainder or " : " in proper or " = " in proper or " ; " in proper):
        return make_title(proper, trim, non_filing), [], []
    statement = proper.rstrip(_PUNCTUATION) + remainder if proper else remainder[3:]
    own, *others = statement.split(" = ")
    text, _, subtitle = own.partition(" : ")
    parallel = []
    for other in others:
        other_text, _, other_subtitle = other.partition(" : ")
        if subtitle and not other_subtitle and other_text[:1].islower():
            subtitle += " = " + other
        elif other_text := unwrapped(trim(other_text)):
            parallel.append(make_title(other_text, trim, "", trim(other_subtitle)))
    several = []
    if " ; " in text:
        first, *further = text.split(" ; ")
        # A lower-case letter starts a subtitle that was set off with the wrong sign.
        if further[0][:1].islower() and not _CONJUNCTION.match(further[0]):
            text, subtitle = first, " : ".join(filter(None, (" ; ".join(further), subtitle)))
        else:
            several = [
                make_title(first, trim, non_filing),
                *(further_title(t, trim) for t in further),
            ]
    return make_title(text, trim, non_filing, balanced(trim(subtitle))), parallel, several


def further_title(text: str, trim: Trim) -> Title:
    """A title in a list of titles, without the word that joins it to the one before."""
    return make_title(_CONJUNCTION.sub(r"\1", text.strip()).partition(" : ")[0], trim)


def variant_title(field: Field, trim: Trim) -> Title:
    values = first_values(field)
    non_filing = {"242": field.indicators[1:], "740": field.indicators[:1]}.get(field.tag, "")
    title = make_title(values.get("a", ""), trim, non_filing, trim(values.get("b", "")))
    if "n" in values or "p" in values:
        parts = [(code, trim(value)) for code, value in field.subfields() if code in "np"]
        return with_parts(title, parts)
    return title
