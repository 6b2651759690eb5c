"""Tokens by which "C.G. Jung", "CG Jung" and "Jung (1875-1961)" find Carl Gustav Jung."""

from functools import lru_cache

from indexer.identities.lives import life_of
from indexer.model.works import Edition, Work
from indexer.schema.headings import listed_terms
from indexer.schema.spelling import common_spelling, plain, words_of
from indexer.vocabulary.names import without_particles

MOST_INITIALS = 3


def initials_key(surname: str, initials: str) -> str:
    return f"f:{common_spelling(surname)}:{plain(initials)}"


def birth_key(surname: str, year: int) -> str:
    return initials_key(surname, str(year))


def initials_keys(edition: Edition, work: Work) -> list[str]:
    """Of everyone who has had a part in the edition, or whom it is about."""
    agents = [*work.creators]
    for record in edition.records:
        agents += record.agents
    names = [(agent.name, (agent.identity or agent).dates) for agent in agents]
    for term in listed_terms(edition):
        if term.kind == "person":
            names.append((term.text, (term.identity or term).dates))
        elif term.creator:
            names.append((term.creator, (term.creator_identity or term).dates))
    return [_keys(name, dates) for name, dates in dict.fromkeys(names) if "," in name or dates]


@lru_cache(maxsize=8192)
def _keys(name: str, dates: str) -> str:
    family, _, given = name.partition(",")
    ends = _initials(given)
    if born := life_of(dates).born:
        ends += (str(born),)
    return " ".join([start + end for start in _starts(family) for end in ends])


# Surnames and forenames recur far more often than whole names.
@lru_cache(maxsize=8192)
def _starts(family: str) -> tuple[str, ...]:
    """Initials are typed before the first word of a surname, or after its last."""
    words = without_particles(words_of(family))
    return tuple([initials_key(each, "") for each in dict.fromkeys(words[:1] + words[-1:])])


@lru_cache(maxsize=8192)
def _initials(given: str) -> tuple[str, ...]:
    initials = "".join([plain(word)[0] for word in without_particles(words_of(given))])
    return tuple([plain(initials[: last + 1]) for last in range(min(len(initials), MOST_INITIALS))])
