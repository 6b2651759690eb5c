"""Cuts text into words, and says which spellings count as one."""

import re
import unicodedata

from indexer.vocabulary.early_print import modern_spelling
from indexer.vocabulary.han import simplified
from indexer.vocabulary.text import fold, fold_german

LONGEST_WORD = 60

# Thai, Lao, kana, Han and Hangul: where a word ends is not written, so each sign is one.
_SIGNS = (
    "\u0e01-\u0eff\u3005-\u3007\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff\uac00-\ud7af"
    "\uf900-\ufaff\uff66-\uff9f\U00020000-\U0003ffff"
)
# The vowel signs of Indic scripts and the points of Hebrew and Arabic are no letters to `re`.
_MARKS = (
    "\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670"
    "\u0900-\u0963\u0966-\u0dff\ufe20-\ufe2f"
)
_WORD = rf"[a-zA-Z](?:\+\+|#)(?!\w)|(?:[^\W_{_SIGNS}]+|[{_MARKS}])+"
_JOINERS = r"[-‐‑'’‘`´׳״.()\[\]]"

WORD = re.compile(rf"{_WORD}|[{_SIGNS}]")
_GROUP = re.compile(rf"(?:{_WORD})(?:{_JOINERS}{{1,2}}(?:{_WORD}))*|[{_SIGNS}]+")
_SIGN = re.compile(f"[{_SIGNS}]")
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u0640\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
_NO_LETTER = re.compile(rf"[^\w+#{_MARKS}]")
_WRITTEN_OUT = re.compile("(?<=[aou])e+")
_UMLAUT_IN_NAME = re.compile("(?<=[ao])e(?=.)|(?<=u)(?<![aeq]u)e(?=.)")


def lower_case(text: str) -> str:
    if text.isascii():
        return text.lower()
    # The acute accent, typed for an apostrophe, would decompose into a blank and a mark.
    text = text.replace("´", "'").translate(_INVISIBLE)
    return unicodedata.normalize("NFKC", text).lower()


def word_groups(text: str) -> list[list[str]]:
    """The words in lower case; those that a hyphen, apostrophe or stop joins are one group."""
    groups = (WORD.findall(group) for group in _GROUP.findall(lower_case(text)))
    kept = ([word[:LONGEST_WORD] for word in group if plain(word)] for group in groups)
    return [group for group in kept if group]


def words_of(text: str) -> list[str]:
    """Those of `word_groups`, without the groups."""
    return [word[:LONGEST_WORD] for word in WORD.findall(lower_case(text)) if plain(word)]


def is_sign(word: str) -> bool:
    return _SIGN.match(word) is not None


def joined(group: list[str]) -> str:
    """ "Reichs-Abschiede" as one word; "" for a single word, and for numbers and signs."""
    word = "".join(group)
    return "" if len(group) == 1 or word.isdigit() or is_sign(word) else word[:LONGEST_WORD]


def plain(word: str) -> str:
    return word if word.isascii() else _letters(fold(word))


def _letters(folded: str) -> str:
    return folded if folded.isalpha() else _NO_LETTER.sub("", folded)


def standard(bare: str) -> str:
    """Of a `plain` word: "apud" for "apvd", and 国 for 國."""
    return modern_spelling(bare) if bare.isascii() else simplified(bare)


def spellings(word: str) -> tuple[str, ...]:
    """Without diacritics, also with umlauts written out; before these, their `standard` forms."""
    written = (word,) if word.isascii() else _as_written(word)
    if standard(written[0]) == written[0]:
        return written
    return tuple(dict.fromkeys((*map(standard, written), *written)))


def _as_written(word: str) -> tuple[str, ...]:
    if "ü" in word or "ä" in word or "ö" in word or "ø" in word:
        return _letters(fold(word)), _letters(fold_german(word.replace("ø", "ö")))
    return (_letters(fold(word)),)


def common_spelling(word: str) -> str:
    """The same for Müller, Mueller and Muller. Also for Poet and Pot, so it never decides alone."""
    return without_added_e(standard(plain(word)))


def literal_spelling(word: str) -> str:
    """The common spelling in an index of the first release, which has no `standard` forms."""
    return without_added_e(plain(word))


def without_added_e(bare: str) -> str:
    return _WRITTEN_OUT.sub("", bare) if "ue" in bare or "ae" in bare or "oe" in bare else bare


def without_umlauts(name: str) -> str:
    """ "muller" for "mueller". Short words stay, as too many of them are another word then."""
    may_have_one = len(name) > 4 and ("ue" in name or "ae" in name or "oe" in name)
    return _UMLAUT_IN_NAME.sub("", name) if may_have_one else name
