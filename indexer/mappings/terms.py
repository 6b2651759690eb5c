"""What all formats do alike with the terms of their subjects."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from msgspec.structs import replace

from indexer.model.description import Agent, Subject, SubjectKind, Term

DASHES = re.compile(r"(?<=[^\s-]) ?-- ?(?=[^\s-])")
"""They part the terms of a heading that was typed as one text."""

_KINDS: dict[str, SubjectKind] = {"person": "person", "body": "body", "conference": "event"}
_NAME_KINDS = ("person", "body")


def name_term(agent: Agent) -> Term:
    """A name as a subject says all that it would say as an author."""
    return Term(
        agent.name,
        _KINDS[agent.kind],
        agent.ids,
        agent.variants,
        dates=agent.dates,
        filing=agent.filing,
        qualifier=agent.qualifier,
        fuller_form=agent.fuller_form,
        former=agent.former,
    )


def work_term(title: str, ids: tuple[str, ...], creator: Term | None) -> Term:
    if creator is None or not creator.text:
        return Term(title, "work", ids)
    return replace(
        creator,
        text=title,
        kind="work",
        ids=ids,
        variants=(),
        creator=creator.text,
        creator_ids=creator.ids,
        creator_kind="person" if creator.kind == "person" else "body",
    )


def with_variants(subject: Subject, other: Subject | None) -> Subject:
    """Adds the same heading in another script or language, term by term if both have as many."""
    if other is None:
        return subject
    forms = [f"{term.creator} {term.text}".strip() for term in other.terms]
    if len(forms) != len(subject.terms):
        forms = [" ".join(forms)]
    terms = [
        replace(term, variants=(*term.variants, form)) if form and form != term.text else term
        for term, form in zip_longest(subject.terms, forms)
    ]
    return Subject(tuple(terms), subject.scheme)


def without_repeats(subjects: Sequence[Subject]) -> list[Subject]:
    """German records repeat each link of a chain by itself, and FAST repeats LCSH term by term.

    What only a repeat says, such as its id, goes to the terms that stay.
    """
    texts = [term.text for subject in subjects for term in subject.terms]
    if len(set(texts)) == len(texts):
        return list(subjects)
    meanings: dict[str, list[Term]] = {}
    kept: dict[tuple[tuple[str, int], ...], Subject] = {}
    for subject in subjects:
        place = tuple([(term.text, _place_among(meanings, term)) for term in subject.terms])
        kept.setdefault(place, subject)
    chained = {link for place in kept if len(place) > 1 for link in place}
    return [
        _completed(subject, tuple([meanings[text][index] for text, index in place]))
        for place, subject in kept.items()
        if len(place) > 1 or place[0] not in chained
    ]


def _completed(subject: Subject, terms: tuple[Term, ...]) -> Subject:
    if terms == subject.terms:
        return subject
    pairs = zip(subject.terms, terms, strict=True)
    return Subject(tuple([replace(full, kind=own.kind) for own, full in pairs]), subject.scheme)


def _place_among(meanings: dict[str, list[Term]], term: Term) -> int:
    """Enters a term among those of its text, and says which of them it is."""
    namesakes = meanings.get(term.text)
    if namesakes is None:
        meanings[term.text] = [term]
        return 0
    for index, other in enumerate(namesakes):
        if other == term:
            return index
        if not _differ(other, term):
            namesakes[index] = _united(other, term)
            return index
    namesakes.append(term)
    return len(namesakes) - 1


def _differ(one: Term, other: Term) -> bool:
    if one.creator != other.creator:
        return True
    if not set(one.ids).isdisjoint(other.ids):
        return False
    if one.dates and other.dates and one.dates[:4] != other.dates[:4]:
        return True
    if one.qualifier and other.qualifier and one.qualifier != other.qualifier:
        return True
    if one.kind != other.kind and (one.ids or other.ids or one.dates or other.dates):
        # Maps as a form are not maps as a topic, and a firm is not its founder.
        kinds = {one.kind, other.kind}
        if "form" in kinds or not kinds.isdisjoint(_NAME_KINDS):
            return True
    return bool(one.ids and other.ids and _files(one) & _files(other))


def _files(term: Term) -> set[str]:
    return {each.partition(":")[0] for each in term.ids}


def _united(term: Term, repeat: Term) -> Term:
    ids = tuple(dict.fromkeys(term.ids + repeat.ids)) if term.ids else repeat.ids
    if repeat == Term(repeat.text, repeat.kind, repeat.ids):
        return replace(term, ids=ids)
    return replace(
        term,
        ids=ids,
        variants=tuple(dict.fromkeys(term.variants + repeat.variants)),
        dates=term.dates or repeat.dates,
        creator_ids=term.creator_ids or repeat.creator_ids,
        filing=term.filing or repeat.filing,
        qualifier=term.qualifier or repeat.qualifier,
        fuller_form=term.fuller_form or repeat.fuller_form,
        former=tuple(dict.fromkeys(term.former + repeat.former)),
    )
