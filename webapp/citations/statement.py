"""Reads from a statement of responsibility what each of a record's names has done."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from rapidfuzz.distance import OSA

from indexer.model.description import Agent
from indexer.vocabulary.data_files import read_groups
from indexer.vocabulary.names import NAME_PARTICLES
from indexer.vocabulary.text import fold, fold_german

_TOKEN = re.compile(r"\.\.+|(?:[^\W\d_]|[\u0300-\u036f\ufe20-\ufe23\ufffd])+\.?|[;:/=,(]")
_ADDITIONS = re.compile(r"\([^()]*\)|<[^<>]*>")
_PATTERNS = {
    meaning: re.compile("|".join(rows))
    for meaning, rows in read_groups(__file__, "statement_words.tsv").items()
}
_ROLES = frozenset({"author", "editor", "translator", "compiler", "adapter", "director", "other"})
_ENDS = frozenset(";/=")
_AFTER_A_TRAILING_ROLE = frozenset({",", "...", "", *_ENDS})
_FOR_ALL_NAMES_BEFORE = frozenset({"hrsg", "hg", "hgg", "eds"})
_CASE_ENDINGS = ("us", "um", "ius", "ium", "o", "io", "i", "ii", "e", "en", "n", "s", "em", "a", "")
_SHORTEST_MISSPELT = 6
_MOST_WORDS_OF_A_PERSON = 3


class Word(NamedTuple):
    text: str
    """Folded, and without its full stop."""
    spelt_out: str
    is_capitalised: bool
    has_stop: bool
    meaning: str


class Mention(NamedTuple):
    place: int
    roles: frozenset[str]
    """Those of data/statement_words.tsv. A name that stands first without any is an "author"'s."""
    is_worded: bool
    """Whether a word gives the role, and not only the name's place."""
    has_others: bool
    """Whether "and others" goes with it."""


@lru_cache(maxsize=512)
def mentions(statement: str, agents: tuple[Agent, ...]) -> dict[Agent, Mention]:
    """The names that the statement mentions. One that it mentions twice has both roles."""
    words = _words(statement)
    named: dict[int, list[Agent]] = {}
    for agent in agents:
        for start, end in _spans(agent, words):
            words[start:end] = [word._replace(meaning="") for word in words[start:end]]
            named.setdefault(start, []).append(agent)
    found: dict[Agent, Mention] = {}
    for clause in _clauses(words, named):
        for place, agent in clause.names:
            earlier = found.get(agent, Mention(place, frozenset(), False, False))
            found[agent] = Mention(
                earlier.place,
                earlier.roles | clause.roles,
                earlier.is_worded or clause.is_worded,
                earlier.has_others or clause.has_others,
            )
    return found


def meaning_of(word: str) -> str:
    return next((each.meaning for each in _words(word)), "")


def _words(text: str) -> list[Word]:
    return list(map(_word, _TOKEN.findall(text)))


@lru_cache(maxsize=8192)
def _word(token: str) -> Word:
    if token.startswith(".."):
        return Word("...", "...", False, True, "")
    bare = token.removesuffix(".")
    text = fold(bare)
    forms = [text, fold(token), bare.lower(), *(["_" + text] if bare.islower() else [])]
    meanings = (name for name, pattern in _PATTERNS.items() if any(map(pattern.fullmatch, forms)))
    # "V." is an initial, and "v." is "von".
    meaning = "" if len(bare) == 1 and bare.isupper() else next(meanings, "")
    is_capitalised = bare[0].isalpha() and not bare[0].islower()
    return Word(text, fold_german(bare), is_capitalised, bare != token, meaning)


def _spans(agent: Agent, words: Sequence[Word]) -> list[tuple[int, int]]:
    """Where the name stands in the statement."""
    for heading in (agent.name, *agent.variants[:3]):
        heading = _ADDITIONS.sub("", heading)
        find = _person_spans if agent.kind == "person" else _body_spans
        if spans := find(heading, words):
            return spans
    return []


