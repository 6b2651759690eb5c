"""Writes into a description which identities its headings mean."""

from collections.abc import Callable

from msgspec.structs import replace

from indexer.identities.stated import Stated, creator_as_subject, of_agent, of_series, of_term
from indexer.model.description import Agent, Description, Identity, Subject, Term

IdentityOf = Callable[[Stated], Identity | None]
"""None for a heading that is all there is to say."""


def with_identities(description: Description, identity_of: IdentityOf) -> Description:
    work, expression, book = description.work, description.expression, description.manifestation

    def agents(named: tuple[Agent, ...]) -> tuple[Agent, ...]:
        return tuple(replace(agent, identity=identity_of(of_agent(agent))) for agent in named)

    def term(stated: Term) -> Term:
        creator = creator_as_subject(stated)
        return replace(
            stated,
            identity=identity_of(of_term(stated)),
            creator_identity=creator and identity_of(of_term(creator)),
        )

    subjects = tuple(Subject(tuple(map(term, each.terms)), each.scheme) for each in work.subjects)
    series = tuple(replace(each, identity=identity_of(of_series(each))) for each in book.series)
    return replace(
        description,
        work=replace(work, creators=agents(work.creators), subjects=subjects),
        expression=replace(expression, contributors=agents(expression.contributors)),
        manifestation=replace(book, contributors=agents(book.contributors), series=series),
    )
