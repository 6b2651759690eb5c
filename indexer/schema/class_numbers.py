"""Class numbers with their scheme: 830 is German literature to Dewey, and physics elsewhere."""

import re
from functools import lru_cache

from indexer.model.description import ClassNumber
from indexer.schema.search_keys import class_key
from indexer.vocabulary.data_files import read_lookup

UNNAMED = "other"
"""The scheme of the class numbers that name none."""

_SCHEMES = read_lookup(__file__, "class_schemes.tsv")
_NAME = re.compile("[a-z]*")
_WITH_SCHEME = re.compile(r"([A-Za-z][\w-]*):(.+)")
_QUOTES = '"„“”'


@lru_cache(maxsize=4096)
def keys_of(number: ClassNumber) -> tuple[str, ...]:
    return class_key(number.value), scheme_key(number.scheme, number.value)


def scheme_key(scheme: str, number: str) -> str:
    return f"k:{scheme_name(scheme)}:{class_name(number)}"


@lru_cache(maxsize=256)
def scheme_name(code: str) -> str:
    """The same for every code of a scheme, and for each of its editions: "DDC", "ddc/22"."""
    name: str = _NAME.findall(code.lower())[0]
    return _SCHEMES.get(name, name) or UNNAMED


def class_name(number: str) -> str:
    """Without capitals and blanks, and without the signs at its ends that a query would lose."""
    return class_key(number)[2:].lstrip(_QUOTES).rstrip(_QUOTES + "*")


def sought(text: str) -> list[str]:
    """For "833.9" or "ddc:833.9". A class number may have a colon of its own, too."""
    named = _WITH_SCHEME.fullmatch(text)
    return [class_key(text), *([scheme_key(named[1], named[2])] if named else [])]
