"""Allows for how readers remember: an article more or less, initials, and a person's dates."""

import re
from collections.abc import Iterator
from itertools import groupby

from indexer.criteria.clauses import Clause, Token
from indexer.query.syntax import Group, Node, Term, sought_terms
from indexer.schema.initials import MOST_INITIALS, birth_key, initials_key
from indexer.schema.small_words import OPTIONAL_WORDS, SMALL_WORDS
from indexer.schema.spelling import words_of

_WITH_SMALL_WORDS = ("any", "title", "author", "series")
_WITH_NAMES = ("any", "author")
_INITIALS = re.compile(r"(?:[^\W\d_](?:\.-?|-)?){1,3},?")
_LIFE = re.compile(r"\W*(\d{3,4})(?:[-–]\d{0,4})?\W*")
_LONGEST_NAME = 6
_ELIDED = re.compile(r"[lL]['’´](?=\w\w)")


def insisted_on(members: tuple[Node, ...]) -> tuple[Node, ...]:
    """The members of a conjunction without the optional words, if a telling one is left."""
    kept = tuple(
        member
        for place, member in enumerate(members, 1)
        if not (isinstance(member, Term) and is_optional(member, place == len(members)))
    )
    left = (term for term in sought_terms(Group("all", kept)) if term.field in _WITH_SMALL_WORDS)
    words = (word for term in left for word in words_of(term.text))
    return kept if len(kept) < len(members) and not SMALL_WORDS.issuperset(words) else members


def is_optional(term: Term, is_last: bool = False) -> bool:
    """Not so the letter in "Vitamin A" and "A. Smith"."""
    word = term.text.lower().strip(",;:([")
    word = word.removesuffix(".") if word[2:] else word
    is_plain = term.field in _WITH_SMALL_WORDS and not (term.quoted or term.truncated)
    return is_plain and word in OPTIONAL_WORDS and not (is_last and len(word) == 1)


def without_elided_article(term: Term) -> Term | None:
    found = None if term.quoted or term.field not in _WITH_SMALL_WORDS else _ELIDED.match(term.text)
    return term._replace(text=term.text[found.end() :]) if found else None


def as_initials(members: tuple[Node, ...]) -> dict[Node, list[Clause]]:
    """For each member that may be an initial, what finds the person beside whose name it stands."""
    found: dict[Node, list[Clause]] = {}
    for start, end in _runs(members):
        run = members[start:end]
        initials = "".join(w for term in run for w in _words(term))
        surnames = _words(members[start - 1])[-1:] if start else []
        surnames += _words(members[end])[:1] if end < len(members) else []
        if len(initials) <= MOST_INITIALS:
            keys: list[Clause] = [Token("keys", initials_key(name, initials)) for name in surnames]
            for member in run:
                found.setdefault(member, []).extend(keys)
    return found


def birth_year(member: Node) -> int | None:
    """Of "1875", "1875-" or "(1875-1955)"."""
    if isinstance(member, Group):
        is_bracket = member.kind == "all" and len(member.members) == 1
        return birth_year(member.members[0]) if is_bracket else None
    found = _words(member) and not member.truncated and _LIFE.fullmatch(member.text)
    return int(found[1]) if found else None


def as_dates(members: tuple[Node, ...]) -> dict[Node, list[Clause]]:
    """For each member that may be dates, what finds the person whose name stands before it."""
    found: dict[Node, list[Clause]] = {}
    for place, member in enumerate(members):
        if born := birth_year(member):
            before = members[max(place - _LONGEST_NAME, 0) : place]
            words = (word for other in before for word in _words(other) if word.isalpha())
            found[member] = [Token("keys", birth_key(word, born)) for word in words]
    return found


def _runs(members: tuple[Node, ...]) -> Iterator[tuple[int, int]]:
    """Single letters belong together. Two or three without a blank are a run of their own."""
    lengths = [len("".join(_words(m))) if _may_be_initials(m) else 0 for m in members]
    for length, places in groupby(range(len(members)), lengths.__getitem__):
        run = list(places)
        if length == 1:
            yield run[0], run[-1] + 1
        elif length:
            yield from ((place, place + 1) for place in run)


def _may_be_initials(member: Node) -> bool:
    if not isinstance(member, Term) or member.truncated or not _INITIALS.fullmatch(member.text):
        return False
    return len(member.text) == 1 or member.text.isupper() or member.text.lower() not in SMALL_WORDS


def _words(member: Node) -> list[str]:
    is_plain = isinstance(member, Term) and member.field in _WITH_NAMES and not member.quoted
    return words_of(member.text) if isinstance(member, Term) and is_plain else []
