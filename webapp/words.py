"""The words of a query, for marking hits and for the advanced form."""

import re
from collections.abc import Iterable

from indexer.vocabulary.text import fold, folded_words


def marked(text: str, query: str) -> list[tuple[str, bool]]:
    words = set(folded_words(query))
    return [(piece, fold(piece) in words) for piece in re.split(r"([^\W_]+)", text) if piece]


def build_query(rows: Iterable[tuple[str, str, str]]) -> str:
    return " ".join(words for _, _, words in rows)
