"""Subjects (6XX, 689) and genres."""

import re
from functools import lru_cache
from typing import cast

from msgspec.structs import replace

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.marc.fields import SortedRecord, Trim, code_list, first_values
from indexer.mappings.marc.headings import (
    TITLE_MARK,
    NameKind,
    authority_ids,
    name_heading,
    other_forms,
    other_ids,
    with_plain_additions,
    work_heading,
)
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.scripts import twins_of
from indexer.mappings.terms import DASHES, name_term, with_variants, without_repeats, work_term
from indexer.model.description import Subject, SubjectKind, Term
from indexer.vocabulary.text import clean

_KINDS: dict[str, SubjectKind] = {
    "600": "person", "610": "body", "611": "event", "630": "work", "647": "event",
    "648": "period", "650": "concept", "651": "place", "688": "concept",
}  # fmt: skip
_SUBDIVISIONS: dict[str, SubjectKind] = {"v": "form", "x": "concept", "y": "period", "z": "place"}
_NAME_KINDS: dict[SubjectKind, NameKind] = {
    "person": "person",
    "body": "body",
    "event": "conference",
}
_KINDS_IN_CHAINS = cast(dict[str, SubjectKind], code_list("689"))
_THESAURI = code_list("thesaurus")
# The book trade's data on binding, audience and shelving: "(Produktform)...", "HC/Belletristik".
_BOOK_TRADE = tuple(
    f"{SUBFIELD}a{start}"
    for start in ("(", "Hardcover, Softcover /", "Taschenbuch /", "HC/", "TB/")
)
_TERM_MARK = SUBFIELD + "a"
_SUBDIVISION_MARK = re.compile(f"{SUBFIELD}[vxyz]")
_GND_MARK = SUBFIELD + "0(DE-588)"
# What a cataloguer typed for a link that was never made: ":!4018537-0!s Friedhof", "!040538818!".
_PICA_LINK = re.compile(r"!\d+X?!|:(?:!([\dX-]+)!)?([a-z]) (.+)")
_MAY_MEAN_MORE = re.compile(r"--|\x1f(?:9g:|a\s*[:!]|0\(DE-588\).*\x1fz|z.*\(DE-588\))")
_GND = "gnd"
_KEYWORDS = "keywords"


def subjects(record: SortedRecord) -> tuple[Subject, ...]:
    found = _chains(record) if record["689"] else []
    for field in record["subjects"]:
        if subject := _subject(field, record):
            found.append(subject)
    found = without_repeats(found) if len(found) > 1 else found
    if record["653"]:
        found += _keywords(record["653"], found)
    return tuple(found)


def _chains(record: SortedRecord) -> list[Subject]:
    """689 has a field for each link; the first indicator numbers the chain."""
    chains: dict[str, list[Term]] = {}
    for field in record["689"]:
        kind = _kind_in_chain(field)
        subject = _subject(field, record, kind) if kind else None
        if subject:
            chains.setdefault(field.indicators[:1], []).extend(subject.terms)
    return [Subject(tuple(terms), _GND) for terms in chains.values()]


def _kind_in_chain(field: Field) -> SubjectKind | None:
    """None for the field that closes a chain and only names who made it."""
    if entity := field.first("D"):
        return "event" if entity == "f" else _KINDS_IN_CHAINS.get(entity, "concept")
    if code := field.first("A"):
        return "form" if code == "f" else _KINDS_IN_CHAINS.get(code, "concept")
    return "concept" if field.first("a") else None


def _subject(field: Field, record: SortedRecord, kind: SubjectKind | None = None) -> Subject | None:
    kind = kind or _KINDS[field.tag]
    subject = _as_stated(field, record, kind)
    if subject and record["880"]:
        for twin in twins_of(field, record["880"]):
            subject = with_variants(subject, _as_stated(twin, record, kind))
    if subject and record.see_from:
        first = subject.terms[0]
        first = replace(
            first,
            variants=first.variants + other_forms(record, field),
            ids=first.ids and tuple(dict.fromkeys(first.ids + other_ids(record, field))),
        )
        return replace(subject, terms=(first, *subject.terms[1:]))
    return subject


def _as_stated(field: Field, record: SortedRecord, kind: SubjectKind) -> Subject | None:
    # LCSH and MeSH bring their full stop into German records too.
    trim_term = trim if field.tag != "689" and field.indicators[1:] in "02" else record.trim_heading
    if kind == "work" or TITLE_MARK in field.content:
        return _with_subdivisions(_work_term(field, kind, record), field, trim_term)
    return subject_heading(field, kind, trim_term)


