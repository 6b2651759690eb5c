"""Tokens that say under which person, body, subject or series an edition stands, and as what.

The works that have one are exactly those that the heading's page lists in that role.
"""

from functools import lru_cache

from xxhash import xxh3_64_hexdigest

from indexer.identities.stated import HeadingKind, creator_as_subject, kind_of, of_series, of_term
from indexer.model.description import Agent, Term
from indexer.model.works import Edition, Work
from indexer.schema.headings import (
    ABOUT,
    BY,
    IN_SERIES,
    key_of_agent,
    listed_agents,
    listed_series,
    listed_terms,
)


def listing_key(kind: HeadingKind, key: str, role: str = "") -> str:
    """Without a role, it is also what all the heading's tokens begin with."""
    return f"h:{xxh3_64_hexdigest(f'{kind} {key}'.encode(errors='replace'))}:{role}"


def listing_keys(edition: Edition, work: Work) -> list[str]:
    """What holds for the work holds for each of its editions, an omnibus included."""
    if edition.own_work_id:
        keys, terms = [_of_agent(agent, BY) for agent in work.creators], []
    else:
        keys = [_of_agent(agent, role) for agent, role in listed_agents(edition, work)]
        for series in listed_series(edition):
            meant = series.identity or of_series(series)
            keys.append(listing_key("series", meant.key, IN_SERIES))
        terms = listed_terms(edition)
    if edition.own_work_id or work.subjects != edition.description.work.subjects:
        terms += [term for subject in work.subjects for term in subject.terms]
    return list(dict.fromkeys(keys + list(map(_of_term, terms))))


def _of_agent(agent: Agent, role: str) -> str:
    return listing_key("name", key_of_agent(agent), role)


@lru_cache(maxsize=4096)
def _of_term(term: Term) -> str:
    key = listing_key(kind_of(term), (term.identity or of_term(term)).key, ABOUT)
    creator = creator_as_subject(term)
    return f"{key} {_of_term(creator)}" if creator else key
