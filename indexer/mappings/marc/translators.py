"""Translators whom a record names in its statement of responsibility without coding them."""

import re
from itertools import takewhile

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.model.description import Agent
from indexer.vocabulary.data_files import read_rows, read_words
from indexer.vocabulary.names import NAME_PARTICLES
from indexer.vocabulary.text import folded_words

_SAME_SENTENCE = r"(?: (?-i:(?=[a-zà-ÿ])(?:(?!\w{4}\. [A-Z]|\b(?:von|by) )[^;:,\[\]]){1,60}?))??"
# Whoever answers for "the edition of the translation" has not made it.
_NOT_GENITIVE = r"(?<! d\. )(?<! der )(?<! of the )"
_ROWS = read_rows(__file__, "translator_phrases.tsv")
# A phrase ends before a capital, so "de l'allemand" is not taken for "de" and a name.
_PHRASES = {
    stem: re.compile(
        rf"\b{_NOT_GENITIVE}(?:{pattern.replace('…', _SAME_SENTENCE)})\s+(?-i:(?![a-z]))",
        re.IGNORECASE,
    )
    for stem, _, pattern in _ROWS
}
_NAME_ORDERS = {stem: order for stem, order, _ in _ROWS}
_BODY_WORDS = read_words(__file__, "body_words.txt")
_ANY_STEM = re.compile("|".join(map(re.escape, _PHRASES)))
# A full stop ends the statement unless it follows an initial or a title such as "Dr.".
_END = re.compile(
    r"\s[;:/=(-]|[;\]]|\)|\s?\[|\s?\.\.\.|(?<=\w{3})(?<!Prof)\.(?:\s|$)|, (?=[a-z])|$"
)
_AND = re.compile(r",? (?:und|u\.|and|et|y|e|i|och|og|en|ja|a|&) |, ")
_DEGREES = re.compile(r"^(?:(?:Dr|Prof|Mrs?)\.? )+")
_NAME_WORD = re.compile(r"[^\W\d_]+(?:[.'’-]{1,2}[^\W\d_]+)*\.?")
_VAGUE_ROLES = frozenset({"oth", "ctb"})


def with_translators(agents: list[Agent], responsibility: str, notes: list[Field]) -> list[Agent]:
    """Give the role to the entries that the record calls translators, or add entries for them."""
    stated = _translators(responsibility, opening_only=False)
    for field in notes:
        # Further on in a note, it may be some other edition that was translated.
        if not stated and field.tag in ("500", "546"):
            stated = _translators(field.first("a")[:160].strip('"'), opening_only=True)
    if not stated or any("trl" in agent.roles for agent in agents):
        return agents
    agents = list(agents)
    for heading, words in stated.items():
        place = next((n for n, agent in enumerate(agents) if _is_named(agent, words)), None)
        if place is None:
            agents.append(Agent(heading, roles=("trl",), position=len(agents)))
        elif not agents[place].main and "trl" not in agents[place].roles:
            others = tuple(role for role in agents[place].roles if role not in _VAGUE_ROLES)
            agents[place] = replace(agents[place], roles=("trl", *others))
    return agents


def _translators(text: str, opening_only: bool) -> dict[str, list[str]]:
    """Each name as a heading, with its words as they stand."""
    lowered = text[:20].lower() if opening_only else text.lower()
    if not _ANY_STEM.search(lowered):
        return {}
    return {
        _heading(words, _NAME_ORDERS[stem]): words
        for stem, pattern in _PHRASES.items()
        if stem in lowered
        for phrase in pattern.finditer(text)
        if not (opening_only and phrase.start())
        for words in _names(_END.split(text[phrase.end() :], maxsplit=1)[0])
    }


def _names(text: str) -> list[list[str]]:
    """Whatever is not plainly a personal name ends the list."""
    listed = [_DEGREES.sub("", name.strip()).split() for name in _AND.split(text)]
    if len(listed) == 2 and len(listed[0]) == 1 and "," not in text:
        # "Richard and Clara Winston"
        listed[0] += listed[1][-1:]
    return list(takewhile(_is_personal_name, listed))


def _is_personal_name(words: list[str]) -> bool:
    return (
        2 <= len(words) <= 4
        and all(_NAME_WORD.fullmatch(word) for word in words)
        and all(word[0].isupper() or word in NAME_PARTICLES for word in words[1:-1])
        and words[0][0].isupper()
        and words[-1][0].isupper()
        and not (words[-1].endswith(".") or words[-1].isupper())
        and _BODY_WORDS.isdisjoint(map(str.lower, words))
    )


def _is_named(agent: Agent, words: list[str]) -> bool:
    """Whether the heading's surname is in the stated name, and a forename's initial as well."""
    surname, _, forenames = agent.name.partition(",")
    stated, own = folded_words(" ".join(words)), folded_words(surname)
    if agent.kind != "person" or not own or not (own[0] in stated[1:] or own[-1] == stated[-1]):
        return False
    initials = {word[0] for word in folded_words(forenames)}
    return not initials or any(word[0] in initials for word in stated[:-1])


def _heading(words: list[str], order: str) -> str:
    if order == "surname_first":
        return f"{words[0]}, {' '.join(words[1:])}"
    if order == "two_surnames" and len(words) > 2 and not words[-2].endswith("."):
        # Nothing shows where the forenames end, so the name stays as it is printed.
        return " ".join(words)
    return f"{words[-1]}, {' '.join(words[:-1])}"
