"""A query as its words, to be corrected or left out, with everything else as it was typed."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from indexer.query.syntax import Node, Term, parse, sought_terms
from indexer.schema.fields import KEY_FIELDS
from indexer.schema.small_words import OPTIONAL_WORDS
from indexer.schema.spelling import WORD, common_spelling, lower_case, plain, spellings
from indexer.schema.stemming import stem

_YEAR = re.compile(r"\W*(?:1[4-9]|20)\d\d\W*")
_DIGIT = re.compile(r"\d")
_LENGTHS = range(3, 41)
_COMPOUND = re.compile(r"\W*(?:(?:[^\W\d_]+|\d{1,4})-)+[^\W\d_]+\W*")
"""Such as "Covid-19-Pandemie". Any other term with a digit may be an identifier."""
_LONGER_THAN_A_CODE = 6


class Word(NamedTuple):
    start: int
    end: int
    text: str
    """In lower case."""
    term: Term

    @property
    def common(self) -> str:
        return common_spelling(self.text)

    @property
    def stems(self) -> list[str]:
        return [stem(each) for each in spellings(self.text)]

    @property
    def may_be_misspelt(self) -> bool:
        if len(self.text) not in _LENGTHS or not self.text.isalpha():
            return False
        if not _DIGIT.search(self.term.text):
            return True
        return len(self.text) >= _LONGER_THAN_A_CODE and bool(_COMPOUND.fullmatch(self.term.text))


class Typed:
    def __init__(self, query: str, local_fields: tuple[str, ...] = ()) -> None:
        self.text = unicodedata.normalize("NFC", query)
        parsed = parse(self.text, local_fields)
        self.terms = [term for term in sought_terms(parsed) if term.field not in KEY_FIELDS]
        self.names_a_number = len(self.terms) < len(list(sought_terms(parsed)))
        self.required = list(_required(parsed))
        """Those that are not alternatives to others."""
        self.plain_terms = [t for t in self.required if t.field == "any" and not t.quoted]
        """Those that a repair may change without asking."""
        self.words = [
            Word(term.start + found.start(), term.start + found.end(), lower_case(found[0]), term)
            for term in self.terms
            if not term.truncated
            for found in WORD.finditer(term.text)
            if plain(lower_case(found[0]))
        ]
        self.telling = [word for word in self.words if word.text not in OPTIONAL_WORDS]

    def may_lose(self, term: Term) -> bool:
        """A number may be an identifier, unless it is a year. A real word must be left."""
        if term not in self.plain_terms or term.truncated or self.names_a_number:
            return False
        if _DIGIT.search(term.text) and not is_year(term):
            return False
        others = [word for word in self.telling if word.term != term]
        return any(word.may_be_misspelt or not word.text.isascii() for word in others)

    def changed(self, corrections: Mapping[Word, str], dropped: Term | None = None) -> str:
        """A query in small letters stays so, and a title page in capitals does not shout."""
        edits = [(word.start, word.end, other) for word, other in corrections.items()]
        if dropped:
            edits.append((dropped.start, dropped.start + len(dropped.text), ""))
        text = self.text
        for start, end, other in sorted(edits, reverse=True):
            typed = text[start:end]
            if typed.islower():
                other = other.lower()
            elif other.islower() or other.isupper():
                other = other.upper() if typed.isupper() else other.capitalize()
            text = text[:start] + other + text[end:]
        return " ".join(text.replace("()", "").split()).rstrip(" ,;:/")


def _required(node: Node) -> Iterator[Term]:
    if isinstance(node, Term):
        yield node
    elif node.kind == "all":
        for member in node.members:
            yield from _required(member)


def is_year(term: Term) -> bool:
    return _YEAR.fullmatch(term.text) is not None
