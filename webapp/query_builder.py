"""Writes a query in the search box's syntax from plain words, as the advanced form gives them."""

import re
from collections.abc import Iterable
from textwrap import shorten

from indexer.query.syntax import OPERATORS, Term, parse
from indexer.schema.fields import KEY_FIELDS
from indexer.schema.spelling import WORD

_LONGEST_TITLE = 250
_QUOTES = re.compile('["„“”]')
_SYNTAX = re.compile(r"[()]|(?<!\S)-+|:(?=\S)")


def build_query(rows: Iterable[tuple[str, str, str]]) -> str:
    """A query for rows of field, match ("all", "phrase", "any" or "none") and words."""
    return " ".join(filter(None, (_row(*row) for row in rows)))


def query_for_title(title: str, creator: str) -> str:
    """A long title may have been cut within a word, and its beginning finds it as well."""
    title = shorten(title, _LONGEST_TITLE, placeholder="") or title
    words = f"{title} {creator}".strip()
    is_plain = all(
        isinstance(member, Term) and member.field == "any" and not member.truncated
        for member in parse(words).members
    )
    return words if is_plain else build_query([("any", "all", words.replace("*", " "))])


def _row(field: str, match: str, text: str) -> str:
    text = " ".join(_QUOTES.sub(" ", text).split())
    if not WORD.search(text):
        return ""
    name = "" if field == "any" else f"{field}:"
    # A shelfmark has blanks of its own, so only a list of several is taken apart.
    if match == "phrase" or (field in KEY_FIELDS and match != "any"):
        return f'{"-" if match == "none" else ""}{name}"{text}"'
    if field in KEY_FIELDS:
        values = re.split(r"\s*[,;]\s+|;" if re.search(", |;", text) else " ", text)
        words = [f'"{value}"' for value in values]
    else:
        words = [plain for word in text.split() for plain in _without_syntax(word)]
    words = [word for word in words if WORD.search(word)]
    listed = (" " if match == "all" else " OR ").join(words)
    if len(words) > 1 and (name or match == "none"):
        listed = f"({listed})"
    if match == "none":
        # After "und" a bare word with a hyphen would be read as the rest of a compound.
        return f"-{name}{listed}" if name or len(words) > 1 else f"-({listed})"
    return name + listed


def _without_syntax(word: str) -> list[str]:
    if _SYNTAX.search(word) and any(map(str.isdigit, word)):
        # It may be a DOI or URN, which must stay whole.
        return [f'"{word}"']
    return [each.lower() if each in OPERATORS else each for each in _SYNTAX.sub(" ", word).split()]
