"""Completes a record with what the catalogue's other records say of its set or host."""

from collections.abc import Sequence

from msgspec.structs import replace

from indexer.model.description import Description, Host
from webapp.citations.credits import credits_of


def in_context(
    description: Description,
    ancestors: Sequence[Description] = (),
    host: Description | None = None,
) -> Description:
    """`ancestors` are the sets above it, nearest first."""
    book = description.manifestation
    if book.part_of and ancestors:
        book = replace(book, part_of=replace(book.part_of, stand_in=_whole(ancestors)))
    if book.host and host and book.host.kind != "binding":
        book = replace(book, host=_completed(book.host, host))
    return replace(description, manifestation=book)


def _whole(ancestors: Sequence[Description]) -> Description:
    """A section has taken its names from the set, but the words for their roles stand there."""
    return next((above for above in ancestors if above.manifestation.responsibility), ancestors[0])


def _completed(host: Host, record: Description) -> Host:
    book = record.manifestation
    # A volume of a journal has a record like a book's, but the article's record knows better.
    kind = host.kind or ("serial" if record.record.issuance == "serial" else "")
    if not kind and not book.part_of:
        kind = "book"
    credits = credits_of(record)
    agents = (
        *(replace(agent, roles=("aut",)) for agent in credits.authors if agent.kind == "person"),
        *(replace(agent, roles=("edt",), main=False) for agent in credits.editors),
    )
    return replace(
        host,
        title=host.title or record.title,
        kind=kind,
        responsibility=host.responsibility or (book.responsibility if kind == "book" else ""),
        agents=agents or host.agents,
        imprints=book.imprints or host.imprints,
    )
