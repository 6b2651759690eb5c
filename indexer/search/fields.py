"""The fields by which an edition is searched and ranked, as tokens separated by blanks."""

import math
import re

from indexer.search import keys
from indexer.search.analysis import GAP, NAMES, TEXT
from indexer.search.spelling import joined, skeleton, word_groups
from indexer.search.texts import texts_of
from indexer.works import Edition, Work

PHRASE_FIELDS = ("title", "author", "subject", "series", "publisher", "notes")
"""These hold the skeletons of their words, in order."""

TEXT_FIELDS = dict.fromkeys(PHRASE_FIELDS, "position") | {
    # All stems and parts: a word of a query is one term here, and the other fields only rank.
    "any": "basic",
    "title_stems": "basic",
    "title_parts": "basic",
    "subject_stems": "basic",
    "series_stems": "basic",
    # The words of titles, names and subjects as they are written.
    "typed": "basic",
    "keys": "basic",
}
"""Each field with what its postings hold: "basic", "freq" or "position"."""

_HAS_DIGIT = re.compile(r"\d").search
_WITH_APOSTROPHE = re.compile(r"\w+['’]\w+")


def searchable_text(edition: Edition, work: Work) -> dict[str, str]:
    texts = texts_of(edition, work)
    found_keys = _identifier_keys(edition, work, texts.notes)
    for whole in dict.fromkeys(texts.whole_titles):
        found_keys.append(keys.title_key(TEXT.skeletons(whole)))
    title = TEXT.tokens(texts.title)
    author = NAMES.tokens(texts.author)
    subject = TEXT.tokens(texts.subject)
    series = TEXT.tokens(texts.series)
    publisher = NAMES.tokens(texts.publisher)
    notes = TEXT.tokens(texts.notes)
    subject_stems = f"{subject.stems} {subject.parts}"
    series_stems = f"{series.stems} {series.parts}"
    return {
        "title": title.skeletons,
        "author": author.skeletons + _without_apostrophes(texts.author),
        "subject": subject.skeletons,
        "series": series.skeletons,
        "publisher": publisher.skeletons + _without_apostrophes(texts.publisher),
        "notes": notes.skeletons,
        "any": (
            f"{title.stems} {title.parts} {author.stems} {author.parts} {subject_stems} "
            f"{series_stems} {publisher.stems} {publisher.parts} {notes.stems} {notes.parts}"
        ),
        "title_stems": title.stems,
        "title_parts": title.parts,
        "subject_stems": subject_stems,
        "series_stems": series_stems,
        "typed": f"{title.typed} {author.typed} {subject.typed}",
        "keys": " ".join(found_keys),
    }


def weight(edition: Edition, work: Work) -> float:
    """The factor, 1 or more, by which the edition's score is multiplied."""
    if edition.own_work_id:
        return 1.0
    editions = min(work.editions_total - work.volumes_total, 256)
    lift = 0.025 * math.log2(max(editions, 1)) + 0.02 / (1 + work.title.text.count(" "))
    return (1.35 if _is_study(work) else 1.5) * (1 + lift)


def _is_study(work: Work) -> bool:
    """Whether it is about another work, or about someone else whom its title names."""
    for subject in work.subjects:
        for term in subject.terms:
            if term.kind == "work" and term.text != work.title.text:
                return True
            if term.kind == "work" or (
                term.kind == "person" and term.text.partition(",")[0] in work.title.text
            ):
                named = term.creator or term.text
                if all(creator.name != named for creator in work.creators):
                    return True
    return False


def _without_apostrophes(names: list[str]) -> str:
    """The fields of names have no stems, by which OBrien would find O'Brien."""
    text = " ".join(names)
    if "'" not in text and "’" not in text:
        return ""
    groups = word_groups(" ".join(_WITH_APOSTROPHE.findall(text)))
    return "".join(f" {GAP} {skeleton(joined(group))}" for group in groups)


def _identifier_keys(edition: Edition, work: Work, notes: list[str]) -> list[str]:
    """Only what has a digit is tried as a key by itself, so the others join the `notes`."""
    found: list[str] = []
    authorities = list(work.ids)
    for agent in work.creators:
        authorities += agent.ids
    for record in edition.records:
        layer, book = record.work, record.manifestation
        found += (keys.id_key(record.record.id), keys.source_key(record.record.source))
        if not _HAS_DIGIT(record.record.id):
            notes.append(record.record.id)
        for name in (*record.record.known_as, record.record.catalogue_number):
            if (number := name.rpartition(")")[2]) and number != record.record.id:
                found.append(keys.id_key(number))
        numbers = book.identifiers + (book.reproduction.identifiers if book.reproduction else ())
        found += [keys.number_key(number.value) for number in numbers]
        found += [keys.class_key(number.value) for number in layer.classes]
        for shelfmark in {item.shelfmark: None for item in record.items if item.shelfmark}:
            found.append(keys.shelfmark_key(shelfmark))
            if not _HAS_DIGIT(shelfmark):
                notes.append(shelfmark)
        authorities += layer.ids
        for agent in layer.creators + record.expression.contributors + book.contributors:
            authorities += agent.ids
        for subject in layer.subjects:
            for term in subject.terms:
                authorities += term.ids
    return found + [keys.number_key(each.partition(":")[2]) for each in dict.fromkeys(authorities)]
