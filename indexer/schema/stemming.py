"""Takes German and English inflections off a word.

One set of rules serves both languages, because nobody says which one a query is in. Snowball needs
to know, and its German rules read "Poet" as "Pöt".
"""

import re

from indexer.vocabulary.data_files import read_lookup, read_words
from indexer.vocabulary.text import fold, fold_german

# Endings come off for as long as there are any, so that "Leben" and "Lebens" end up alike.
# The pattern reads the word backwards, which is several times as fast.
_ENDINGS = re.compile(
    r"""(?:
      (?: [nrm]?e
        | n(?=[lre]e)           # Regeln, Kindern, Seen
        | s(?![sui])            # but not Prozess, Haus
        | s(?=i[^en]|uab)       # Verdis, Städtebaus, but not Kreis, Ergebnis
        | gni | de
      ) (?=...)
    )*""",
    re.VERBOSE,
)
_ARABIC_ARTICLE = "ال"
_EXCEPTIONS: dict[str, str] = {}


def stem(word: str) -> str:
    """`word` is in lower case and without diacritics."""
    if word in _EXCEPTIONS:
        return _EXCEPTIONS[word]
    end = len(word)
    if end < 4:
        return word
    if endings := _ENDINGS.match(word[::-1]):
        end -= endings.end()
    if word[end - 1] == "y" and end > 3:
        return word[: end - 1] + "i"
    if word[end - 1] == word[end - 2] and end > 3 and _is_doubled(word, end):
        end -= 1
    return word[2:] if word[:2] == _ARABIC_ARTICLE else word[:end]


def _is_doubled(word: str, end: int) -> bool:
    """As in running, Ergebnisse and Lehrerinnen."""
    if word.startswith(("ing", "ed"), end):
        return word[end - 1] in "bdgmnprt"
    return end > 5 and word.endswith(("niss", "inn"), 0, end)


def _exceptions() -> dict[str, str]:
    found: dict[str, str] = {}
    for spell in (fold, fold_german):
        for word in sorted(map(spell, read_words(__file__, "uninflected.txt"))):
            found |= {word + ending: word for ending in ("", "s", "n", "ns")}
        for form, base in read_lookup(__file__, "irregular_forms.tsv").items():
            found[spell(form)] = stem(spell(base))
    return found


_EXCEPTIONS.update(_exceptions())
