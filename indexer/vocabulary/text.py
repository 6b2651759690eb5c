"""Makes record text fit to show, to sort and to compare."""

import re
import unicodedata
from functools import lru_cache

# Control characters, the non-sort marks among them; line breaks and tabs count as blanks.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f¬\xad\ufeff\ufffe\uffff]")
_NON_SORT = re.compile("\x98([^\x9c]*)\x9c|\x88([^\x89]*)\x89|<<(.*?)>>(?!>)|¬([^¬]*)¬")
_DOUBLE_BRACKETS = re.compile("<<(.*?)>>(?!>)")
_WORD = re.compile(r"[^\W_]+")
_DIGITS = re.compile(r"\d+")
_PLAIN_LETTERS = {
    "ł": "l", "ø": "o", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i", "ħ": "h",
    "ʻ": "", "ʼ": "", "ʹ": "", "ʺ": "", "ʾ": "", "ʿ": "",
    # Where an export has lost an accent, it must not cut the word in two.
    "\ufffd": "",
}  # fmt: skip


def clean(text: str) -> str:
    """Drop non-sort markers and control characters, and even out white space."""
    if "<<" in text:
        text = _DOUBLE_BRACKETS.sub(r"\1", text)
    if not text.isprintable() or "¬" in text:
        return " ".join(_UNPRINTABLE.sub("", text).split())
    return " ".join(text.split()) if "  " in text else text.strip()


def with_filing(text: str) -> tuple[str, str]:
    """The text to show, and the text without its non-sort words ("" if it marks none)."""
    if (shown := clean(text)) == text:
        return shown, ""
    sorted_as = _NON_SORT.sub("", text)
    filing = clean(sorted_as) if sorted_as != text else shown
    return shown, filing if filing != shown else ""


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        letters = unicodedata.normalize("NFKD", chr(code)).casefold()
        kept = "".join(_PLAIN_LETTERS.get(c, c) for c in letters if unicodedata.category(c) != "Mn")
        self[code] = unicodedata.normalize("NFC", kept)
        return self[code]


_FOLDING = _Folding()
_SPELLING_OUT = _Folding(
    {ord(umlaut): f"{vowel}e" for umlaut, vowel in zip("äöüÄÖÜ", "aouaou", strict=True)}
)


class _Filing(dict[int, str | None]):
    """An apostrophe is left out, and any other sign parts words."""

    def __missing__(self, code: int) -> str | None:
        letters = _SPELLING_OUT[code].replace("’", "").replace("'", "")
        self[code] = "".join(letter if letter.isalnum() else " " for letter in letters) or None
        return self[code]


_FILING = _Filing()
# Bytes are translated several times as fast as text.
_ASCII_FILING = "".join(_FILING[code] or " " for code in range(128)).encode().ljust(256)


def fold(text: str) -> str:
    """Lower case without diacritics: "Müller" becomes "muller"."""
    return text.lower() if text.isascii() else text.translate(_FOLDING)


def fold_german(text: str) -> str:
    """As `fold`, but with umlauts written out, as German libraries file them: "mueller"."""
    return text.translate(_SPELLING_OUT)


def folded_words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def filing_key(text: str) -> str:
    """Sorts word by word in German library order."""
    if text.isascii():
        return " ".join(text.encode().translate(_ASCII_FILING, b"'").decode().split())
    return " ".join(text.translate(_FILING).split())


# A run asks for the key of one name several times, for facets and for headings.
@lru_cache(maxsize=2048)
def name_key(name: str) -> str:
    """Two blanks end the family name, so that "Müller, Uwe" files before "Müller-Crusius"."""
    family, _, given = name.partition(",")
    return f"{filing_key(family)}  {filing_key(given)}".strip()


def natural_key(text: str) -> str:
    """Sorts "Bd. 2" before "Bd. 10"."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(10), filing_key(text))
