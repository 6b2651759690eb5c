"""Translators whom a record names in its statement of responsibility without coding them."""

import re

from msgspec.structs import replace

from indexer.description import Agent
from indexer.mappings.marc.headings import NAME_PARTICLES
from indexer.vocabulary.tables import read_rows
from indexer.vocabulary.text import folded_words

_PHRASES = {
    stem: re.compile(rf"\b(?:{pattern})\s+", re.IGNORECASE)
    for stem, pattern in read_rows(__file__, "translator_phrases.tsv")
}
_STEMS = re.compile("|".join(map(re.escape, _PHRASES)))
# A full stop ends the statement unless it follows an initial or a title such as "Dr.".
_END = re.compile(r"\s[;:/=(-]|[;\]]|\s?\[|\s?\.\.\.|(?<=\w{3})(?<!Prof)\.(?:\s|$)|, (?=[a-z])|$")
_AND = re.compile(r",? (?:und|u\.|and|et|y|e|i|och|og|en|ja|a|&) |, ")
_DEGREES = re.compile(r"^(?:(?:Dr|Prof|Mrs?)\.? )+")
_NAME_WORD = re.compile(r"[^\W\d_]+(?:[.'’-]{1,2}[^\W\d_]+)*\.?")
_VAGUE_ROLES = frozenset({"oth", "ctb"})


def with_translators(agents: list[Agent], statements: str) -> list[Agent]:
    """Give the role to the entries that the statements call translators, or add entries."""
    stems = _STEMS.findall(statements.lower())
    if not stems or any("trl" in agent.roles for agent in agents):
        return agents
    agents = list(agents)
    for words in _stated_names(statements, stems):
        place = next((n for n, agent in enumerate(agents) if _is_named(agent, words)), None)
        if place is None:
            agents.append(Agent(_inverted(words), roles=("trl",), position=len(agents)))
        elif not agents[place].main and "trl" not in agents[place].roles:
            others = tuple(role for role in agents[place].roles if role not in _VAGUE_ROLES)
            agents[place] = replace(agents[place], roles=("trl", *others))
    return agents


def _stated_names(statements: str, stems: list[str]) -> list[list[str]]:
    """Each name as its words. Whatever is not plainly a personal name ends the list."""
    names = []
    for stem in dict.fromkeys(stems):
        for phrase in _PHRASES[stem].finditer(statements):
            for name in _AND.split(_END.split(statements[phrase.end() :], maxsplit=1)[0]):
                words = _DEGREES.sub("", name.strip()).split()
                if not _is_personal_name(words):
                    break
                names.append(words)
    return names


def _is_personal_name(words: list[str]) -> bool:
    return (
        2 <= len(words) <= 4
        and all(_NAME_WORD.fullmatch(word) for word in words)
        and all(word[0].isupper() or word in NAME_PARTICLES for word in words[1:-1])
        and words[0][0].isupper()
        and words[-1][0].isupper()
        and not words[-1].endswith(".")
    )


def _is_named(agent: Agent, words: list[str]) -> bool:
    """Whether the heading's surname is in the stated name, and a forename's initial as well."""
    surname, _, forenames = agent.name.partition(",")
    stated, own = folded_words(" ".join(words)), folded_words(surname)
    if agent.kind != "person" or not own or not (own[0] in stated[1:] or own[-1] == stated[-1]):
        return False
    initials = {word[0] for word in folded_words(forenames)}
    return not initials or any(word[0] in initials for word in stated[:-1])


def _inverted(words: list[str]) -> str:
    return f"{words[-1]}, {' '.join(words[:-1])}"
