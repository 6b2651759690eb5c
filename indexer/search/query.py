"""From the words that a reader typed to a clause."""

from indexer.search.clauses import AllOf, Boosted, Clause, Token
from indexer.vocabulary.text import folded_words


def compile_query(q: str) -> Clause | None:
    """None stands for the empty search, which finds every work."""
    words = folded_words(q)
    if not words:
        return None
    return AllOf(
        required=tuple(Token("text", word) for word in words),
        preferred=tuple(Boosted(Token("title", word), 3) for word in words),
    )
