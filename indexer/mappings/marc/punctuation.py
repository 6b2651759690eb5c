"""Takes off the ISBD punctuation that only separates an element from the next."""

import re
from functools import lru_cache

from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.text import clean

_LISTED = read_words(__file__, "abbreviations.txt")
_ABBREVIATIONS = frozenset(word for word in _LISTED if word[0] != "-")
_ABBREVIATED_ENDINGS = tuple(word[1:] for word in _LISTED if word[0] == "-")
_WHOLE_WORDS = read_words(__file__, "words_without_vowels.txt")
_SEPARATORS = " ,:;/="
_LAST_WORD = re.compile(r"[^\W\d_]*(?=\.$)")
_CONSONANTS = re.compile(r"[B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz][b-df-hj-np-tv-xz]{1,4}")
# A closing stop is never followed by a separator: "Govt. Print. Off.,".
_STOP_BEFORE_SEPARATOR = re.compile(r"(?<![^\W\d])[^\W\d]{1,6}\. ?[,:;] *$")
_UNITS = ("cm", "mm", "km", "rpm")


def trim_separators(text: str) -> str:
    """Clean the text and drop the separators around it, but no full stop of its own."""
    text = clean(text).rstrip(_SEPARATORS)
    if text[-2:] == ".." and text[-3:-2].isalpha():
        text = text[:-1]
    if text[1:2] == " " and text[0] in ".,:;/=":
        return text[2:].lstrip(_SEPARATORS)
    return text


def trim(text: str) -> str:
    """Drop the separators, and a closing full stop unless it ends an abbreviation or initial."""
    given, text = text, trim_separators(text)
    if text[-1:] != ".":
        return text
    if given[-1] != "." and _STOP_BEFORE_SEPARATOR.search(given[-12:]):
        return text
    if text.endswith("..."):
        return text.rstrip(".") + "..."
    return text if _ends_in_abbreviation(text) else _without_closing_stop(text)


def _without_closing_stop(text: str) -> str:
    """An abbreviation may stand before a stray stop: "2nd ed. ."."""
    bare = text.rstrip(_SEPARATORS + ".")
    keeps_own = text[len(bare) : len(bare) + 2] == ". " and _ends_in_abbreviation(bare + ".")
    return bare + "." if keeps_own else bare


def _ends_in_abbreviation(text: str) -> bool:
    return _is_abbreviation(text[-24:].rpartition(" ")[2])


@lru_cache(maxsize=2048)
def _is_abbreviation(tail: str) -> bool:
    """`tail` is what follows the last blank."""
    found = _LAST_WORD.search(tail)
    if not found or not found[0]:
        return False
    word, before = found[0], tail[found.start() - 1 : found.start()]
    if len(word) == 1:
        return word in "pv" if before.isdigit() else before not in ("'", "’")
    if before == "." and len(word) <= 2:
        return True
    lowered = word.lower()
    if lowered in _ABBREVIATIONS or lowered.endswith(_ABBREVIATED_ENDINGS):
        return True
    if lowered in _WHOLE_WORDS:
        return False
    return bool(_CONSONANTS.fullmatch(word)) and word not in _UNITS and not before.isdigit()


def balanced(text: str) -> str:
    """Complete a pair of brackets that spanned several elements: "[Denver :$bSurvey]"."""
    if "[" in text or "]" in text:
        opened, closed = text.count("["), text.count("]")
        if opened > closed:
            return text + "]"
        if closed > opened:
            return "[" + text
    return text


def unwrapped(text: str) -> str:
    """The text without the parentheses or brackets that enclose all of it."""
    inner = text[1:-1]
    for opening, closing in ("()", "[]", "<>"):
        if (
            text[:1] == opening
            and text[-1] == closing
            and inner.find(closing) >= inner.find(opening)
        ):
            return inner.strip()
    return text
