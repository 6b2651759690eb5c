"""Leading articles, for titles whose record does not mark them."""

import re
from collections.abc import Sequence

from indexer.model.description import Title
from indexer.vocabulary.data_files import read_groups

_BY_LANGUAGE = read_groups(__file__, "articles.tsv")
ALL_ARTICLES = frozenset().union(*_BY_LANGUAGE.values())
_FIRST_WORD = re.compile(r"\W*(\w+)(?:['’]\s*|\s+)(?=\S)")


def filing_text(title: Title, languages: Sequence[str] = ()) -> str:
    """The title without its non-sort words: those marked, or else an article of its language."""
    if title.filing:
        return title.filing
    first = _FIRST_WORD.match(title.text)
    if first is None or (word := first[1].lower()) not in ALL_ARTICLES:
        return title.text
    is_article = any(word in _BY_LANGUAGE.get(code, ()) for code in languages or ["*"])
    return title.text[first.end() :] if is_article else title.text
