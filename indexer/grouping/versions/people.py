"""Which of the names in one work's records mean one translator or performer.

A work has few translators, so a likeness that proves nothing in a whole catalogue is enough here.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from indexer.grouping.compare.names import birth_year, forenames_agree, name_of
from indexer.grouping.partition import Partition
from indexer.model.description import Agent
from indexer.vocabulary.names import without_particles
from indexer.vocabulary.text import folded_words

# A Polish surname has one ending for a man, one for a woman and one for a couple.
_POLISH_ENDING = re.compile(r"s(?:cy|ka)\b")
_MOST_CANDIDATES = 30
_LETTERS_FOR_A_SLIP = 4
_LETTERS_FOR_TWO_SLIPS = 9


class _Spelling(NamedTuple):
    words: tuple[str, ...]
    """Forenames first."""
    surnames: tuple[str, ...]
    """For a name that is not inverted, all that may be one."""


def numbered(teams: Sequence[Sequence[Agent]]) -> dict[Agent, int]:
    """A number for each name in the editions' teams, the same for the spellings of one person."""
    counts = Counter(agent for team in teams for agent in team)
    appearances: dict[Agent, set[int]] = defaultdict(set)
    for place, team in enumerate(teams):
        for agent in team:
            appearances[agent].add(place)

    def can_be_one(first: list[Agent], second: list[Agent]) -> bool:
        pairs = [(a, b) for a in first[:_MOST_CANDIDATES] for b in second[:_MOST_CANDIDATES]]
        return any(_are_alike(a, b) for a, b in pairs) and not any(
            _are_two(a, b) or not appearances[a].isdisjoint(appearances[b]) for a, b in pairs
        )

    people: list[list[Agent]] = []
    by_key: dict[str, list[int]] = defaultdict(list)
    # The fullest names come first, so that a short one that fits two of them joins no two.
    for known in sorted(_identities(counts), key=_fullness):
        keys = dict.fromkeys(key for agent in known for key in _keys(agent))
        candidates = {number: None for key in keys for number in by_key[key][-_MOST_CANDIDATES:]}
        fitting = {
            number: sum(counts[agent] for agent in people[number])
            for number in candidates
            if can_be_one(known, people[number])
        }
        number = max(fitting, key=fitting.__getitem__, default=len(people))
        if fitting and 3 * fitting[number] < 2 * sum(fitting.values()):
            number = len(people)
        if number == len(people):
            people.append([])
        people[number] += known
        for key in keys:
            by_key[key].append(number)
    return {agent: number for number, spellings in enumerate(people) for agent in spellings}


def _identities(agents: Iterable[Agent]) -> list[list[Agent]]:
    """The names that are one by their identity, an authority id or their very heading."""
    listed = list(agents)
    same = Partition[int]()
    first: dict[object, int] = {}
    for place, agent in enumerate(listed):
        heading = agent.name, agent.dates, agent.ids
        for sign in (heading, *agent.ids, *([agent.identity.key] if agent.identity else [])):
            same.join(first.setdefault(sign, place), place)
    found = defaultdict(list)
    for place, agent in enumerate(listed):
        found[same.find(place)].append(agent)
    return list(found.values())


def _fullness(spellings: list[Agent]) -> tuple[int, bool]:
    letters = max(len("".join(_spelling(agent.name).words)) for agent in spellings)
    return -letters, not any(agent.ids or agent.dates for agent in spellings)


@lru_cache(maxsize=4096)
def _spelling(name: str) -> _Spelling:
    surname, comma, forenames = _POLISH_ENDING.sub("ski", name).partition("(")[0].partition(",")
    last, first = (without_particles(folded_words(part)) for part in (surname, forenames))
    return _Spelling((*first, *last), tuple(last if comma else last[1:] or last))


def _keys(agent: Agent) -> list[str]:
    return [name_of(agent).key, *(word[:2] for word in _spelling(agent.name).surnames)]


def _are_two(first: Agent, second: Agent) -> bool:
    """Whether the catalogue tells them apart, by their dates or by two ids of one file."""
    births = birth_year(first), birth_year(second)
    files = [{each.partition(":")[0] for each in agent.ids} for agent in (first, second)]
    is_identified = bool(first.identity and second.identity and files[0] & files[1])
    generations = name_of(first).generation, name_of(second).generation
    return is_identified or any(all(pair) and pair[0] != pair[1] for pair in (births, generations))


def _are_alike(first: Agent, second: Agent) -> bool:
    mine, theirs = name_of(first), name_of(second)
    if mine.key == theirs.key and (
        not (mine.forenames and theirs.forenames)
        or _is_short_or_slip(mine.forenames[0], theirs.forenames[0])
    ):
        return True
    if first.kind != "person" or second.kind != "person":
        return False
    short, full = sorted(map(_spelling, (first.name, second.name)), key=lambda s: len(s.words))
    if len(short.words) < 2:
        return False
    if len(short.words) > 2 and short.words[1:] == full.words[1:]:
        # Only the first forename differs: "Eduard Th. Kauer" is a slip for "Edmund Th. Kauer".
        return short.words[0][0] == full.words[0][0] or _is_slip(short.words[0], full.words[0])
    remaining = iter(full.words[1:])
    is_within = _is_short_or_slip(short.words[0], full.words[0]) and all(
        any(_is_short_or_slip(word, other) for other in remaining) for word in short.words[1:]
    )
    # A slip in the surname needs a forename that is written out alike.
    return is_within and (
        short.words[-1] in full.surnames
        or (
            len(short.words[0]) > 1
            and short.words[0] == full.words[0]
            and any(_is_slip(short.words[-1], surname) for surname in full.surnames)
        )
    )


def _is_short_or_slip(first: str, second: str) -> bool:
    return forenames_agree((first,), (second,)) or (
        _is_slip(first, second) and first not in (second[:-1], f"{second}a", f"{second}e")
    )


def _is_slip(first: str, second: str) -> bool:
    letters = max(len(first), len(second))
    allowed = (letters >= _LETTERS_FOR_A_SLIP) + (letters >= _LETTERS_FOR_TWO_SLIPS)
    return OSA.distance(first, second) <= allowed
