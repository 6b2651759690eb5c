"""What a statement of responsibility says of people whose headings have no role."""

import re
from itertools import pairwise

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import words
from indexer.model.description import Agent, Description

DIRECTORS = frozenset({"drt", "fmd", "fmk"})
_UNSPECIFIED = frozenset({"ctb", "oth"})
_END_OF_STATEMENT = re.compile(r" ?;|(?<=\w{3})\. ")
_WORDS_OF_A_NAME = 3


def directors(description: Description) -> list[Agent]:
    """By their role, or else by words such as "ein Film von" before their name."""
    agents = description.agents
    if found := [agent for agent in agents if not DIRECTORS.isdisjoint(agent.roles)]:
        return found
    credited: set[str] = set()
    for statement in description.manifestation.responsibility.split(";"):
        parts = words(statement)
        for end in range(1, len(parts)):
            if not lexicon.DIRECTED.isdisjoint((parts[end - 1], " ".join(parts[:end][-2:]))):
                credited.update(parts[end : end + _WORDS_OF_A_NAME])
    return [agent for agent in agents if _surname(agent) in credited]


def author_of_recording(description: Description) -> Agent | None:
    """RAK enters a recording under its title, and names the author first and without a role."""
    book = description.manifestation
    parts = words(_END_OF_STATEMENT.split(book.responsibility, maxsplit=1)[0])
    name = parts[1:] if parts and parts[0] in lexicon.BY else parts
    if not name or is_retold(description):
        return None
    for agent in book.contributors:
        if _UNSPECIFIED.issuperset(agent.roles) and _surname(agent) == name[-1]:
            initials = {word[0] for word in words(agent.name)}
            is_only_the_name = all(word[0] in initials for word in name)
            return agent if is_only_the_name and len(name) <= len(words(agent.name)) else None
    return None


def is_retold(description: Description) -> bool:
    parts = words(description.manifestation.responsibility)
    return not lexicon.RETOLD.isdisjoint([*parts, *map(" ".join, pairwise(parts))])


def _surname(agent: Agent) -> str:
    parts = words(agent.name.partition(",")[0]) if agent.kind == "person" else []
    return parts[-1] if parts else ""
