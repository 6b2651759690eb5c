"""Finds a code by the whole words of a label, such as a link's text or a loan type."""

import re
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar, cast

from indexer.vocabulary.data_files import read_groups, read_rows
from indexer.vocabulary.patterns import Deferred
from indexer.vocabulary.text import fold

Code = TypeVar("Code", bound=str)

_NOTHING = "-"
_NEGATIONS = {
    place: "|".join(words) for place, words in read_groups(__file__, "negations.tsv").items()
}
_DENIED_BEFORE = Deferred(rf"\b(?:{_NEGATIONS['before']}) (?:(?:{_NEGATIONS['between']}) )*$")
_DENIED_AFTER = Deferred(rf"^ ?:? (?:{_NEGATIONS['after']})")
_REACH_OF_A_DENIAL = 50
_ADDRESS = re.compile(r"https?://\S+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_BETWEEN_WORDS = re.compile(r"[\s_-]+")


class _Entry(NamedTuple):
    code: str
    pattern: Deferred
    if_denied: str


class Wordings(Generic[Code]):
    """A list of codes, each with a pattern for whole words. The first row that matches wins.

    Text is compared folded, and with a blank for each hyphen. A row marked "alone" counts only if
    no other word stands beside its own: "Review", but not "Harvard Law Review". The code "-" is
    for wordings that must not count as any of those below them.
    """

    def __init__(self, name: str, opposites: dict[Code, Code] | None = None) -> None:
        """Words that are denied mean their code's opposite, or else nothing."""
        self._entries = [
            _Entry(
                code, _whole(pattern, *flags), cast(dict[str, str], opposites or {}).get(code, "")
            )
            for code, pattern, *flags in read_rows(__file__, name)
        ]
        self.find = lru_cache(maxsize=4096)(self._find)

    def _find(self, label: str) -> Code | None:
        text = _comparable(label)
        for entry in self._entries if text else ():
            while found := entry.pattern.search(text):
                if not _is_denied(found):
                    return None if entry.code == _NOTHING else cast(Code, entry.code)
                if entry.if_denied:
                    return cast(Code, entry.if_denied)
                # "No short loan" is no statement about loans in general.
                text = f"{text[: found.start()]};{text[found.end() :]}"
        return None

    def named_by(self, label: str) -> Code | None:
        """The code, if the label has no other words than those of its row."""
        text = _comparable(label).strip(" .:;")
        for entry in self._entries:
            if (found := entry.pattern.search(text)) and found[0] == text:
                return None if entry.code == _NOTHING else cast(Code, entry.code)
        return None


def _whole(pattern: str, flag: str = "") -> Deferred:
    if flag == "alone":
        return Deferred(rf"(?<![a-z])(?<![a-z] )(?:{pattern})(?! ?[a-z])")
    return Deferred(rf"(?<![a-z])(?:{pattern})(?![a-z])")


def _comparable(label: str) -> str:
    return _BETWEEN_WORDS.sub(" ", fold(_HUMP.sub(" ", _ADDRESS.sub(" ", label)))).strip()


def _is_denied(found: re.Match[str]) -> bool:
    before = found.string[max(found.start() - _REACH_OF_A_DENIAL, 0) : found.start()]
    return bool(_DENIED_BEFORE.search(before) or _DENIED_AFTER.search(found.string[found.end() :]))
