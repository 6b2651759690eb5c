"""The text by which an edition is searched, as tokens separated by blanks."""

import math

from indexer.vocabulary.text import folded_words
from indexer.works import Edition, Work

TEXT_FIELDS = {"title": "position", "text": "position"}
"""Each field with what its postings hold: "basic", "freq" or "position"."""


def searchable_text(edition: Edition, work: Work) -> dict[str, str]:
    titles = [work.title.with_parts, *(record.title for record in edition.records)]
    texts = [*titles, *(agent.name for agent in work.creators)]
    texts += [term.text for subject in work.subjects for term in subject.terms]
    for record in edition.records:
        book = record.manifestation
        texts += [agent.name for agent in record.agents]
        texts += [book.responsibility, book.title.subtitle if book.title else ""]
    return {
        "title": " ".join(folded_words(" ".join(dict.fromkeys(titles)))),
        "text": " ".join(folded_words(" ".join(texts))),
    }


def weight(edition: Edition, work: Work) -> float:
    """The factor, 1 or more, by which the edition's score is multiplied."""
    return 1.0 if edition.own_work_id else 1.5 + 0.05 * math.log2(work.editions_total)
