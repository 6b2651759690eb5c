"""Whether two filing forms may be one person's name."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.text import filing_key

_PARTICLES = read_words(__file__, "particles.txt")
_COMMON_SURNAMES = read_words(__file__, "common_surnames.txt")
_TITLES = read_words(__file__, "titles.txt")
_GENERATIONS = {"jr": "junior", "jun": "junior", "sr": "senior", "sen": "senior"}
_INSTITUTIONS = tuple(read_words(__file__, "institutions.txt"))
_ADJECTIVES = tuple(read_words(__file__, "institution_adjectives.txt"))
_UMLAUT = re.compile("(?<=[aou])e")
_LONG_NAME = 6


def family_of(filing: str) -> str:
    """The surname and first initial, which all spellings that are compared have in common."""
    surname, _, forenames = filing.partition("  ")
    return f"{_UMLAUT.sub('', surname).replace(' ', '')} {forenames[0]}" if forenames else filing


@lru_cache(maxsize=4096)
def spelt(filing: str) -> str:
    """Without the particles, which one record files by and another does not."""
    surname, gap, forenames = filing.partition("  ")
    words = forenames.split()
    return surname + gap + " ".join(words[:1] + [w for w in words[1:] if w not in _PARTICLES])


def is_common(filing: str) -> bool:
    """Whether so many bear this name that two of them in one catalogue are no surprise."""
    surname, _, forenames = filing.partition("  ")
    return surname in _COMMON_SURNAMES and len(_forenames(filing)) == 1 and bool(forenames)


def lacks_its_place(filing: str) -> bool:
    """Whether it only says what kind of body it is, as "Städtisches Gymnasium" does."""
    *adjectives, kind = filing.split() or [""]
    return kind.endswith(_INSTITUTIONS) and all(word.startswith(_ADJECTIVES) for word in adjectives)


def may_be_one(first: str, second: str) -> bool:
    """For two of one family: whether their forenames agree as far as both go."""
    return first == second or all(map(_agree, _forenames(first), _forenames(second)))


def written_out(filing: str, fuller_form: str) -> str:
    """A fuller form gives the forenames, or the whole name if the surname is cut short too."""
    return f"{filing.partition('  ')[0]}  {filing_key(fuller_form.rpartition(',')[2])}"


def telling_words(qualifier: str) -> set[str]:
    """A title such as "Sir" or "Dr." comes and goes."""
    return {_GENERATIONS.get(word, word) for word in filing_key(qualifier).split()} - _TITLES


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
