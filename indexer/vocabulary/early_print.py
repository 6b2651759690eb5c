"""Today's spelling of a word from an early print, where u and v, and i and j, are one letter each.

The letters cannot simply count as one: "Feuer" is not "fever", nor "value" "valve". So a word is
respelt only if it has one of them in a place where today's languages have the other.
"""

import re

from indexer.vocabulary.data_files import read_lookup, read_words
from indexer.vocabulary.patterns import Deferred

_SHORTEST = 4
"""Shorter words are mostly abbreviations, such as "DVD" and "vs"."""

_WHOLE_WORDS = read_lookup(__file__, "early_words.tsv")
_EARLY_LETTERS = str.maketrans("vj", "ui")
_PARTS = {
    part.translate(_EARLY_LETTERS): part for part in read_words(__file__, "early_word_parts.txt")
}
_PART = Deferred("|".join(sorted(_PARTS, key=lambda part: (-len(part), part))))

_CONSONANT = "[bcdfghklmnpqrstwxz]"
# Most words have none of these, and need no closer look. Each branch opens with a plain letter,
# so that `re` skips to the next of those.
_MAY_BE_EARLY = re.compile(
    "v(?:[^aeiouy]|(?<=[qg]v))|u(?<![^adeilnoru]u)[aeiour]"
    "|i(?:(?<![^abdeinu]i)[aeou]|j$)|j(?<!.j)[hlmnst]"
).search
_W = Deferred(
    """vv(?<![aeiou]vv)(?=[aeiohry])                    # vvorld, but not avvocato
     | (?<=[aeo])vv(?=n(?!t)|l$|e[dnrs]?s?$|$)          # knovvn, povver
     | (?<=[ae])vv(?=s$)                                # nevvs, but not novvs""",
    re.VERBOSE,
)
_V_AS_VOWEL = Deferred(
    f"""qv(?!ist)[aeiov] | ngv(?:a|ae|am|arvm|is)$      # qvae, lingva, but not Lindqvist
      | ^v(?![lr][aeiouy]|[sz][ei][^d]){_CONSONANT}     # vniversal, but not vlag, vseh
      | (?<={_CONSONANT})v(?![lr]ij|r[aeiouy][aeiou]){_CONSONANT}  # apvd, but not landvrouw
      | [aeo]v(?:[bdfgmpqtxz]|ch(?![aeiu])|s(?![ckhty]) # avtor, devs, but not Dostoevsky
                |n[dgt](?!e)|r[cdfgmnpst])              # covnt, covrt, but not havn, lavra
      | iv(?:m$|m[pv]|s$|sq) | ^iv(?:[dnsx]|ri[bds])    # totivs, ivris, but not Archivgut, ivre
      | [aeiolr]vv[ms] | ^vvl | ^evrop                  # novvm, vvlgata""",
    re.VERBOSE,
)
_U_AS_CONSONANT = Deferred(
    """u(?: (?<=iu)(?=[aeiou]) | (?<=^u)(?=[aio]..|u)   # diuina, uita
         | (?<=[ae]u)(?<![bl]au|neu)(?<!.[rt]au|chau|treu)  # not Bauamt, Neuauflage
           (?=[aio](?!l|sch|en$|t$|s$|$))               # nauigatio, but not Feuer, deuil
         | (?:(?<=[aeio]u)|(?<=[aeiou][lr]u))(?=u[ms]$) # nouum, seruus
         | (?<=[aeo]uu)(?<!bauu|neuu)(?=[aeior])        # nouueau
    )(?!eb)                                             # not Skiuebung""",
    re.VERBOSE,
)
_I_AS_CONSONANT = Deferred("^i(?=[aeou])(?!o[nw]|oan$|od(?!oc)|ota|ee|amb|atr)")
_J_AS_VOWEL = Deferred("^j(?=[mn]|h[mnr]|ll|tem|tal|sr)|(?<=..[^aeiou]i)j$")

# In a word that is known to be early, each u and v is read by its neighbours.
_VOWEL = Deferred(
    f"""v(?: (?<=qv) | (?<=ngv)
           | (?![aeiouvy])(?!(?<=[eiu]v)re)             # before a consonant, but not in livre
           | (?<=[cfghmpstz]v)(?!er) | (?<=^dv)         # svavis, dvobvs, but not advena
           | (?<={_CONSONANT}v|[aeo]v)(?=v[aeio])       # the first of two: flvvio
    )""",
    re.VERBOSE,
)
_BETWEEN_VOWELS = Deferred("(?<=[aeiou])(?<![qg]u)u(?=[aeiouy])")


def modern_spelling(word: str) -> str:
    """ "universal" for "vniuersal". `word` is in lower case and without diacritics."""
    if word in _WHOLE_WORDS:
        return _WHOLE_WORDS[word]
    if len(word) < _SHORTEST or not _MAY_BE_EARLY(word) or not word.isalpha():
        return word
    if "v" in word:
        word = _W.sub("w", word)
        if _V_AS_VOWEL.search(word):
            word = _VOWEL.sub("u", word)
    word = _PART.compiled.sub(lambda part: _PARTS[part[0]], _U_AS_CONSONANT.sub("v", word))
    return _J_AS_VOWEL.sub("i", _I_AS_CONSONANT.sub("j", word))


def read_as_early(word: str) -> str:
    """For a word that is known to stand in an early print, where "loue" is "love"."""
    if word in _WHOLE_WORDS or len(word) < _SHORTEST or not word.isalpha():
        return modern_spelling(word)
    if "v" in word and word.strip("ivxlcdm"):
        word = _VOWEL.sub("u", _W.sub("w", word))
    return _BETWEEN_VOWELS.sub("v", modern_spelling(word))


def modern_beginnings(start: str) -> list[str]:
    """What the modern spelling may begin with, if a word begins so: "nav" for "nau"."""
    found = [read_as_early(start + rest)[: -len(rest)] for rest in ("atam", "dam")]
    found += [
        start[:at] + modern[: len(start) - at]
        for at in range(len(start))
        for early, modern in _PARTS.items()
        if len(start) - at > 2 and early.startswith(start[at:])
    ]
    return list(dict.fromkeys(found))
