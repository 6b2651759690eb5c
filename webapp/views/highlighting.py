"""Marks the words of a text that a search matched."""

from operator import itemgetter

from markupsafe import Markup

from indexer.query.marking import matched_spans
from webapp.templating import escaped


def marked(text: str, query: str) -> list[tuple[str, bool]]:
    """The text in pieces, each with whether the query matches it."""
    pieces = []
    at = 0
    for start, end in matched_spans(text, query):
        pieces += [(text[at:start], False), (text[start:end], True)]
        at = end
    return [piece for piece in (*pieces, (text[at:], False)) if piece[0]]


def with_marks(text: str, query: str) -> str:
    if not query:
        return text
    pieces = marked(text, query)
    if not any(map(itemgetter(1), pieces)):
        return text
    return Markup(
        "".join([f"<mark>{escaped(p)}</mark>" if matched else escaped(p) for p, matched in pieces])
    )


def matched_letters(text: str, query: str) -> int:
    return sum(len(piece) for piece, matched in marked(text, query) if matched)
