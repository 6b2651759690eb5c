"""Chooses a work's blurbs among its records' abstracts.

The field for a summary also holds notes on one edition, lists of keywords and, by a slip, the plot
of another book. The more editions a work has, the likelier it is that one of them has such a text.
"""

from collections import Counter, defaultdict
from math import sqrt

from indexer.grouping.result import GroupedWork
from indexer.model.works import Blurb, Edition
from indexer.vocabulary.data_files import read_rows, read_words
from indexer.vocabulary.text import fold, folded_words

_PROSE_WORDS = {
    language: frozenset(words.split()) for language, words in read_rows(__file__, "prose_words.tsv")
}
_EDITION_NOTES = tuple(map(fold, read_words(__file__, "edition_note_openings.txt")))
_STEM = 6
_SHORTEST_WORD = 4
_TOO_FEW_TO_DISAGREE = 3
"""So few editions can tell nothing against an abstract."""
_MOST_COMPARED = 50
_COMMON = frozenset(fold(word) for words in _PROSE_WORDS.values() for word in words)


def blurbs_of(work: GroupedWork, editions: list[Edition]) -> tuple[Blurb, ...]:
    """The best of each language. First stands the one for readers of any other."""
    own = [edition for edition in editions if not edition.own_work_id]
    bearers: dict[str, list[Edition]] = defaultdict(list)
    for edition in own:
        for text in dict.fromkeys(record.work.abstract for record in edition.records):
            if text:
                bearers[text].append(edition)
    if len(own) == len(bearers) == 1:
        return (Blurb(next(iter(bearers))),)
    texts = sorted(bearers, key=lambda text: -len(bearers[text]))[:_MOST_COMPARED]
    blurbs = [Blurb(text, _language(text, bearers[text][0].languages)) for text in texts]
    of_the_work = [blurb for blurb in blurbs if blurb.language and not _is_edition_note(blurb.text)]
    agreement = _agreement([blurb.text for blurb in of_the_work], _known_stems(work, own))
    if len(own) <= _TOO_FEW_TO_DISAGREE:
        candidates = of_the_work or blurbs
    else:
        candidates = [
            blurb
            for blurb in of_the_work
            if agreement[blurb.text] or len(bearers[blurb.text]) * _TOO_FEW_TO_DISAGREE >= len(own)
        ]
    best: dict[str, Blurb] = {}
    for blurb in sorted(candidates, key=lambda blurb: -agreement[blurb.text]):
        best.setdefault(blurb.language, blurb)
    leading = work.expressions[0].version.languages
    return tuple(sorted(best.values(), key=lambda blurb: blurb.language not in leading))


def _language(text: str, stated: tuple[str, ...]) -> str:
    """A library writes its summaries in its own language, whatever the book's. "" for no prose."""
    words = set(text.lower().split())
    found = {language: len(words & common) for language, common in _PROSE_WORDS.items()}
    likeliest = max(found, key=lambda language: (found[language], language in stated))
    if stated and stated[0] not in _PROSE_WORDS and found[likeliest] < 3:
        return stated[0]
    return likeliest if found[likeliest] > 1 or (found[likeliest] and likeliest in stated) else ""


def _is_edition_note(text: str) -> bool:
    return fold(text).startswith(_EDITION_NOTES)


def _stems(text: str) -> set[str]:
    words = folded_words(text)
    return {word[:_STEM] for word in words if len(word) >= _SHORTEST_WORD and word not in _COMMON}


def _known_stems(work: GroupedWork, editions: list[Edition]) -> set[str]:
    """What the records say of the work apart from their abstracts."""
    texts = {work.title.text, *(agent.name for agent in work.creators)}
    for edition in editions:
        for record in edition.records:
            texts.add(record.title)
            texts.update(term.text for subject in record.work.subjects for term in subject.terms)
    return _stems(" ".join(texts))


def _agreement(texts: list[str], known: set[str]) -> dict[str, float]:
    """How far the rest of the work bears each text out; nothing, if by one chance word alone."""
    stems = {text: _stems(text) for text in texts}
    spread = Counter(stem for found in stems.values() for stem in found)
    agreement: dict[str, float] = defaultdict(float)
    for text, found in stems.items():
        shared = 2 * len(found & known) + sum(spread[stem] > 1 for stem in found)
        agreement[text] = shared / sqrt(len(found)) if shared > 1 else 0
    return agreement
