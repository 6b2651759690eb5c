"""Subject chains (902 to 947), other headings (710 to 740) and class numbers (700, 705)."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import cast

from msgspec.structs import replace

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.mab.fields import (
    CODES,
    PHRASES,
    Elements,
    indicator,
    join,
    parts,
    readable,
    subfield,
    text,
    without_leftovers,
)
from indexer.mappings.mab.names import authority_ids, gnd_id, heading, qualified, read_name
from indexer.mappings.terms import name_term, work_term
from indexer.model.description import ClassNumber, Subject, SubjectKind, Term, join_sentences
from indexer.vocabulary.text import with_filing

# Two flag characters, then either a bar or an id padded to 20 characters, then the term.
_AFTER_BAR = re.compile(r"[ \d]{0,2}[|¤$](.*)")
_PADDED_ID = re.compile(r"[ \d]{2}(?=.{0,18}  )\s*\w*\d[\w-]*\s*")
_TERM_START = 22
_LOOSELY_PADDED = re.compile(r"\s*(\d{6,}-?[\dXx])\s{2,}(.+)")
_INVERTED_NAME = re.compile(r"[^<(]+, ")
_VARIANT_OFFSET = 50
_LONGEST_KEYWORD = 100


def read_subjects(elements: Elements) -> tuple[Subject, ...]:
    chains: dict[int, list[Term]] = defaultdict(list)
    for field in elements["chain"]:
        if year := _year_of_life(field):
            if chain := chains.get(int(field.tag)):
                chain[-1] = _with_year(chain[-1], year, is_birth=indicator(field) in "Ee")
        elif term := _chain_term(field):
            chain = chains[int(field.tag)]
            # Before the GND a work was two links, its creator and then its title.
            if term.kind == "work" and not term.creator and chain and chain[-1].kind == "person":
                term = work_term(term.text, term.ids, chain.pop())
            chain.append(term)
    if chains and (elements["chain_variant"] or elements["authority_subject"]):
        _add_variants(chains, elements)
    subjects = [Subject(tuple(chains[tag]), "rswk") for tag in sorted(chains)]
    known = {term.text for chain in chains.values() for term in chain}
    for subject in _other_headings(elements):
        if subject.terms and not (len(subject.terms) == 1 and subject.terms[0].text in known):
            subjects.append(subject)
    return tuple(dict.fromkeys(subjects))


def genres(elements: Elements, subjects: tuple[Subject, ...]) -> tuple[str, ...]:
    forms = [term.text for subject in subjects for term in subject.terms if term.kind == "form"]
    return tuple(dict.fromkeys(elements.texts("genre") + forms))


def class_numbers(elements: Elements) -> tuple[ClassNumber, ...]:
    numbers = [number for field in elements["class"] for number in _class_numbers(field)]
    numbers += [ClassNumber(number, "ddc") for number in elements.texts("dewey")]
    return tuple(dict.fromkeys(numbers))


# A catalogue uses the same few thousand class numbers and headings over and over.
@lru_cache(maxsize=8192)
def _class_numbers(field: Field) -> tuple[ClassNumber, ...]:
    values, source = parts(field), subfield(field, "2")
    if SUBFIELD not in field.content and len(values) > 1:
        values, source = values[:1], values[1]
    scheme = CODES["class"].get(indicator(field)) or source.lower() or "local"
    return tuple(ClassNumber(n, scheme) for value in values if (n := value.lstrip("|¤/ ")))


def _kind(codes: str, code: str) -> SubjectKind:
    return cast(SubjectKind, CODES[codes].get(code, "concept"))


@lru_cache(maxsize=8192)
def _chain_term(field: Field) -> Term | None:
    if field.content.startswith(SUBFIELD):
        return _aleph_term(field)
    mark = indicator(field).lower()
    if mark in "be":
        return None
    number, written = _number_and_term(field.plain_text())
    if not (name := readable(written)):
        return None
    ids = authority_ids(field) or tuple(filter(None, [number and gnd_id(number)]))
    kind = _kind("chain", mark)
    # Some ZDB exports mark every link as a person. A person has an inverted name, or a number
    # without the hyphen that those of topics and places have.
    if kind == "person" and "-" in number and not _INVERTED_NAME.match(name):
        kind = "concept"
    return (
        _person(Field(field.tag, "", written), ids) if kind == "person" else Term(name, kind, ids)
    )


def _person(field: Field, ids: tuple[str, ...]) -> Term | None:
    agent = read_name(field, is_person=True)
    return name_term(replace(agent, name=readable(agent.name), ids=ids)) if agent else None


def _year_of_life(field: Field) -> str:
    """ZDB's links E and B are the years of birth and death of the person before them."""
    if indicator(field) not in "BbEe" or field.content.startswith(SUBFIELD):
        return ""
    return readable(_number_and_term(field.plain_text())[1])


