"""A name taken apart for comparing."""

import re
from functools import lru_cache
from typing import NamedTuple

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import ROMAN, run_together, words
from indexer.grouping.compare.titles import wording_key
from indexer.model.description import Agent
from indexer.vocabulary.text import fold, folded_words

_BRACKETED = re.compile(r"\s*[(<\[].*")
_BIRTH_YEAR = re.compile(r"\*?(\d{4})\s*(?:-|–|$)")
_YEARS_IN_NAME = re.compile(r"(?:[(<]|, )(\d{4})\s*[-–]")
_ORDINAL = re.compile(r"(?<=[ <])[IVX]+\b")
_GAELIC_PREFIX = re.compile(r"\b(?:Ma?c ?|(O)['’])(?=[A-Z])|^Mc")
_JOINED_PARTICLE = re.compile(r"^(L[ae]|D[eiu]|Van)(?=[A-Z][a-z])")
_SOFT_SIGN = re.compile(r"(?<=\w\w)['’]")
# Surnames that end like this have mostly come from Cyrillic, by one of many transcriptions.
_TRANSCRIBED = re.compile(r".{2,}(?:[eo](?:[vw]a?|ff?)|sk[ijy]+|[rt]k[ijy]+|to[ijy]|[cknsz][iy]n)")
_TRANSCRIPTIONS = [
    (re.compile(spellings), sound)
    for spellings, sound in [
        ("w|(?<=.)f+$", "v"), ("[ijy]+", "i"), ("ie", "e"), ("oe", "o"), ("ou", "u"),
        ("(?:t?[cksxz]h?)+", "s"), (r"(.)\1", r"\1"),
    ]
]  # fmt: skip


class Name(NamedTuple):
    key: str
    """The last word of a person's surname, or all of a body's name."""
    forenames: tuple[str, ...] = ()
    words: frozenset[str] = frozenset()
    """All of a person's name; nothing for a body."""
    generation: str = ""
    """The number of a ruler, or "junior"."""
    as_written: tuple[str, ...] = ()
    """The forenames as they are spelt: "C." stands for "Carl", which is compared as "Karl"."""


def name_of(agent: Agent) -> Name:
    if agent.kind == "person":
        return person_name(agent.name)
    return _body_name(f"{agent.name} {agent.dates}")


@lru_cache(maxsize=8192)
def person_name(text: str) -> Name:
    """The same for "Doyle, Arthur Conan", "Conan Doyle, Arthur" and "Arthur Conan Doyle"."""
    surname, _, forenames = _SOFT_SIGN.sub("", _BRACKETED.sub("", text) or text).partition(",")
    (last, spoken), (first, as_written) = _surname(surname), _forenames(forenames.partition(",")[0])
    if generation := _generation(text):
        last, first = _without_generation(last) or last, _without_generation(first)
    if not last:
        return Name(run_together(first) or text, (), frozenset(first or [text]))
    others = [word for word in first + last[:-1] if len(word) == 1 or word not in lexicon.STOP]
    if spoken is not None:
        others = [_consonants(_as_spoken(name)) for name in others]
    key = last[-1] if spoken is None else spoken
    return Name(key, tuple(others), frozenset(first + last), generation, as_written)


# Surnames and forenames recur far more often than whole names.
@lru_cache(maxsize=8192)
def _surname(text: str) -> tuple[list[str], str | None]:
    """Its words and, if it is transcribed, the last one as it is spoken."""
    text = _GAELIC_PREFIX.sub(lambda prefix: prefix[1] or "Mac", text)
    text = _JOINED_PARTICLE.sub(lambda particle: f"{particle[1]} ", text)
    written = fold(text).strip().rpartition(" ")[2]
    is_transcribed = _TRANSCRIBED.fullmatch(written)
    return words(text), _as_spoken(written.rpartition("-")[2]) if is_transcribed else None


@lru_cache(maxsize=8192)
def _forenames(text: str) -> tuple[list[str], tuple[str, ...]]:
    """As they are compared, and as they are written."""
    written = [name for name in folded_words(text) if name not in lexicon.STOP or not name[1:]]
    return words(text), tuple(written)


def _generation(text: str) -> str:
    for word in words(text)[1:]:
        if word in lexicon.GENERATIONS:
            return lexicon.GENERATIONS[word]
    # After a comma, "I." and "V." are initials.
    ordinal = _ORDINAL.search(text.partition(",")[0])
    is_last = ordinal and not text[ordinal.end() :].lstrip(". ")[:1].isalpha()
    return ROMAN.get(ordinal[0].lower(), "") if ordinal and is_last else ""


def _without_generation(parts: list[str]) -> list[str]:
    return (
        parts[:-1] if parts and (parts[-1] in ROMAN or parts[-1] in lexicon.GENERATIONS) else parts
    )


def _as_spoken(name: str) -> str:
    """The same for "Čechov", "Tschechow" and "Chekhov"."""
    for spellings, sound in _TRANSCRIPTIONS:
        name = spellings.sub(sound, name)
    return name


def _consonants(name: str) -> str:
    return name[0] + re.sub("[aeiou]", "", name[1:])


@lru_cache(maxsize=20_000)
def _body_name(text: str) -> Name:
    return Name(wording_key(text) or text)


def birth_year(agent: Agent) -> str:
    found = _BIRTH_YEAR.match(agent.dates) or _YEARS_IN_NAME.search(agent.name)
    return found[1] if found else ""


def may_be_one_person(first: Name, second: Name) -> bool:
    """Of two names with one surname."""
    if forenames_agree(first.forenames, second.forenames):
        return True
    # A name in direct order has none that could be told from its surname as written.
    mine, theirs = first.as_written, second.as_written
    return bool(mine and theirs) and forenames_agree(mine, theirs)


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