@lru_cache(maxsize=16384)
def subject_heading(field: Field, kind: SubjectKind, trim: Trim) -> Subject | None:
    """A heading that names no work, with its subdivisions."""
    if not _MAY_MEAN_MORE.search(field.content):
        return _plain_heading(field, kind, trim)
    field = with_plain_additions(field)
    meant, meant_kind = _as_meant(field, kind)
    subject = _plain_heading(meant, meant_kind, trim)
    if meant == field or subject is None or (meant_kind in _NAME_KINDS) != (kind in _NAME_KINDS):
        return subject
    as_written = _plain_heading(field, kind, trim)
    texts = {term.text for term in subject.terms}
    former = tuple(t.text for t in (as_written.terms if as_written else ()) if t.text not in texts)
    return replace(subject, terms=(replace(subject.terms[0], former=former), *subject.terms[1:]))


def _as_meant(field: Field, kind: SubjectKind) -> tuple[Field, SubjectKind]:
    """With subfields for what was typed into $a, and an addition for the GND's part of a place."""
    content, text = field.content, field.first("a")
    if "--" in text and DASHES.search(text):
        content = content.replace(text, DASHES.sub(SUBFIELD + "x", text), 1)
    elif text.lstrip()[:1] in (":", "!") and (typed := _PICA_LINK.fullmatch(text.strip())):
        number, code, name = typed.groups("")
        kind = _KINDS_IN_CHAINS.get(code, kind)
        content = content.replace(text, name + (number and f"{_GND_MARK}{number}"), 1)
    elif kind == "place" and SUBFIELD + "z" in content and _is_gnd(field):
        content = content.replace(SUBFIELD + "z", SUBFIELD + "g")
    return Field(field.tag, field.indicators, content), kind


def _is_gnd(field: Field) -> bool:
    """Such a field holds one heading of the file, and no string that a cataloguer has built."""
    return field.content.count(_GND_MARK) == 1 and (field.tag == "689" or field.first("2") == _GND)


def _plain_heading(field: Field, kind: SubjectKind, trim: Trim) -> Subject | None:
    if kind in _NAME_KINDS:
        return _with_subdivisions(_name_term(field, kind, trim, authority_ids(field)), field, trim)
    values = first_values(field)
    text = trim(values.get("a", ""))
    if "b" in values:
        text = f"{text}. {trim(values['b'])}"
    if "g" in values and text:
        text = f"{text} ({', '.join(map(trim, field.values('g')))})"
    return _with_subdivisions(Term(text, kind, authority_ids(field)), field, trim)


def _name_term(field: Field, kind: SubjectKind, trim: Trim, ids: tuple[str, ...]) -> Term:
    name_kind = _NAME_KINDS.get(kind, "person")
    return name_term(name_heading(field, name_kind, trim).as_agent(kind=name_kind, ids=ids))


def _work_term(field: Field, kind: SubjectKind, record: SortedRecord) -> Term:
    title = work_heading(field, record).title
    text = f"{title.with_parts} ({title.qualifier})" if title.qualifier else title.with_parts
    ids = authority_ids(field)
    if TITLE_MARK not in field.content or field.tag == "630":
        return work_term(text, ids, None)
    # An id between the name and the title is the name's; one before or after both is the work's.
    of_name = _ids_in(field.content.partition(TITLE_MARK)[0].partition(_TERM_MARK)[2])
    creator = _name_term(field, kind, record.trim_heading, of_name)
    of_work = tuple([each for each in ids if each not in of_name])
    return work_term(text, of_work, None if creator.text == title.text else creator)


def _with_subdivisions(first: Term, field: Field, trim: Trim) -> Subject | None:
    terms = [first] if first.text else []
    scheme = _THESAURI.get(field.indicators[1:], "")
    for code, value in field.subfields("2vxyz"):
        if code == "2":
            scheme = clean(value).rstrip(".")
        elif text := trim(value):
            terms.append(Term(text, _SUBDIVISIONS[code]))
    if len(terms) > 1 and terms[0].ids:
        terms[0] = replace(terms[0], ids=_ids_of_first_term(field, terms[0]))
    return Subject(tuple(terms), scheme) if terms else None


def _ids_of_first_term(field: Field, first: Term) -> tuple[str, ...]:
    """Those that follow it alone. Any other id is a subdivision's or the whole string's."""
    head, rest = _SUBDIVISION_MARK.split(field.content, maxsplit=1)
    own = set(_ids_in(head.partition(_TERM_MARK)[2])).difference(_ids_in(rest))
    return tuple([each for each in first.ids if each in own])


def _ids_in(content: str) -> tuple[str, ...]:
    return authority_ids(Field("", "", content))


def _keywords(fields: list[Field], controlled: list[Subject]) -> list[Subject]:
    taken = {term.text for subject in controlled for term in subject.terms}
    own = [field for field in fields if not field.content.startswith(_BOOK_TRADE)]
    words = dict.fromkeys([trim(word) for field in own for word in field.values("a")])
    return [Subject((Term(word),), _KEYWORDS) for word in words if word and word not in taken]


def genres(record: SortedRecord) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(_genre, record["genres"]))))


@lru_cache(maxsize=4096)
def _genre(field: Field) -> str:
    return trim(field.first("a"))
