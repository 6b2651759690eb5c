"""Reads the query language. What is not valid syntax is plain words, so reading never fails."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from indexer.schema.fields import FIELDS
from indexer.schema.spelling import WORD
from indexer.vocabulary.data_files import read_words

FIELD_OF = {typed: name for name, field in FIELDS.items() for typed in (name, *field.aliases)}
"""From each name that a reader may type to its field."""

_CONJUNCTIONS = read_words(__file__, "conjunctions.txt")
OPERATORS = {"OR": "either", "ODER": "either", "AND": "all"}
_DEEPEST = 12
_MOST_PREFIXES = 12
_PIECE = r"""(?P<minus>(?<![^\s(])-(?=[^\s-]))?
    (?:(?P<field>(?i:{fields})):(?=[^\s:]))?
    (?: (?P<open>\()
      | (?: "(?P<straight>[^"]*)" | [„“”](?P<curly>[^„“”"]*)[“”"] ) (?P<star>\*)?
      | (?P<word>\S+) )"""
_CLOSING = re.compile(r"\)+(?=\s|$)")


class Term(NamedTuple):
    text: str
    start: int
    """Where the text stands in the query."""
    field: str = "any"
    quoted: bool = False
    truncated: bool = False


class Group(NamedTuple):
    kind: Literal["all", "either", "not"]
    members: tuple[Node, ...]


Node = Term | Group


def parse(query: str, local_fields: tuple[str, ...] = ()) -> Group:
    return _Parser(query, *_grammar(local_fields)).group("any", 0)


@lru_cache(maxsize=32)
def _grammar(local_fields: tuple[str, ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    """A local field may take over one of the other names of a built-in field."""
    field_of = FIELD_OF | {name: name for name in local_fields}
    return re.compile(_PIECE.format(fields="|".join(field_of)), re.VERBOSE), field_of


def sought_terms(node: Node) -> Iterator[Term]:
    """The terms that are not excluded."""
    if isinstance(node, Term):
        yield node
    elif node.kind != "not":
        for member in node.members:
            yield from sought_terms(member)


class _Parser:
    def __init__(self, query: str, piece: re.Pattern[str], field_of: dict[str, str]) -> None:
        self._piece = piece
        self._field_of = field_of
        self._query = query
        self._at = 0
        self._prefixes = 0

    def group(self, field: str, depth: int) -> Group:
        members: list[Node] = []
        while piece := self._piece.search(self._query, self._at):
            if depth and _CLOSING.match(self._query, piece.start()):
                self._at = piece.start() + 1
                break
            if member := self._member(piece, field, depth):
                members.append(member)
        return Group("all", _with_operators(members))

    def _member(self, piece: re.Match[str], field: str, depth: int) -> Node | None:
        self._at = piece.end()
        field = self._field_of.get((piece["field"] or "").lower(), field)
        node: Node
        if not piece["open"]:
            node = self._term(piece, field, depth)
            if not WORD.search(node.text):
                return None
        elif depth == _DEEPEST or not (node := self.group(field, depth + 1)).members:
            return None
        return Group("not", (node,)) if piece["minus"] and self._excludes(piece) else node

    def _term(self, piece: re.Match[str], field: str, depth: int) -> Term:
        name = next(name for name in ("word", "straight", "curly") if piece[name] is not None)
        text = piece[name]
        if name == "word" and depth:
            # Brackets that the word has opened itself are its own: "Lehrer(in)".
            closing = min(len(text) - len(text.rstrip(")")), text.count(")") - text.count("("))
            if 0 < closing < len(text):
                text = text[:-closing]
                self._at -= closing
        truncated = bool(piece["star"]) or text.endswith("*")
        self._prefixes += truncated
        truncated = truncated and self._prefixes <= _MOST_PREFIXES
        return Term(text.rstrip("*"), piece.start(name), field, name != "word", truncated)

    def _excludes(self, piece: re.Match[str]) -> bool:
        """Not so in "Rechtsgeschichte und -philosophie", "(-innen)" and "1933 -1945"."""
        before = self._query[: piece.start()].split()[-1:]
        word = piece["word"]
        if not before or not word or piece["field"]:
            return True
        return not (
            (before[0].lower() in _CONJUNCTIONS and before[0] not in OPERATORS)
            or before[0][-1] in ",/("
            or (before[0].rstrip(".").isdigit() and word[0].isdigit())
            or word.endswith("-")
        )


def _with_operators(members: list[Node]) -> tuple[Node, ...]:
    """OR binds its two neighbours; AND says what holds anyway."""
    result: list[Node] = []
    operator = ""
    for place, member in enumerate(members):
        is_between = result and not operator and place + 1 < len(members)
        if (
            is_between
            and isinstance(member, Term)
            and not member.quoted
            and member.text in OPERATORS
        ):
            operator = OPERATORS[member.text]
            continue
        if operator == "either":
            left = result.pop()
            choices = left.members if isinstance(left, Group) and left.kind == "either" else (left,)
            member = Group("either", (*choices, member))
        result.append(member)
        operator = ""
    return tuple(result)
