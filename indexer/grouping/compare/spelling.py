"""Words in a spelling that is the same for "Process" and "Prozeß", "Böll" and "Boell".

It is also the same for "apvd" and "apud", and for traditional and simplified Chinese.
"""

import re
import unicodedata
from operator import itemgetter

from rapidfuzz.distance import Indel, LCSseq

from indexer.vocabulary.early_print import modern_spelling
from indexer.vocabulary.han import simplified
from indexer.vocabulary.text import fold

# Not \W, which would drop the vowel signs of Indic scripts, and the marks of "C++" and "C#".
_SIGN = re.compile(r"[!\"$-*,-/:-@\[-`{-~\xa1-\xbf\u2010-\u206f\u3000-\u3004\u3008-\u303f]")
_SOFT_C = re.compile("c(?=[ei])")
_HARD_C = re.compile("c(?!h)")
_DOUBLED = re.compile(r"([b-df-hj-np-tv-z])\1")
_REMEMBERED_WORDS = 200_000
_SHORTEST_MISPRINTED = 8
_LIKENESS = 0.85
_MOST_WRONG_LETTERS = 2

ROMAN = {
    "x" * tens + ones: str(10 * tens + value)
    for tens in range(4)
    for value, ones in enumerate(["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"])
    if tens or value
}


class _Spellings(dict[str, str]):
    def __missing__(self, word: str) -> str:
        if len(self) >= _REMEMBERED_WORDS:
            self.clear()
        plain = word if word.isascii() else simplified(_without_accents(word))
        plain = modern_spelling(plain.lstrip("#") or plain)
        if plain.isdigit():
            plain = plain.lstrip("0") or "0"
        elif len(plain) > 3 and plain not in ROMAN:
            plain = respelt(plain)
        self[word] = plain = plain or word
        return plain


def respelt(plain: str) -> str:
    """Words of up to three letters are spared this, unless they abbreviate a longer one."""
    plain = plain.replace("ae", "a").replace("oe", "o").replace("ue", "u")
    plain = plain.replace("th", "t").replace("ph", "f").replace("y", "i")
    plain = plain.replace("mf", "nf").replace("lour", "lor").replace("nour", "nor")
    if plain.count("c") > plain.count("ch"):
        plain = _HARD_C.sub("k", _SOFT_C.sub("z", plain))
    return _DOUBLED.sub(itemgetter(1), plain)


def _without_accents(word: str) -> str:
    """In the scripts after Arabic, a mark is a vowel or makes another letter."""
    is_syllabic = any(
        "\u0900" <= letter < "\u1100" or "\u3040" <= letter < "\u3100" for letter in word
    )
    return unicodedata.normalize("NFKC", word) if is_syllabic else fold(word)


_spelling = _Spellings().__getitem__


def words(text: str) -> list[str]:
    return list(map(_spelling, _SIGN.sub(" ", text.lower()).split()))


def run_together(parts: list[str]) -> str:
    """One string, so that "case-book" is "casebook"; "1, 12" stays apart from "11, 2"."""
    joined = "".join(parts)
    if joined.isalpha():
        return joined
    return "".join([f"{part}." if part.isdigit() else part for part in parts])


def spelling_key(text: str) -> str:
    """The same for texts that differ only in spelling, case, spaces and punctuation."""
    return run_together(words(text))


def alike(first: str, second: str) -> bool:
    """Whether one could be a misprint of the other. A different figure never is."""
    if first == second:
        return True
    if min(len(first), len(second)) < _SHORTEST_MISPRINTED:
        return False
    is_close = (
        LCSseq.distance(first, second) <= _MOST_WRONG_LETTERS
        and Indel.normalized_similarity(first, second) >= _LIKENESS
    )
    return is_close and re.findall(r"\d+", first) == re.findall(r"\d+", second)


def misprinted(first: str, second: str) -> bool:
    """As `alike`, for words. Their beginnings count: "Mikro-" is not "Makroökonomie"."""
    return first[:4] == second[:4] and alike(first, second)