def _body_spans(heading: str, words: Sequence[Word]) -> list[tuple[int, int]]:
    """A title page gives the units of a body in any order, so only the lowest one is sought."""
    unit = re.split(r"(?<=\w{3})(?<!Dept)\. | / ", heading.strip())[-1]
    sought, texts = [word.text for word in _words(unit)], [word.text for word in words]
    starts = (n for n, text in enumerate(texts) if sought and text == sought[0])
    return [(n, n + len(sought)) for n in starts if texts[n : n + len(sought)] == sought][:1]


def _person_spans(heading: str, words: Sequence[Word]) -> list[tuple[int, int]]:
    surname, _, rest = heading.partition(",")
    family = [w for w in _words(surname) if len(w.text) > 1 and w.text not in NAME_PARTICLES]
    own = {word.text for word in _words(heading)} - {","} | NAME_PARTICLES
    initials = {word.text[:1] for word in _words(rest) if word.is_capitalised}
    for is_same in (_is_same, _is_alike):
        spans = [
            _with_forenames(words, place, own, initials)
            for place, word in enumerate(words)
            if any(is_same(word, part) for part in family)
        ]
        # Of two namesakes, each has the mention with the own forename.
        fitting = [
            (a, b) for a, b in spans if any(w.text[:1] in initials for w in words[a : b - 1])
        ]
        if chosen := fitting or [(a, b) for a, b in spans if _may_be_name(words[b - 1], is_same)]:
            return chosen
    return []


def _may_be_name(word: Word, is_same: object) -> bool:
    return word.is_capitalised and (is_same is _is_same or not word.meaning)


def _is_same(word: Word, name: Word) -> bool:
    return word.text == name.text or word.spelt_out == name.spelt_out


def _is_alike(word: Word, name: Word) -> bool:
    """Title pages decline names, and misprint them."""
    if len(name.text) >= _SHORTEST_MISSPELT and OSA.distance(word.text, name.text) <= 1:
        return True
    stems = (name.text.removesuffix(ending) for ending in ("us", "ius", "a", ""))
    return any(
        len(stem) > 3 and word.text.startswith(stem) and word.text[len(stem) :] in _CASE_ENDINGS
        for stem in stems
    )


def _with_forenames(
    words: Sequence[Word], place: int, own: set[str], initials: set[str]
) -> tuple[int, int]:
    start = place
    while start and _is_forename(words[start - 1], own, initials):
        start -= 1
    # The "von" before a name says whose the work is.
    while start < place and not words[start].is_capitalised:
        start += 1
    return start, place + 1


def _is_forename(word: Word, own: set[str], initials: set[str]) -> bool:
    if word.text in own or not word.is_capitalised:
        return word.text in own
    return len(word.text) == 1 or (
        word.text[:1] in initials and not (word.meaning or word.has_stop)
    )


class _Clause:
    """Some names, and the words that say what they have done."""

    def __init__(self, unworded: frozenset[str]) -> None:
        self.names: list[tuple[int, Agent]] = []
        self.worded: set[str] = set()
        self.unworded = unworded
        self.has_by = self.has_others = False
        self.trailing = ""
        self.name_words = 0
        """The capitalised words after "by", whether or not they belong to a heading."""

    @property
    def names_a_person(self) -> bool:
        if self.names:
            return any(agent.kind == "person" for _, agent in self.names)
        return self.is_worded and 2 <= self.name_words <= _MOST_WORDS_OF_A_PERSON

    @property
    def is_worded(self) -> bool:
        return bool(self.worded)

    @property
    def roles(self) -> frozenset[str]:
        # The "text" of a "text edited by" or "introductory text by" makes nobody an author.
        roles = self.worded - {"author"} if self.worded & {"editor", "translator"} else self.worded
        return frozenset(roles) or self.unworded


_AUTHOR, _OTHER, _UNKNOWN = frozenset({"author"}), frozenset({"other"}), frozenset({"unknown"})


