"""The names that a note or statement calls those of conductors or readers."""

import re

from indexer.vocabulary.data_files import read_groups
from indexer.vocabulary.names import NAME_PARTICLES

_WORDS = {
    role: "|".join(rows) for role, rows in read_groups(__file__, "performer_phrases.tsv").items()
}
_BEFORE = {
    role: re.compile(rf"(?<![\w(-])(?:{words})(?::? |:)([^;:()\[\]=]+)", re.IGNORECASE)
    for role, words in _WORDS.items()
}
_AFTER = {
    role: re.compile(
        rf"(?<![^;:()\[\]])([^;:()\[\]]+)(?:[(\[](?:{words})[)\]]|, (?:{words}) *(?=;|$))",
        re.IGNORECASE,
    )
    for role, words in _WORDS.items()
}
_TITLES = re.compile(r"\b(?:sir|dame)\b|\.\.\.|\bu\. ?a\.|\bet al\b\.?", re.IGNORECASE)
_BETWEEN_NAMES = re.compile(r",| (?:and|und|et|&) ")
_END_OF_SENTENCE = re.compile(r"(?<=\w{3})\. ")
_MOST_WORDS = 4


def names_in_role(text: str, role: str) -> list[str]:
    """As headings: "Solti, Georg"."""
    found = [_last_name(match[1]) for match in _AFTER[role].finditer(text)]
    for match in _BEFORE[role].finditer(text):
        found += _first_names(match[1])
    return list(dict.fromkeys(filter(None, found)))


def plain_name(text: str) -> str:
    """The heading for "Herbert von Karajan", or "" if this is not plainly a person's name."""
    words = _TITLES.sub("", text).strip(" .").split()
    is_name = 2 <= len(words) <= _MOST_WORDS and words[0][0].isupper() and words[-1][0].isupper()
    if not (is_name and all(word[0].isupper() or word in NAME_PARTICLES for word in words)):
        return ""
    return f"{words[-1]}, {' '.join(words[:-1])}"


def _last_name(text: str) -> str:
    pieces = _pieces(text)
    return _inverted(pieces[-2:]) or plain_name(pieces[-1]) if pieces else ""


def _first_names(text: str) -> list[str]:
    pieces = _pieces(_END_OF_SENTENCE.split(text)[0])
    inverted = _inverted(pieces[:2]) if "," in text else ""
    return [inverted] if inverted else list(map(plain_name, pieces))


def _pieces(text: str) -> list[str]:
    return [piece.strip() for piece in _BETWEEN_NAMES.split(_TITLES.sub("", text)) if piece.strip()]


def _inverted(pieces: list[str]) -> str:
    """One word before a comma is a surname."""
    is_inverted = len(pieces) == 2 and " " not in pieces[0] and plain_name(" ".join(pieces[::-1]))
    return ", ".join(pieces).rstrip(".") if is_inverted else ""
