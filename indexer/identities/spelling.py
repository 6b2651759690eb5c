"""Whether two filing forms may be one person's name."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

from indexer.vocabulary.data_files import read_words

_PARTICLES = read_words(__file__, "particles.txt")
_UMLAUT = re.compile("(?<=[aou])e")
_LONG_NAME = 6


def family_of(filing: str) -> str:
    """The surname and first initial, which all spellings that are compared have in common."""
    surname, _, forenames = filing.partition("  ")
    return f"{_UMLAUT.sub('', surname).replace(' ', '')} {forenames[0]}" if forenames else filing


def may_be_one(first: str, second: str) -> bool:
    """For two of one family: whether their forenames agree as far as both go."""
    return first == second or all(map(_agree, _forenames(first), _forenames(second)))


def fullness(filing: str) -> int:
    return len("".join(_forenames(filing)))


@lru_cache(maxsize=4096)
def _forenames(filing: str) -> tuple[str, ...]:
    words = _UMLAUT.sub("", filing.partition("  ")[2]).split()
    return tuple(word for word in words if word not in _PARTICLES)


def _agree(first: str, second: str) -> bool:
    shorter, longer = sorted((first, second), key=len)
    if longer.startswith(shorter):
        # "Paula" is not "Paul" written out.
        return len(shorter) < 3 or longer[len(shorter) :] not in ("a", "e")
    return len(longer) >= _LONG_NAME and first[-1] == second[-1] and OSA.distance(first, second) < 2
