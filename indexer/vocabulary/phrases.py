"""Finds a code by the words that a record uses for it."""

import re
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Generic, TypeVar, cast

from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.text import fold

Code = TypeVar("Code", bound=str)


class Phrases(Generic[Code]):
    """A list of codes, each with a pattern for folded text. The first row that matches wins."""

    def __init__(self, name: str) -> None:
        self._patterns = [
            (cast(Code, code), re.compile("|".join(pattern for _, pattern in rows)))
            for code, rows in groupby(read_rows(__file__, name), itemgetter(0))
        ]
        self.find = lru_cache(maxsize=4096)(self._find)

    def _find(self, text: str) -> Code | None:
        folded = fold(text)
        return next((code for code, pattern in self._patterns if pattern.search(folded)), None)
