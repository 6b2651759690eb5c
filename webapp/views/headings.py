"""Names, subjects and series as links to their pages."""

from collections.abc import Iterable
from typing import NamedTuple

from indexer.model.description import Agent, Series, Subject, Term
from indexer.schema.headings import Heading, name_heading, series_heading, subject_heading
from webapp.addresses import Addresses
from webapp.views.highlighting import with_marks


class TextLink(NamedTuple):
    text: str
    url: str


def heading_url(urls: Addresses, target: Agent | Term | Series) -> str:
    heading = _heading(target)
    return urls.entity(heading.kind, heading.key) if heading.key else ""


def name_links(urls: Addresses, agents: Iterable[Agent], query: str = "") -> list[TextLink]:
    return [TextLink(with_marks(agent.name, query), heading_url(urls, agent)) for agent in agents]


def subject_chains(urls: Addresses, subjects: Iterable[Subject]) -> list[list[TextLink]]:
    return [
        [TextLink(_term_text(term), heading_url(urls, term)) for term in subject.terms]
        for subject in subjects
    ]


def _term_text(term: Term) -> str:
    return f"{term.creator}: {term.text}" if term.creator else term.text


def _heading(target: Agent | Term | Series) -> Heading:
    if isinstance(target, Agent):
        return name_heading(target)
    return subject_heading(target) if isinstance(target, Term) else series_heading(target)
