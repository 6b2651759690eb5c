"""Roles as MARC relator codes, and the FRBR layer that each belongs to."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, cast

from indexer.vocabulary.data_files import read_lookup, read_rows
from indexer.vocabulary.text import fold

Layer = Literal["work", "expression", "manifestation"]

_ROWS = read_rows(__file__, "roles.tsv")
_LAYERS = {row[0]: cast(Layer, row[1]) for row in _ROWS}
ENGLISH_NAMES = {row[0]: row[2] for row in _ROWS} | dict(read_rows(__file__, "other_roles.tsv"))
_BY_WORD = {row[2]: row[0] for row in _ROWS}
_BY_WORD |= read_lookup(__file__, "role_words.tsv")
_SEPARATORS = re.compile(r"\s*(?:[,;/&]|\b(?:und|and|u\.)(?=\s))\s*")


@lru_cache(maxsize=4096)
def from_words(text: str) -> tuple[str, ...]:
    """The codes for "[Regie, Drehbuch]", "Übersetzerin" or "translator."."""
    words = fold(text).strip(" []().,")
    parts = [words] if words in _BY_WORD else _SEPARATORS.split(words)
    stems = (part.strip(" []().") for part in parts)
    codes = (_BY_WORD.get(stem) or _BY_WORD.get(stem.removesuffix("in")) for stem in stems)
    return tuple(dict.fromkeys(filter(None, codes)))


def from_code(code: str) -> str:
    """The relator code for "trl", its URI, or that of an RDA element; "" for anything else."""
    path, _, last = code.strip(" .").lower().rpartition("/")
    if "rdaregistry.info" in path:
        return _BY_WORD.get(last, "")
    return last if len(last) == 3 and last.isascii() and last.isalpha() else ""


def from_codes_or_words(codes: Iterable[str], words: Iterable[str]) -> tuple[str, ...]:
    """The codes, unless they say less than the words beside them.

    Converted German records code as "other" or "contributor" what their words say exactly, and a
    mistyped code says nothing.
    """
    stated = list(filter(None, codes))
    if stated in (["oth"], ["ctb"]) or not any(code in ENGLISH_NAMES for code in stated):
        stated = [code for word in words for code in from_words(word)] or stated
    return tuple(dict.fromkeys(stated))


def layer_of(roles: Iterable[str]) -> Layer:
    """The highest layer that any of the roles belongs to."""
    layers = {_LAYERS.get(role) for role in roles}
    if "work" in layers:
        return "work"
    return "expression" if "expression" in layers else "manifestation"
