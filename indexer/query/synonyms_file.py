"""Reads synonyms.txt, which has the form of Solr's file of that name."""

import logging
import re
from hashlib import blake2b
from pathlib import Path
from typing import NamedTuple

from indexer.query.synonyms import Synonyms, keys_of
from indexer.settings import SYNONYMS_FILE
from indexer.settings.doubts import quoted
from indexer.textfiles import Stamp, read_typed_text, stamp_of

_MOST_IN_A_LINE = 20
_MOST_WORDS = 8
_COMMENT = re.compile(r'^\s*"?#.*|\s#.*')
# A spreadsheet saves its columns with semicolons or tabs.
_SEPARATOR = re.compile(r"(?<!\\)[,;\t]")
_NO_WORD = re.compile(r"[*=|→]|->|<-")


class SynonymsFile(NamedTuple):
    synonyms: Synonyms
    faults: list[str]
    digest: str = ""


def read_synonyms(catalog: Path) -> SynonymsFile:
    """A faulty line costs only itself."""
    path, faults = catalog / SYNONYMS_FILE, []
    try:
        text = read_typed_text(path)
    except FileNotFoundError:
        return SynonymsFile({}, [])
    except (OSError, UnicodeDecodeError) as error:
        reason = getattr(error, "strerror", None) or error
        return SynonymsFile({}, [f"{path} cannot be read ({reason}), so no synonym applies."])
    synonyms: dict[tuple[str, ...], tuple[str, ...]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        try:
            typed, meant = _sides(_COMMENT.sub("", line))
        except ValueError as error:
            faults.append(f"{path}, line {number}: {error} The line is left out.")
            continue
        for entry in typed:
            for key in keys_of(entry):
                others = (other for other in meant if other != entry)
                synonyms[key] = tuple(dict.fromkeys((*synonyms.get(key, ()), *others)))
    return SynonymsFile(synonyms, faults, blake2b(text.encode(), digest_size=8).hexdigest())


def _sides(line: str) -> tuple[list[str], list[str]]:
    """What a reader may type, and what that finds as well."""
    sides = [_entries(side) for side in line.split("=>")]
    if len(sides) > 2:
        raise ValueError("It has => more than once.")
    if len(sides) == 2 and not all(sides):
        raise ValueError("=> needs a word on each side.")
    if len(sides) == 1 and len(sides[0]) == 1:
        raise ValueError(f"{quoted(sides[0][0])} has no synonym; part the words by commas.")
    if len(sides[-1]) > _MOST_IN_A_LINE:
        raise ValueError(f"It has more than {_MOST_IN_A_LINE} synonyms.")
    return sides[0], sides[-1]


def _entries(side: str) -> list[str]:
    parts = (re.sub(r'[\\"„“”]', " ", part).split() for part in _SEPARATOR.split(side))
    entries = [" ".join(words) for words in parts if words]
    for entry in entries:
        if sign := _NO_WORD.search(entry):
            raise ValueError(f'{sign[0]} means nothing here; write "a, b" or "a => b".')
        if not keys_of(entry)[0] or len(entry.split()) > _MOST_WORDS:
            raise ValueError(f"{quoted(entry)} must have from 1 to {_MOST_WORDS} words.")
    return entries


class SynonymsWatch:
    """The synonyms of a running site. The file is first read when a search needs it."""

    def __init__(self, catalog: Path) -> None:
        self._catalog, self._file = catalog, catalog / SYNONYMS_FILE
        self._known: tuple[Stamp, SynonymsFile] = (None, SynonymsFile({}, []))

    def current(self) -> SynonymsFile:
        if (stamp := stamp_of(self._file)) != self._known[0]:
            self._known = stamp, read_synonyms(self._catalog)
            for fault in self._known[1].faults:
                logging.getLogger("werkschau").warning("%s", fault)
        return self._known[1]
