"""A name taken apart for comparing."""

import re
from functools import lru_cache
from typing import NamedTuple

from indexer.description import Agent
from indexer.grouping import lexicon
from indexer.grouping.spelling import run_together, words
from indexer.grouping.titles import telling_skeleton

_BRACKETED = re.compile(r"\s*[(<\[].*")
_BIRTH_YEAR = re.compile(r"\*?(\d{4})\s*(?:-|–|$)")


class Name(NamedTuple):
    key: str
    """The last word of a person's surname, or all of a body's name."""
    forenames: tuple[str, ...] = ()
    words: frozenset[str] = frozenset()
    """All of a person's name; nothing for a body."""


def name_of(agent: Agent) -> Name:
    if agent.kind == "person":
        return person_name(agent.name)
    return Name(_body_key(f"{agent.name} {agent.dates}"))


@lru_cache(maxsize=20_000)
def person_name(text: str) -> Name:
    """The same for "Doyle, Arthur Conan", "Conan Doyle, Arthur" and "Arthur Conan Doyle"."""
    surname, _, forenames = (_BRACKETED.sub("", text) or text).partition(",")
    last, first = words(surname), words(forenames.partition(",")[0])
    if not last:
        return Name(run_together(first) or text, (), frozenset(first or [text]))
    others = [word for word in first + last[:-1] if len(word) == 1 or word not in lexicon.STOP]
    return Name(last[-1], tuple(others), frozenset(first + last))


@lru_cache(maxsize=20_000)
def _body_key(text: str) -> str:
    return telling_skeleton(text) or text


def birth_year(agent: Agent) -> str:
    found = _BIRTH_YEAR.match(agent.dates)
    return found[1] if found else ""


def forenames_agree(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """Whether one is the other with names left out or cut short."""
    shorter, longer = sorted((first, second), key=len)
    remaining = iter(longer)
    return all(any(_same_forename(name, other) for other in remaining) for name in shorter)


def _same_forename(first: str, second: str) -> bool:
    shorter, longer = sorted((first, second), key=len)
    # "Paula" is not "Paul" written out.
    return longer.startswith(shorter) and (
        len(shorter) < 3 or longer[len(shorter) :] not in ("a", "e")
    )


def short_name(agent: Agent) -> str:
    """Surname and initial: enough to tell the people of one work apart."""
    name = name_of(agent)
    return f"{name.key},{name.forenames[0][0]}" if name.forenames else name.key