def _clauses(words: Sequence[Word], named: dict[int, list[Agent]]) -> list[_Clause]:
    clauses: list[_Clause] = []
    unworded = _AUTHOR
    for number, span in enumerate(_sentences(words, named)):
        earlier = list(takewhile(lambda c: not (c.is_worded or c.has_by), reversed(clauses)))
        clauses += _clauses_of(words, span, named, unworded, is_first=not number)
        # German rules part the names of one role by semicolons too: "A ; B (Hrsg.)".
        last = clauses[-1]
        unworded = last.roles if last.names_a_person else _AUTHOR
        if last.trailing in _FOR_ALL_NAMES_BEFORE:
            for clause in earlier:
                clause.worded |= last.worded
    return clauses


def _sentences(words: Sequence[Word], named: dict[int, list[Agent]]) -> Iterator[range]:
    """A full stop ends a sentence only after a name: anywhere else it may end an abbreviation."""
    start, is_in_name = 0, False
    for place, word in enumerate(words):
        is_in_name = place in named or (is_in_name and (word.is_capitalised or word.has_stop))
        goes_on = place + 1 < len(words) and not words[place + 1].is_capitalised
        ends_name = is_in_name and word.has_stop and len(word.text) > 2 and not goes_on
        if word.text in _ENDS or ends_name:
            yield range(start, place + 1)
            start, is_in_name = place + 1, False
    yield range(start, len(words))


def _clauses_of(
    words: Sequence[Word],
    sentence: range,
    named: dict[int, list[Agent]],
    unworded: frozenset[str],
    is_first: bool,
) -> Iterator[_Clause]:
    clause, is_on_behalf = _Clause(unworded), False
    for place in sentence:
        word, before = words[place], words[place - 1] if place > sentence.start else None
        if place in named:
            if is_on_behalf:
                yield _on_behalf(place, named[place])
            else:
                clause.names += [(place, agent) for agent in named[place]]
        elif word.meaning in _ROLES and _trails(words, place, sentence, clause):
            clause.worded.add(word.meaning)
            clause.trailing = word.text
        elif word.meaning in _ROLES and not _is_in_body_name(word, before):
            if clause.names or clause.name_words:
                yield clause
                clause, is_on_behalf = _Clause(unworded), False
            clause.worded.add(word.meaning)
        elif word.meaning == "by" or word.text == ":":
            if not (clause.has_by or clause.names) and not is_first:
                # "verified by" is something else than a plain "by".
                is_plain = before is None or before.is_capitalised or before.text == ","
                clause.unworded = (
                    _AUTHOR if is_plain and word.text != ":" and not is_on_behalf else _UNKNOWN
                )
            clause.has_by, is_on_behalf = True, is_on_behalf and word.text in ("de", "di", "da")
        elif word.meaning == "behalf":
            is_on_behalf = is_on_behalf or not (before and before.is_capitalised and place > 1)
        elif word.meaning == "others" or _is_omission(word, place, clause):
            clause.has_others = True
        elif word.is_capitalised and clause.has_by:
            clause.name_words += 1
    yield clause


def _is_omission(word: Word, place: int, clause: _Clause) -> bool:
    """German rules mark further names by dots alone."""
    return (
        word.text == "..."
        and bool(clause.names)
        and place - clause.names[-1][0] <= _MOST_WORDS_OF_A_PERSON
    )


def _on_behalf(place: int, agents: list[Agent]) -> _Clause:
    clause = _Clause(_OTHER)
    clause.names = [(place, agent) for agent in agents]
    return clause


def _is_in_body_name(word: Word, before: Word | None) -> bool:
    """As "Design" is in "Structural Design Branch"."""
    follows_name = before is not None and before.is_capitalised and not before.has_stop
    return follows_name and word.is_capitalised and not word.has_stop and word.meaning == "other"


def _trails(words: Sequence[Word], place: int, sentence: range, clause: _Clause) -> bool:
    """Whether the role is that of the names before it: "Ann Brook, general editor"."""
    after = words[place + 1].text if place + 1 < sentence.stop else ""
    if not clause.names or clause.has_by or clause.worded - {"author"}:
        return False
    if words[place].meaning == "other" and words[place].text[:3] not in ("ill", "pho", "scu"):
        return False
    return after in _AFTER_A_TRAILING_ROLE
