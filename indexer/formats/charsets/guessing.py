"""Telling single-byte encodings apart by how much like words each makes of the bytes."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import islice

from indexer.formats.charsets import iso5426, marc8
from indexer.formats.charsets.accents import behind_their_letters

# What is called Latin-1 nearly always comes from Windows, which fills its unused rows.
_WINDOWS = "".join(bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(256))
_WINDOWS_FILLING = {byte: _WINDOWS[byte] for byte in range(0x80, 0xA0)}
_NON_SORT_PAIR = re.compile("([\x88\x98])([^\x00-\x1f\x88\x89\x98\x9c]*)([\x89\x9c])")


def _decode_latin1(data: bytes) -> str:
    parts = _NON_SORT_PAIR.split(data.decode("latin-1"))
    marks = {1: "\x98", 3: "\x9c"}
    return "".join(marks.get(i % 4) or p.translate(_WINDOWS_FILLING) for i, p in enumerate(parts))


def _decode_half_converted(data: bytes) -> str:
    return behind_their_letters(_decode_latin1(data).replace("É", "\u0308"))


# Some converters turn only the umlauts into ISO 5426, and leave the rest in Latin-1.
HALF_CONVERTED = "latin-1 with iso5426 umlauts"

DECODERS: dict[str, Callable[[bytes], str]] = {
    "iso5426": iso5426.decode,
    "marc8": marc8.decode,
    "latin-1": _decode_latin1,
    HALF_CONVERTED: _decode_half_converted,
}

_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_ENOUGH_EVIDENCE = 400
_USUAL_PRIOR, _LIKELY_PRIOR = 0.75, 2.75
# Outside the format that it belongs to, an encoding needs more evidence.
_RARE_PRIORS = {HALF_CONVERTED: -10.0, "marc8": -3.0, "iso5426": -0.1}
_NONSENSE = -3

_LETTER_SCORES = {
    **dict.fromkeys("àáâãåçèêëíìîïñóòôõøúùûæœāēīōūčšžřěłńśżźćąęőűşţğıășțýůḥṣṭḍṇṃṛẓėĭňťď", 2.0),
    **dict.fromkeys("äöüßé", 4.0),
}
_MARKS = "\x98\x9c¬‡¤"
_PUNCTUATION = "£€§©®°«»„“”‚‘’–—…·¡¿℗♭♯×½²³\xa0"
_APOSTROPHES = "’ʻʼʹʺ´–"
_JOINERS = "\u200c\u200d"
_TIES = "\ufe20\ufe21\ufe22\ufe23\u0360"
_VOWELS = frozenset("aeiouyæøœAEIOUYÆØŒ")


def guess(data: bytes, candidates: tuple[str, ...], likely: str | None) -> tuple[str, bool]:
    """The best candidate, and whether it makes sense of every byte."""
    if "marc8" in candidates and marc8.has_escapes(data):
        return "marc8", True
    padded = b"    \n" + data + b"  "
    found = islice(_HIGH_BYTE.finditer(padded), _ENOUGH_EVIDENCE)
    scores = [_scores(_context(padded, match.start()), candidates) for match in found]
    columns = list(zip(*scores, strict=True)) or [(0.0,)] * len(candidates)
    totals = [sum(c) + p for c, p in zip(columns, _priors(candidates, likely), strict=True)]
    best = totals.index(max(totals))
    return candidates[best], min(columns[best]) > _NONSENSE


def _context(data: bytes, at: int) -> bytes:
    # A subfield code, or an indicator in MAB2, is no part of the word that follows it.
    if data[at - 2] == 0x1F or (data[at - 5] in b"\x1e\n" and data[at - 4 : at - 1].isdigit()):
        return b" " + data[at : at + 3]
    return data[at - 1 : at + 3]


@cache
def _priors(candidates: tuple[str, ...], likely: str | None) -> list[float]:
    priors = _RARE_PRIORS | {candidates[0]: _USUAL_PRIOR}
    return [_LIKELY_PRIOR if name == likely else priors.get(name, 0) for name in candidates]


@cache
def _table(encoding: str) -> str:
    tables = {
        "iso5426": iso5426.TABLE,
        "marc8": marc8.TABLE,
        "latin-1": _WINDOWS,
        HALF_CONVERTED: _WINDOWS.replace("É", "\u0308"),
    }
    return tables.get(encoding) or bytes(range(256)).decode(encoding, "replace")


@lru_cache(maxsize=1 << 15)
def _scores(context: bytes, candidates: tuple[str, ...]) -> tuple[float, ...]:
    return tuple(_score(*(_table(name)[byte] for byte in context)) for name in candidates)


def _score(before: str, character: str, after: str, next_after: str) -> float:
    if unicodedata.combining(character):
        composed = unicodedata.normalize("NFC", after + character)
        if len(composed) == 1 and composed.isalpha():
            return _letter_score(before, composed, next_after) + 1
        is_degree = character == "\u030a" and before.isdigit()
        if is_degree or (after.isalpha() and character in _TIES):
            return 3
        return 0 if after.isalpha() or unicodedata.combining(after) else -4
    if character in _MARKS:
        return 1 if before.isalpha() and after.isalpha() else 3
    if character in _JOINERS:
        return -2
    if character in _APOSTROPHES:
        return 1.5
    if unicodedata.category(character) in ("Ll", "Lu") and character != "ℓ":
        return _letter_score(before, character, after)
    if character == "\ufffd" or not (character.isprintable() or character in "\xa0\xad"):
        return -8
    if "\u2500" <= character <= "\u25ff":
        return -6
    if (before.isalpha() and after.isalpha()) or (character in "¿¡" and after.islower()):
        return -3 if before.isalpha() else -1
    if character in "£€§":
        return 3 if not before.isalpha() and (after.isdigit() or after == " ") else 0
    return 1.5 if character in _PUNCTUATION else -1


def _letter_score(before: str, letter: str, after: str) -> float:
    if not (before.isalpha() or after.isalpha()):
        return 1 if letter in "àèéÀÈ" else -2
    if letter.isupper() and before.islower() and after.islower():
        return -3
    if letter == "ß":
        return 4 if before.isalpha() and _base(before) in _VOWELS else -1
    score = _LETTER_SCORES.get(letter.lower(), 0.5)
    if (letter.isupper() and before.islower()) or (letter.islower() and after.isupper()):
        score -= 4
    vowels_around = (_base(before) in _VOWELS) + (_base(after) in _VOWELS)
    if _base(letter) in _VOWELS:
        return score - 0.75 * vowels_around
    return score - 2 if not vowels_around and before.isalpha() and after.isalpha() else score


def _base(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0]
