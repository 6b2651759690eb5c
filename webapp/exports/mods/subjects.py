"""subject and classification."""

from indexer.model.description import Agent, Description, Term, Title
from webapp.exports.mods.elements import Element, add, authority_uri, group
from webapp.exports.mods.names import add_name
from webapp.exports.mods.titles import add_title

_ELEMENTS = {"place": "geographic", "period": "temporal", "form": "genre"}
_CHAIN_SCHEME = "rswk"
"""The table makes a topic of every link in such a chain, whatever its kind."""


def add_subjects(mods: Element, description: Description) -> None:
    for subject in description.work.subjects:
        with group(mods, "subject", authority=subject.scheme) as element:
            written: set[str] = set()
            for term in subject.terms:
                creator = [_creator(term)] * (term.creator not in written)
                for link in (*creator, term):
                    _add_term(element, link, as_topic=subject.scheme == _CHAIN_SCHEME)
                    written.add(link.text)
    for number in description.work.classes:
        add(mods, "classification", number.value, authority=number.scheme)


def _creator(work: Term) -> Term:
    return Term(
        work.creator,
        work.creator_kind,
        work.creator_ids,
        dates=work.dates,
        qualifier=work.qualifier,
    )


def _add_term(subject: Element, term: Term, as_topic: bool) -> None:
    uri = authority_uri(term.ids)
    if as_topic:
        add(subject, "topic", term.text, valueURI=uri)
    elif term.kind == "person" or term.kind == "body":
        add_name(
            subject, Agent(term.text, term.kind, (), term.ids, term.dates, qualifier=term.qualifier)
        )
    elif term.kind == "work":
        add_title(subject, Title(term.text), valueURI=uri)
    else:
        add(subject, _ELEMENTS.get(term.kind, "topic"), term.text, valueURI=uri)
