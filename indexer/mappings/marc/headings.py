"""Names and titles as headings, alike in main, added, subject and series entries."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.marc.fields import SortedRecord, Trim, first_values
from indexer.mappings.marc.punctuation import trim as trim_with_stop
from indexer.mappings.marc.punctuation import unwrapped
from indexer.mappings.marc.titles import Part, make_title, part_number, with_parts
from indexer.model.description import Title, join_sentences
from indexer.vocabulary import languages, numbers
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.names import Name, taken_apart, with_additions, without_remark
from indexer.vocabulary.text import clean, fold, with_filing

NameKind = Literal["person", "body", "conference"]

NAME_KINDS: dict[str, NameKind] = {"00": "person", "10": "body", "11": "conference", "20": "person"}
TITLE_MARK = SUBFIELD + "t"
SELECTIONS = "Selections"

_SELECTION_WORDS = read_words(__file__, "selection_words.txt")
# The German networks' repeats of a GND id are many, and are not worth reading.
_ID_SUBFIELD = re.compile(r"\x1f[01](?!\(DE-(?:101|576|627)\))([^\x1f|?]++)(?![|?])")
_ID_SOURCES = {"lccn": "DLC"} | {name: name for name in ("viaf", "isni", "orcid", "wikidata")}
_OTHER_FORMS_IN = {"100": "109", "110": "119"}
_OLD_ADDITION = SUBFIELD + "9g:"
_ADDITION = re.compile("\x1fg[^\x1f]*")
# A record that was converted from UNIMARC may keep that format's coded data in 100.
_NO_NAME = re.compile(r"\d{8}[a-u]|[\d\W]*$")
_REMARK_AFTER_NAME = re.compile(r"(?<=[\w.,]) \[[^\]]{4,}\][.,]?$")
_DATES_IN_NAME = re.compile(r"(.+?),? \(?(\d{4} ?-[ \d.]*)\)?$")
_TITLE_ADDITION = re.compile(r"(.+?)\s*(?:<<?([^<>]+)>>?|\(((?:[^()]|\([^()]*\))+)\))[ .,;]*$")


class WorkHeading(NamedTuple):
    title: Title
    language: str
    """As stated: "English", "dt."."""


def authority_ids(field: Field) -> tuple[str, ...]:
    found = _ID_SUBFIELD.findall(field.content)
    return numbers.authority_ids(*found) if found else ()


def name_heading(field: Field, kind: NameKind, trim: Trim) -> Name:
    """The name in a field, which ends where a title begins."""
    if TITLE_MARK in field.content:
        field = Field(field.tag, field.indicators, field.content.partition(TITLE_MARK)[0])
    if kind == "person":
        return personal_name(first_values(field), field)
    return corporate_name(field, kind, trim)


def personal_name(values: dict[str, str], field: Field) -> Name:
    text = values.get("a", "")
    dates = without_remark(trim_with_stop(values["d"])).strip("()[] ") if "d" in values else ""
    if "D" in values and field.tag != "689":
        # swissbib keeps the forename apart.
        text = f"{text.rstrip(' ,')}, {values['D']}"
    if "b" in values:
        text = f"{text.rstrip(' ,')} {values['b']}"
    qualifier = ""
    if "c" in values:
        added = with_additions(text, map(trim_with_stop, field.values("c")))
        text, qualifier = added.text, added.qualifier
    text, filing = with_filing(text)
    if not text[-1:].isalpha():
        if _NO_NAME.match(text):
            return Name("")
        text = _REMARK_AFTER_NAME.sub("", text)
        dated = None if dates else _DATES_IN_NAME.match(text)
        if dated and dated[1].count("(") == dated[1].count(")"):
            text, dates = dated[1], dated[2].replace(" ", "").rstrip(".")
        text, filing = trim_with_stop(text), trim_with_stop(filing)
    if text[:1] == "[" and "]" not in text:
        text = text[1:]
    fuller_form = trim_with_stop(values["q"]).strip("() ") if "q" in values else ""
    return taken_apart(Name(text, filing, dates, qualifier, fuller_form))


def with_plain_additions(field: Field) -> Field:
    """Before MARC had $g for it, the German libraries wrote an addition as "$9g:"."""
    if _OLD_ADDITION not in field.content:
        return field
    content = _ADDITION.sub("", field.content).replace(_OLD_ADDITION, SUBFIELD + "g")
    return Field(field.tag, field.indicators, content)


# A catalogue names the same few bodies over and over.
@lru_cache(maxsize=4096)
def corporate_name(field: Field, kind: NameKind, trim: Trim) -> Name:
    """ "Body (addition). Unit", and "Conference (number : date : place)"."""
    unit_codes = "abe" if kind == "conference" else "ab"
    text = ""
    meeting = []
    for code, value in with_plain_additions(field).subfields():
        if code in unit_codes:
            # Left uncleaned, as the non-sort marks are still needed.
            text = join_sentences(text, value.strip(" ,:;"))
        elif code == "g" and text:
            text = f"{text.rstrip(' .')} ({unwrapped(trim(value))})"
        elif code in "ndc":
            meeting.append(_meeting_detail(value))
    text, filing = with_filing(text)
    text, filing = trim(text), filing and trim(filing)
    if details := " : ".join(filter(None, meeting)):
        return Name(f"{text} ({details})", filing and f"{filing} ({details})")
    return Name(text, filing)


def _meeting_detail(value: str) -> str:
    detail = trim_with_stop(value).removeprefix("(")
    return detail[:-1] if detail.count(")") > detail.count("(") else detail


def work_heading(field: Field, record: SortedRecord) -> WorkHeading:
    """A uniform title: in $a of a title field, or from $t on after a name."""
    return _work_heading(field, record.trim, record.is_german)


# The volumes of a series have one heading.
@lru_cache(maxsize=2048)
def _work_heading(field: Field, trim: Trim, is_german: bool) -> WorkHeading:
    subfields = field.subfields()
    codes = [code for code, _ in subfields]
    start = "t" if "t" in codes else "a"
    if start not in codes:
        return WorkHeading(Title(""), "")
    (_, text), *rest = subfields[codes.index(start) :]
    text, additions = _split_addition(text)
    parts: list[Part] = []
    qualifiers = []
    language = ""
    for code, value in additions + rest:
        if code not in "dfgklmnopr" or not (value := trim(value)):
            continue
        if code in "np":
            parts.append((code, value if code == "p" else unwrapped(part_number(value, trim))))
        elif code == "l" or (code == "g" and languages.from_text(value) and len(value) > 2):
            language = language or value
        elif code in "gko" and fold(value).rstrip(".") in _SELECTION_WORDS:
            qualifiers.append(SELECTIONS)
        elif code in "dgkmr" or (code == "f" and is_german):
            # In the GND $f dates the work; elsewhere it dates only this edition.
            qualifiers.append(unwrapped(value))
    title = make_title(text, trim, _non_filing(field) if start == "a" else "")
    if parts:
        title = with_parts(title, parts)
    qualifier = ", ".join(word for word in qualifiers if word.lower() != "online")
    return WorkHeading(
        Title(title.text, title.filing, "", title.number, title.part, qualifier), language
    )


def _non_filing(field: Field) -> str:
    return field.indicators[1:] if field.tag in ("240", "243", "830") else field.indicators[:1]


def _split_addition(text: str) -> tuple[str, list[tuple[str, str]]]:
    """Take "<dt.>" or "(Motion picture)" off a title, as the $g that it would be today."""
    found = (">" in text or ")" in text) and _TITLE_ADDITION.match(text)
    if not found or not clean(found[1]):
        return text, []
    addition = found[2] or found[3]
    is_part_number = addition.isdigit() and len(addition) < 4
    return found[1], [("n" if is_part_number else "g", addition)]


def other_forms(record: SortedRecord, field: Field) -> tuple[str, ...]:
    """The see-from forms that an export embeds: Alma's, joined to a heading by $B, and 1X9."""
    forms = [_see_from_form(other) for other in _embedded(record, field) if other.tag != "GSI"]
    if field.tag in _OTHER_FORMS_IN and record.is_german:
        for other in record.see_from.get(_OTHER_FORMS_IN[field.tag], ()):
            forms += [taken_apart(Name(clean(form))).text for form in other.values("a")]
    return tuple(dict.fromkeys(filter(None, forms)))


def other_ids(record: SortedRecord, field: Field) -> tuple[str, ...]:
    """The numbers in other files that Alma copies from the heading's authority record."""
    fields = [other for other in _embedded(record, field) if other.tag == "GSI"]
    sources = [(_ID_SOURCES.get(other.first("2")), other.first("a")) for other in fields]
    return numbers.authority_ids(*(f"({source}){number}" for source, number in sources if source))


def _embedded(record: SortedRecord, field: Field) -> list[Field]:
    key = field.first("B")
    return record.see_from.get(key, []) if key else []


def _see_from_form(field: Field) -> str:
    if field.tag == "GPN" and TITLE_MARK not in field.content:
        return personal_name(first_values(field), field).text
    codes = "abp" if field.tag == "GEL" else "abgpx"
    return trim_with_stop(" ".join(field.values("t") or field.values(codes)))
