"""Class numbers with their scheme: 830 is German literature to Dewey, and physics elsewhere."""

import re
from functools import lru_cache

from indexer.model.description import ClassNumber
from indexer.schema.search_keys import class_key
from indexer.vocabulary.data_files import read_lookup

_SCHEMES = read_lookup(__file__, "class_schemes.tsv")
_NAME = re.compile("[a-z]*")
_WITH_SCHEME = re.compile(r"([A-Za-z][\w-]*):(.+)")
_QUOTES = '"„“”'


@lru_cache(maxsize=4096)
def keys_of(number: ClassNumber) -> tuple[str, ...]:
    plain = class_key(number.value)
    return (plain, scheme_key(number.scheme, number.value)) if number.scheme else (plain,)


def scheme_key(scheme: str, number: str) -> str:
    """The same for every code of a scheme, and for each of its editions: "DDC", "ddc/22"."""
    name = _NAME.findall(scheme.lower())[0]
    return f"k:{_SCHEMES.get(name, name)}{class_key(number)[1:]}"


def sought(text: str) -> list[str]:
    """For "833.9" or "ddc:833.9". A class number may have a colon of its own, too."""
    named = _WITH_SCHEME.fullmatch(text)
    return [class_key(text), *([scheme_key(named[1], named[2].strip(_QUOTES))] if named else [])]
