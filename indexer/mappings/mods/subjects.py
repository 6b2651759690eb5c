"""subject, classification and genre."""

from functools import reduce

from msgspec.structs import replace

from indexer.mappings.mods.names import read_agent
from indexer.mappings.mods.punctuation import trim
from indexer.mappings.mods.titles import read_title
from indexer.mappings.mods.tree import Node, alternatives
from indexer.mappings.terms import DASHES, name_term, with_variants, work_term
from indexer.model.description import ClassNumber, Subject, SubjectKind, Term
from indexer.vocabulary.mods_terms import OWN_AUTHORITY
from indexer.vocabulary.numbers import authority_id

_KINDS: dict[str, SubjectKind] = {"geographic": "place", "temporal": "period", "genre": "form"}
_CODED_GENRES = (OWN_AUTHORITY, "rdacontent")


def read_subjects(mods: Node, by_table: bool) -> tuple[Subject, ...]:
    subjects = []
    for group in alternatives(mods.all("subject")):
        if forms := [subject for node in group if (subject := _subject(node, by_table))]:
            subjects.append(reduce(_with_other_script, forms))
    return tuple(dict.fromkeys(subjects))


def _subject(subject: Node, by_table: bool) -> Subject | None:
    terms: list[Term] = []
    for node in subject.children:
        uri = node.get("valueURI") or subject.get("valueURI") * _is_whole(node, subject)
        term = _term(node, tuple(filter(None, [authority_id(uri)])), terms, by_table)
        if term and term.text:
            terms += _subdivided(term) if node.name in ("topic", "geographic") else [term]
    return Subject(tuple(terms), subject.get("authority")) if terms else None


def _subdivided(term: Term) -> list[Term]:
    """With an id the string is a heading of its file, and stays whole."""
    first, *rest = DASHES.split(term.text)
    if term.ids or not rest:
        return [term]
    return [Term(first, term.kind, former=(term.text,)), *map(Term, rest)]


def _with_other_script(subject: Subject, other: Subject) -> Subject:
    first, *rest = with_variants(subject, other).terms
    former = (*first.former, *(term.text for term in other.terms))
    return Subject((replace(first, former=former), *rest), subject.scheme)


def read_classes(mods: Node) -> tuple[ClassNumber, ...]:
    nodes = mods.all("classification")
    return tuple(dict.fromkeys(ClassNumber(n.text, n.get("authority")) for n in nodes if n.text))


def read_genres(mods: Node) -> tuple[str, ...]:
    genres = (node for node in mods.all("genre") if node.get("authority") not in _CODED_GENRES)
    return tuple(dict.fromkeys(node.text.removesuffix(".") for node in genres if node.text))


def _is_whole(node: Node, subject: Node) -> bool:
    """An id on the subject is that of the whole heading, as a title is with its creator."""
    parts = [child.name for child in subject.children]
    return len(parts) == 1 or (parts == ["name", "titleInfo"] and node.name == "titleInfo")


def _term(node: Node, ids: tuple[str, ...], before: list[Term], by_table: bool) -> Term | None:
    if node.name == "name":
        agent = read_agent(node, by_table)
        if agent is None:
            return None
        return name_term(replace(agent, ids=tuple(dict.fromkeys(agent.ids + ids))))
    if node.name == "titleInfo":
        title = read_title(node, by_table)
        creator = before[-1] if before and before[-1].kind in ("person", "body") else None
        return work_term(title.with_parts, ids, creator) if title else None
    if node.name == "hierarchicalGeographic":
        return Term(node.children[-1].text, "place", ids) if node.children else None
    return Term(trim(node.text), _KINDS.get(node.name, "concept"), ids)
