"""Tokens by which "C.G. Jung" and "CG Jung" find Carl Gustav Jung."""

from functools import lru_cache

from indexer.model.works import Edition, Work
from indexer.schema.headings import listed_terms
from indexer.schema.spelling import common_spelling, plain, words_of
from indexer.vocabulary.names import without_particles

MOST_INITIALS = 3


def initials_key(surname: str, initials: str) -> str:
    return f"f:{common_spelling(surname)}:{plain(initials)}"


def initials_keys(edition: Edition, work: Work) -> list[str]:
    """Of everyone who has had a part in the edition, or whom it is about."""
    names = [agent.name for agent in work.creators]
    for record in edition.records:
        names += [agent.name for agent in record.agents]
    for term in listed_terms(edition):
        names.append(term.text if term.kind == "person" else term.creator)
    return [_keys(name) for name in dict.fromkeys(names) if "," in name]


@lru_cache(maxsize=8192)
def _keys(name: str) -> str:
    family, _, given = name.partition(",")
    surnames = without_particles(words_of(family))
    initials = "".join(plain(word)[0] for word in without_particles(words_of(given)))
    # Initials are typed before the first word of a surname, or after its last.
    starts = [initials_key(each, "") for each in dict.fromkeys(surnames[:1] + surnames[-1:])]
    ends = [plain(initials[: last + 1]) for last in range(min(len(initials), MOST_INITIALS))]
    return " ".join([start + end for start in starts for end in ends])
