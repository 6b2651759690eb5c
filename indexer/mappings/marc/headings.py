"""Names and titles as headings, alike in main, added, subject and series entries."""

import re
from typing import Literal, NamedTuple

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.marc.fields import SortedRecord, Trim, first_values
from indexer.mappings.marc.punctuation import trim as trim_with_stop
from indexer.mappings.marc.punctuation import unwrapped
from indexer.mappings.marc.titles import Part, make_title, part_number, with_parts
from indexer.model.description import Agent, Title, join_sentences
from indexer.vocabulary import languages, numbers
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.text import clean, fold, with_filing

NameKind = Literal["person", "body", "conference"]

NAME_KINDS: dict[str, NameKind] = {"00": "person", "10": "body", "11": "conference", "20": "person"}
NAME_PARTICLES = read_words(__file__, "name_particles.txt")
TITLE_MARK = SUBFIELD + "t"
SELECTIONS = "Selections"

_SELECTION_WORDS = read_words(__file__, "selection_words.txt")
_ID_SUBFIELD = re.compile("\x1f[01]([^\x1f]+)")
_REMARK_AFTER_NAME = re.compile(r"(?<=[\w.,]) \[[^\]]{4,}\][.,]?$")
_DATES_IN_NAME = re.compile(r"(.+?),? \(?(\d{4} ?-[ \d.]*)\)?$")
_TITLE_ADDITION = re.compile(r"(.+?)\s*(?:<<?([^<>]+)>>?|\(((?:[^()]|\([^()]*\))+)\))[ .,;]*$")


class Name(NamedTuple):
    text: str
    filing: str = ""
    dates: str = ""
    qualifier: str = ""
    fuller_form: str = ""

    def as_agent(self, kind: NameKind, ids: tuple[str, ...] = ()) -> Agent:
        text, filing, dates, qualifier, fuller_form = self
        return Agent(
            text, kind, (), ids, dates, filing=filing, qualifier=qualifier, fuller_form=fuller_form
        )


class WorkHeading(NamedTuple):
    title: Title
    language: str
    """As stated: "English", "dt."."""


def authority_ids(field: Field) -> tuple[str, ...]:
    return numbers.authority_ids(_ID_SUBFIELD.findall(field.content))


def name_heading(field: Field, kind: NameKind, trim: Trim) -> Name:
    """The name in a field, which ends where a title begins."""
    if TITLE_MARK in field.content:
        field = Field(field.tag, field.indicators, field.content.partition(TITLE_MARK)[0])
    if kind == "person":
        return personal_name(first_values(field), field)
    return corporate_name(field, kind, trim)


def personal_name(values: dict[str, str], field: Field) -> Name:
    text = values.get("a", "")
    dates = trim_with_stop(values["d"]).strip("()[] ") if "d" in values else ""
    if "D" in values and field.tag != "689":
        # swissbib keeps the forename apart.
        text = f"{text.rstrip(' ,')}, {values['D']}"
    if "b" in values:
        text = f"{text.rstrip(' ,')} {values['b']}"
    qualifier = ""
    if "c" in values:
        text, qualifier = _with_additions(text, field.values("c"))
    text, filing = with_filing(text)
    if not text[-1:].isalpha():
        text = _REMARK_AFTER_NAME.sub("", text)
        if not dates and (dated := _DATES_IN_NAME.match(text)):
            text, dates = dated[1], dated[2].replace(" ", "").rstrip(".")
        text, filing = trim_with_stop(text), trim_with_stop(filing)
    fuller_form = trim_with_stop(values["q"]).strip("() ") if "q" in values else ""
    return Name(text, filing, dates, qualifier, fuller_form)


def _with_additions(name: str, additions: list[str]) -> tuple[str, str]:
    """The name, and the additions that it does without.

    A title tells one forename from another; beside a surname only a particle is needed.
    """
    left_out = []
    has_surname = "," in name.rstrip(" ,") or not name
    for addition in map(trim_with_stop, additions):
        if NAME_PARTICLES.issuperset(addition.split()):
            name = f"{name.rstrip(' ,')} {addition}"
        elif not has_surname:
            name = name.rstrip(" ,") + (" " if addition.startswith("(") else ", ") + addition
        else:
            left_out.append(unwrapped(addition))
    return name, ", ".join(left_out)


def corporate_name(field: Field, kind: NameKind, trim: Trim) -> Name:
    """ "Body (addition). Unit", and "Conference (number : date : place)"."""
    unit_codes = "abe" if kind == "conference" else "ab"
    text = ""
    meeting = []
    for code, value in field.subfields():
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
    subfields = field.subfields()
    codes = [code for code, _ in subfields]
    start = "t" if "t" in codes else "a"
    if start not in codes:
        return WorkHeading(Title(""), "")
    (_, text), *rest = subfields[codes.index(start) :]
    trim = record.trim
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
        elif code in "dgkmr" or (code == "f" and record.is_german):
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
    """The see-from forms that Alma adds for a heading, joined to it by $B."""
    key = field.first("B")
    others = record.see_from.get(key, []) if key else []
    forms = [trim_with_stop(" ".join(other.values("t") or other.values("abp"))) for other in others]
    return tuple(dict.fromkeys(filter(None, forms)))
