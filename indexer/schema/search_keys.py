"""Tokens that stand for a whole value: a number, a shelfmark, a title."""

import re
from collections.abc import Sequence
from functools import lru_cache
from zlib import crc32

from stdnum import isbn

from indexer.schema.spelling import common_spelling, lower_case
from indexer.vocabulary.articles import ALL_ARTICLES
from indexer.vocabulary.numbers import authority_id, find_doi, isbn13
from indexer.vocabulary.text import fold

_LONGEST = 200
_ARTICLES = frozenset(common_spelling(article.rstrip("'")) for article in ALL_ARTICLES)
_PUNCTUATION = re.compile(r"[\W_]+")
_BETWEEN_DIGITS = re.compile(r"(?<=\d)[\W_]+(?=\d)")
_NOT_IN_SHELFMARK = re.compile(r"[^\w\x00]+|_")
_NOT_IN_LITERAL_TITLE = re.compile(r"[^\w-]+")
_NARROWING = re.compile(r"-(?<![^\s(]-)[^\s-]|:(?<=\w:)[^\s:]")
_LABEL = re.compile(
    r"(?:e-?)?(?:isbn(?:-1[03])?|issn|ismn|doi|gnd|ppn|zdb(?:-id)?)(?![a-z])[:\s]*"
    r"|https?://[^/\s]+/(?=urn:)|\([\w-]+\)(?=\S)",
    re.IGNORECASE,
)


def number_key(value: str) -> str:
    """For a standard number or an authority id, however it is hyphenated."""
    digits = value.replace("-", "")
    if not (digits.isascii() and digits.isalnum()):
        digits = _PUNCTUATION.sub("", fold(digits))
    return f"n:{digits[:_LONGEST].lower()}"


@lru_cache(maxsize=8192)
def authority_key(authority: str) -> str:
    return number_key(authority.partition(":")[2])


def shelfmark_key(value: str) -> str:
    """Blanks and stops count only between digits: "A 1/23" is "a1.23", but not "A 12/3"."""
    marked = _BETWEEN_DIGITS.sub("\x00", fold(value))
    return "s:" + _NOT_IN_SHELFMARK.sub("", marked).replace("\x00", ".")[:_LONGEST]


def id_key(value: str) -> str:
    return literal_key("i:", value)


@lru_cache(maxsize=256)
def source_key(value: str) -> str:
    return literal_key("o:", value)


@lru_cache(maxsize=4096)
def class_key(value: str) -> str:
    # Dewey numbers carry marks where they may be shortened: 833/.912
    return literal_key("c:", value.replace("/.", ".").replace("'", ""))


def literal_key(prefix: str, value: str) -> str:
    """The same whatever the capitals and blanks."""
    return prefix + "".join(lower_case(value).split())[:_LONGEST]


def title_key(words: Sequence[str]) -> str:
    """The same with or without the article, and however words are divided. It only ranks."""
    if len(words) > 1 and words[0] in _ARTICLES:
        words = words[1:]
    return f"t:{crc32(''.join(words).encode()):x}"


def surname_key(name: str) -> str:
    """Of "Mann, Thomas", or of the word "mann" in a query."""
    return _surname_key(name.partition(",")[0])


@lru_cache(maxsize=8192)
def _surname_key(surname: str) -> str:
    return "a:" + common_spelling("".join(surname.lower().split()))[:_LONGEST]


def looks_like_syntax(text: str) -> bool:
    """Whether the text, as a query, may exclude a word or name a field."""
    return ("-" in text or ":" in text) and _NARROWING.search(text) is not None


def literal_title_key(title: str) -> str:
    """For a title that would be misread as a query: "Forschen -Lernen"."""
    return f"l:{crc32(_NOT_IN_LITERAL_TITLE.sub('', fold(title)).encode()):x}"


def without_label(text: str) -> str:
    """The number in "ISBN 3-…", "(DE-588)118559230" or the address of a DOI, URN or GND record."""
    label = _LABEL.match(text)
    bare = text[label.end() :] if label else text
    return find_doi(text) or authority_id(text).partition(":")[2] or bare


def number_keys(number: str) -> list[str]:
    """An ISBN is indexed as the record has it, so it is sought in both lengths."""
    keys = [number_key(number)]
    digits = keys[0].partition(":")[2].upper()
    if digits.isascii() and (long := isbn13(digits)):
        keys.append(number_key(long))
        if long.startswith("978"):
            keys.append(number_key(isbn.to_isbn10(long)))
    return list(dict.fromkeys(keys))
