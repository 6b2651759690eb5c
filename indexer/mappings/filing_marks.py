"""PICA's filing mark in the titles that notes and links quote: "Der @Spiegel"."""

import re

from msgspec.structs import replace

from indexer.model.description import ManifestationLayer
from indexer.vocabulary.articles import ALL_ARTICLES

_MARKED = re.compile(r"\b(\w+)([ '’])@(?=\w)")


def without_filing_marks(book: ManifestationLayer) -> ManifestationLayer:
    if any("@" in note.text for note in book.notes):
        book = replace(book, notes=tuple(replace(n, text=_unmarked(n.text)) for n in book.notes))
    if any("@" in relation.title for relation in book.relations):
        relations = (replace(each, title=_unmarked(each.title)) for each in book.relations)
        book = replace(book, relations=tuple(relations))
    return book


def _unmarked(text: str) -> str:
    """An article in lower case does not begin a title: "write to the @library account"."""

    def mended(found: re.Match[str]) -> str:
        is_article = found[1][0].isupper() and found[1].lower() in ALL_ARTICLES
        return found[1] + found[2] if is_article else found[0]

    return _MARKED.sub(mended, text)
