"""The place of a volume in its series, whatever word or numeral carries its number."""

import re
from collections.abc import Iterator
from functools import lru_cache

from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.text import filing_key, fold

_NUMBER_WORDS = {
    word: int(value)
    for value, words in read_rows(__file__, "number_words.tsv")
    for word in words.split()
}
_GERMAN_ORDINAL = re.compile(r"(.+t)e[mnrs]?")
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_THOUSANDS = re.compile(r"(?<![\d.])(\d{1,2})\.(\d{3})(?![\d.-])")
# "CD", "DC" and "MM" are more often codes than numbers.
_ROMAN = re.compile(r"(?=.*[IVX])M{0,3}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
_NUMBER_FOLLOWS = re.compile(r"\.? ?\[?(?:\d|[IVX]+\b)")
_NEW_SERIES = re.compile(
    r"\b(?:n\. ?[fs]|nf|(?:n|neue|new|nouv\w*|nuova|nueva|nova)\.? ?(?:f|folge|reihe|s[eé]r\w*))\b",
    re.IGNORECASE,
)
_CAPTION_AT_END = re.compile(r"\. ?\w\.$")
_INITIALS = re.compile(r"\b(?:[A-Z]\.){2,}")
_SERIES_WORDS = frozenset({"folge", "reihe", "ser", "serie", "series"})
_DIGITS = 10


@lru_cache(maxsize=4096)
def place_key(number: str, sort_number: str = "") -> str:
    """Sorts "Bd. 9" before "X", "elfter Band" and "N.F., 1"; "" for a volume without a number.

    The catalogues' own sorting forms follow different rules and cannot be mixed, so one counts
    only where nothing that is printed does.
    """
    for text in (number, sort_number):
        if key := _key(text):
            return key
    return filing_key(number)


def number_of(word: str) -> int:
    """The value of "18", "18th", "xviii" or "eighteenth"; 0 for any other word."""
    if digits := re.match(r"[0-9]{1,4}", word):
        return int(digits[0])
    return _worded(word) or _roman(word, "", "")


def _key(text: str) -> str:
    # What follows a colon names a subseries: "1125 : Psychologie".
    counted, _, rest = _THOUSANDS.sub(r"\1\2", text).partition(" : ")
    counted, is_new = _NEW_SERIES.subn(" ", counted)
    parts = list(_parts(_INITIALS.sub(" ", counted)))
    sequence = 2 if is_new else 1
    if "" in parts[:2] and len(parts) > 2 and (first := parts[0] or parts[1]).isdigit():
        sequence, parts = int(first), parts[2:]
    if len(parts) > 1 and parts[-1].isalpha() and _CAPTION_AT_END.search(counted):
        parts.pop()
    if not any(parts):
        return _key(rest) if rest else ""
    return " ".join([f"{sequence:04}", *filter(None, parts)])


def _parts(text: str) -> Iterator[str]:
    """Numbers, and letters that count; "" for a word such as "Folge". Captions are left out."""
    tens = 0
    for token in _TOKEN.finditer(text):
        word, before, after = token[0], text[: token.start()], text[token.end() :]
        worded = None if word.isdecimal() else _worded(fold(word))
        if tens:
            yield str(tens + (worded or 0)).zfill(_DIGITS)
            tens = 0
            if worded:
                continue
        if word.isdecimal():
            yield str(int(word[: _DIGITS * 2])).zfill(_DIGITS)
        elif worded and worded >= 20 and worded % 10 == 0:
            tens = worded
        elif value := worded or _roman(word, before, after):
            yield str(value).zfill(_DIGITS)
        elif fold(word) in _SERIES_WORDS:
            yield ""
        elif len(word) == 1 and not _is_caption(word, before, after):
            yield fold(word)
    if tens:
        yield str(tens).zfill(_DIGITS)


def _worded(word: str) -> int | None:
    unit, und, tens = word.partition("und")
    if und and unit in _NUMBER_WORDS and (value := _worded(tens)):
        return _NUMBER_WORDS[unit] + value
    stem = ordinal[1] if (ordinal := _GERMAN_ORDINAL.fullmatch(word)) else ""
    forms = word, stem, stem[:-1], stem.removesuffix("st")
    return next(filter(None, map(_NUMBER_WORDS.get, forms)), None)


def _roman(word: str, before: str, after: str) -> int:
    if not (word.isupper() or word.islower()) or not _ROMAN.fullmatch(word.upper()):
        return 0
    # "v. 3" is a volume, "I-1874" a map of series I, and "189-I" follows "189-H".
    in_code = before.removesuffix("-")[-1:].isdigit() or after.removeprefix("-")[:1].isdigit()
    if len(word) == 1 and (in_code or (word in "vV" and _is_caption(word, before, after))):
        return 0
    values = [_ROMAN_VALUES[letter] for letter in word.upper()]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < following else value for value, following in pairs)


def _is_caption(letter: str, before: str, after: str) -> bool:
    """As in "H. 3" and "v 3", but not in "C 281" or "3a"."""
    if before.removesuffix("-")[-1:].isdigit():
        return False
    is_abbreviated = after.startswith(".") or letter.islower()
    return is_abbreviated and _NUMBER_FOLLOWS.match(after) is not None