def _with_year(term: Term, year: str, *, is_birth: bool) -> Term:
    if term.kind != "person":
        return term
    born, _, died = term.dates.partition("-")
    return replace(term, dates=f"{year}-{died}" if is_birth else f"{born}-{year}")


def _number_and_term(content: str) -> tuple[str, str]:
    if found := _AFTER_BAR.match(content):
        return "", found[1]
    if _PADDED_ID.fullmatch(content[:_TERM_START]):
        return content[2:_TERM_START].strip(), content[_TERM_START:]
    found = _LOOSELY_PADDED.match(content)
    return (found[1], found[2]) if found else ("", content)


def _aleph_term(field: Field) -> Term | None:
    """Aleph has no indicator for the kind of a link: its first subfield's code says it."""
    subfields = [(code, value) for code, value in field.subfields() if code.islower()]
    if not subfields:
        return None
    first, name = subfields[0]
    kind = _kind("chain", indicator(field) if first == "a" else first)
    codes = [code for code, _ in subfields]
    head = Field(field.tag, "", field.content.partition(SUBFIELD + "t")[0])
    if kind == "person":
        term = _person(head, ()) or Term("")
    elif first in "ke" or "b" in codes[1:] or (first == "g" and "t" in codes):
        name, filing = with_filing(without_leftovers(heading(head, is_person=False)))
        term = Term(name, "body" if first == "g" else kind, filing=filing)
    else:
        term = Term(readable(qualified(name, head.values("h"))), kind)
    if "t" in codes:
        details = subfields[codes.index("t") :]
        title = join_sentences(*(value for code, value in details if code in "tunm"))
        title = qualified(title, [value for code, value in details if code in "hfr"])
        term = work_term(readable(title), (), term if first != "t" else None)
    name = join(" / ", term.text, *(readable(v) for code, v in subfields[1:] if code in "xz"))
    return replace(term, text=name, ids=authority_ids(field)) if name else None


def _add_variants(chains: dict[int, list[Term]], elements: Elements) -> None:
    """Give each variant to the link with its id, or else to one of its kind in its chain."""
    forms: dict[tuple[int, int], list[str]] = defaultdict(list)
    places = {
        authority: (tag, index)
        for tag, chain in chains.items()
        for index, term in enumerate(chain)
        for authority in term.ids
    }
    for field in elements["chain_variant"] + elements["authority_subject"]:
        variant = _chain_term(field)
        if variant is None:
            continue
        tag = int(field.tag) - _VARIANT_OFFSET if field.tag.isdigit() else min(chains)
        if variant.ids and variant.ids[0] in places:
            forms[places[variant.ids[0]]].append(variant.text)
        elif tag in chains and not variant.ids:
            kinds = [term.kind for term in chains[tag]]
            index = kinds.index(variant.kind) if variant.kind in kinds else 0
            forms[tag, index].append(variant.text)
    for (tag, index), texts in forms.items():
        term = chains[tag][index]
        variants = tuple(form for form in dict.fromkeys(texts) if form != term.text)
        chains[tag][index] = replace(term, variants=variants)


def _other_headings(elements: Elements) -> Iterator[Subject]:
    for field in elements["heading"]:
        names = [name for part in parts(field) for name in part.split(" / ") if "://" not in name]
        scheme = subfield(field, "x").lower() or "local"
        yield _subject(names, _kind("heading", indicator(field)), scheme)
    for field in elements["english_heading"]:
        first = join(", ", text(field), subfield(field, "h"))
        rest = [v for v in field.values("vxyz") if not PHRASES["machine_remark"].match(v)]
        kind = _kind("english_heading", indicator(field))
        yield _subject([*first.split(" / "), *map(readable, rest)], kind, "lcsh")
    for field in elements["keyword"]:
        # With a source in $2 it is one of the book trade's codes, such as the binding.
        keyword = "" if field.first("2") else text(field)
        if len(keyword) <= _LONGEST_KEYWORD and not keyword.isdigit():
            yield _subject([keyword], _kind("heading", indicator(field)), "keyword")


def _subject(names: list[str], kind: SubjectKind, scheme: str) -> Subject:
    names = [name for written in names if (name := written.strip("| "))]
    terms = (Term(name, "concept" if index else kind) for index, name in enumerate(names))
    return Subject(tuple(terms), scheme)
