"""Writes into a description which identities its headings mean."""

from collections.abc import Callable

from msgspec.structs import replace

from indexer.identities.stated import Stated, creator_as_subject, of_agent, of_series, of_term
from indexer.model.description import Agent, Description, Identity, Subject, Term

IdentityOf = Callable[[Stated], Identity | None]
"""None for a heading that is all there is to say."""


def with_identities(description: Description, identity_of: IdentityOf) -> Description:
    work, expression, book = description.work, description.expression, description.manifestation

    def agent(stated: Agent) -> Agent:
        meant = identity_of(of_agent(stated))
        return replace(stated, identity=meant) if meant else stated

    def term(stated: Term) -> Term:
        creator = creator_as_subject(stated)
        meant, by = identity_of(of_term(stated)), creator and identity_of(of_term(creator))
        return replace(stated, identity=meant, creator_identity=by) if meant or by else stated

    if work.creators or work.subjects:
        subjects = [Subject(tuple(map(term, each.terms)), each.scheme) for each in work.subjects]
        work = replace(work, creators=tuple(map(agent, work.creators)), subjects=tuple(subjects))
    if expression.contributors:
        expression = replace(expression, contributors=tuple(map(agent, expression.contributors)))
    if book.contributors or book.series:
        series = [replace(each, identity=identity_of(of_series(each))) for each in book.series]
        book = replace(
            book, contributors=tuple(map(agent, book.contributors)), series=tuple(series)
        )
    return replace(description, work=work, expression=expression, manifestation=book)
