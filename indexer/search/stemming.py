"""Takes German and English inflections off a word.

One set of rules serves both languages, because nobody says which one a query is in. Snowball needs
to know, and its German rules read "Poet" as "Pöt".
"""

import re

from indexer.vocabulary.tables import read_lookup, read_words
from indexer.vocabulary.text import fold, fold_german

# Endings come off for as long as there are any, so that "Leben" and "Lebens" end up alike.
_INFLECTED = re.compile(
    r"""(.{3,}?)
    (?: e[nrm]?
      | (?<=e[lre])n              # Regeln, Kindern, Seen
      | (?<![sui])s               # but not Prozess, Haus
      | (?<=[^en]i)s | (?<=bau)s  # Verdis, Städtebaus, but not Kreis, Ergebnis
      | ing | ed
    )*""",
    re.VERBOSE,
)
_LAST_LETTERS = frozenset("enrmsgd")
_ARABIC_ARTICLE = "ال"


def stem(word: str) -> str:
    """`word` is in lower case and without diacritics."""
    if word in _EXCEPTIONS:
        return _EXCEPTIONS[word]
    return _by_rule(word)


def _by_rule(word: str) -> str:
    if len(word) < 4:
        return word
    if word[-1] in _LAST_LETTERS and (found := _INFLECTED.fullmatch(word)):
        end = found.end(1)
        # running, Ergebnisse, Lehrerinnen
        if word[end - 1] == word[end - 2] and end > 3 and _is_doubled(word, end):
            end -= 1
        word = word[:end]
    elif word.startswith(_ARABIC_ARTICLE):
        return word[2:]
    return word[:-1] + "i" if word[-1] == "y" and len(word) > 3 else word


def _is_doubled(word: str, end: int) -> bool:
    if word.startswith(("ing", "ed"), end):
        return word[end - 1] in "bdgmnprt"
    return end > 5 and word.endswith(("niss", "inn"), 0, end)


def _exceptions() -> dict[str, str]:
    found = {}
    for spell in (fold, fold_german):
        for word in map(spell, read_words(__file__, "uninflected.txt")):
            found |= {word + ending: word for ending in ("", "s", "n", "ns")}
        for form, base in read_lookup(__file__, "irregular_forms.tsv").items():
            found[spell(form)] = _by_rule(spell(base))
    return found


_EXCEPTIONS = _exceptions()
