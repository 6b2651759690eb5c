"""A heading taken apart as citations need it."""

import re
from typing import NamedTuple

from indexer.model.description import Agent
from indexer.vocabulary.names import NAME_PARTICLES

_ADDITION = re.compile(r" ?(?:\([^()]*\)|<[^<>]*>)")
_ONLY_FULLER_FORM = re.compile(r", \(([^(),]+)\)$")
_GENERATION = re.compile(r"[JS]r\.?|jun\.|sen\.|II|III|IV", re.IGNORECASE)


class Name(NamedTuple):
    family: str
    """The whole name of a body, or of a person who has no surname."""
    given: str = ""
    particle: str = ""
    """The "von" of "Goethe, Johann Wolfgang von"."""
    suffix: str = ""
    is_person: bool = True

    @property
    def forenames(self) -> str:
        return f"{self.given} {self.particle}".strip()

    @property
    def heading(self) -> str:
        return ", ".join(filter(None, (self.family, self.forenames, self.suffix)))


def cited_name(agent: Agent) -> Name:
    """Without what only tells namesakes apart in a catalogue: a profession, or a fuller form."""
    if agent.kind != "person":
        return Name(agent.name, is_person=False)
    heading = _ONLY_FULLER_FORM.sub(r", \1", agent.name)
    family, *rest = _ADDITION.sub("", heading).split(", ")
    stated = (*rest[1:], *agent.qualifier.split(", "))
    suffix = next(filter(_GENERATION.fullmatch, stated), "")
    given = [part for part in rest if part != suffix and part != agent.qualifier]
    # "Friedrich II., Preußen, König" and "Thomas, von Aquin" have a forename in front.
    if len(given) != 1 or not family or not (words := given[0].split()) or not _is_name(words[0]):
        return Name(agent.name)
    particles: list[str] = []
    while len(words) > 1 and words[-1] in NAME_PARTICLES:
        particles.insert(0, words.pop())
    return Name(family, " ".join(words), " ".join(particles), suffix)


def _is_name(word: str) -> bool:
    return word not in NAME_PARTICLES and word != "of" and any(map(str.isalpha, word))
