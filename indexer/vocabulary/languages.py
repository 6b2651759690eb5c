"""ISO 639-2/B codes from whatever a record calls a language."""

import re
from functools import cache, lru_cache

from babel import Locale
from iso639 import Lang, is_language

from indexer.vocabulary.data_files import read_lookup
from indexer.vocabulary.text import fold

_OTHER_NAMES = read_lookup(__file__, "languages.tsv")
_NO_LANGUAGE = frozenset({"und", "zxx", "mis"})
_SEPARATORS = re.compile(r"\s*(?:[,;/|‡+&]|\b(?:und|and|et|u\.)(?=\s))\s*")


@lru_cache(maxsize=4096)
def from_code(code: str) -> str:
    """The code for "de", "deu", "de-AT" or "scc"; "" for what names no language."""
    code = re.split("[-_]", code.strip().lower())[0]
    if len(code) == 3 and code in _OTHER_NAMES:
        return _OTHER_NAMES[code]
    if code in _NO_LANGUAGE or not is_language(code, ("pt1", "pt2b", "pt2t", "pt3")):
        return ""
    language = Lang(code)
    return str(language.pt2b or language.pt3)


@lru_cache(maxsize=4096)
def from_name(name: str) -> str:
    """The code for "deutsch", "German" or "tschech."; "" for anything else."""
    word = fold(name).strip(" <>[]()")
    stem = word.rstrip(".")
    if word in _OTHER_NAMES:
        return _OTHER_NAMES[word]
    names = _names()
    if stem in names:
        return names[stem]
    # RAK abbreviates a language by dropping its ending.
    return names.get(stem + "isch", "") if word.endswith(".") else ""


def from_text(text: str) -> tuple[str, ...]:
    """The codes in a list of codes or names, such as "ger‡eng" or "deutsch und englisch"."""
    if whole := from_name(text):
        return (whole,)
    parts = (each for part in _SEPARATORS.split(text) for each in parted_codes(part) or [part])
    codes = (from_name(part) or from_code(part) for part in parts)
    return tuple(dict.fromkeys(filter(None, codes)))


def parted_codes(text: str) -> list[str]:
    """The codes in "fre  ita" or "fre, ita"; nothing unless each word is a code of ISO 639-2."""
    words = re.split(r"[\s,;/]+", text.strip())
    is_code = (len(word) == 3 and is_language(word.lower(), ("pt2b", "pt2t")) for word in words)
    return words if len(words) > 1 and all(is_code) else []


@lru_cache(maxsize=1024)
def wider_language(code: str) -> str:
    """The macrolanguage, such as Norwegian for Bokmål, or else the code itself."""
    macro = Lang(code).macro() if is_language(code, ("pt2b", "pt3")) else None
    return str(macro.pt2b or macro.pt3) if macro else code


@cache
def _names() -> dict[str, str]:
    return {
        fold(name): code
        for locale in ("it", "es", "fr", "en", "de")
        for tag, name in Locale(locale).languages.items()
        if len(name) > 3 and (code := from_code(tag))
    }
