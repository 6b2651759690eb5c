"""Carriers, content types, loan conditions and kinds of link, from codes and from words."""

import re
from functools import lru_cache
from typing import Generic, Literal, TypeVar, cast

from indexer.model.description import Carrier, ContentType
from indexer.vocabulary.data_files import read_lookup, read_rows
from indexer.vocabulary.text import fold

Code = TypeVar("Code", bound=str)
Loan = Literal["", "loan", "short_loan", "reading_room", "copy_only", "no_interlibrary"]
Status = Literal["", "lost", "withdrawn", "on_order", "in_process"]
LinkKind = Literal["full_text", "contents", "description", "cover", "other"]
Access = Literal["free", "licensed", "unknown"]


class Phrases(Generic[Code]):
    """A table of codes, each with a pattern for folded text. The first row that matches wins."""

    def __init__(self, name: str) -> None:
        rows = read_rows(__file__, name)
        self._patterns = [(cast(Code, code), re.compile(pattern)) for code, pattern in rows]
        self.find = lru_cache(maxsize=4096)(self._find)

    def _find(self, text: str) -> Code | None:
        folded = fold(text)
        return next((code for code, pattern in self._patterns if pattern.search(folded)), None)


RDA_CARRIERS = cast(dict[str, Carrier], read_lookup(__file__, "rda_carriers.tsv"))
RDA_CONTENT_TYPES = cast(dict[str, ContentType], read_lookup(__file__, "rda_content_types.tsv"))

CARRIER_WORDS = Phrases[Carrier]("carrier_words.tsv")
CONTENT_WORDS = Phrases[ContentType]("content_words.tsv")
LOAN_WORDS = Phrases[Loan]("loan_words.tsv")
STATUS_WORDS = Phrases[Status]("status_words.tsv")
LINK_WORDS = Phrases[LinkKind]("link_words.tsv")
ACCESS_WORDS = Phrases[Access]("access_words.tsv")
