"""The fields by which an edition is searched and ranked, as tokens separated by blanks."""

import math
import re

from indexer.search import keys
from indexer.search.analysis import GAP, NAMES, TEXT
from indexer.search.spelling import joined, skeleton, word_groups
from indexer.search.syntax import looks_like_syntax
from indexer.search.texts import texts_of
from indexer.works import Edition, Work

PHRASE_FIELDS = ("title", "author", "subject", "series", "publisher", "notes")
"""These hold the skeletons of their words, in order."""

TEXT_FIELDS = dict.fromkeys(PHRASE_FIELDS, "position") | {
    # All stems and parts: a word of a query is one term here, and the other fields only rank.
    "any": "basic",
    # The stems of the work's own title, and the `keys.surname_key` of its creators.
    "heading": "basic",
    "title_stems": "basic",
    "title_parts": "basic",
    "subject_stems": "basic",
    "series_stems": "basic",
    # Words with diacritics or ae, oe, ue as they are written, so that the typed form comes first.
    "variants": "basic",
    "keys": "basic",
}
"""Each field with what its postings hold: "basic", "freq" or "position"."""

_HAS_DIGIT = re.compile(r"\d").search
_WITH_APOSTROPHE = re.compile(r"\w+['’]\w+")


def searchable_text(edition: Edition, work: Work) -> dict[str, str]:
    texts = texts_of(edition, work)
    found_keys = _identifier_keys(edition, work, texts.notes)
    whole_titles = list(dict.fromkeys(texts.whole_titles))
    skeletons, stems, parts, variants = TEXT.tokens(
        texts.title, texts.subject, texts.series, texts.notes, *[[each] for each in whole_titles]
    )
    for whole, words in zip(whole_titles, skeletons[4:], strict=True):
        found_keys.append(keys.title_key(words.split()))
        if looks_like_syntax(whole):
            found_keys.append(keys.literal_title_key(whole))
    names, name_stems, shorter_stems, name_variants = NAMES.tokens(texts.author, texts.publisher)
    fields = {
        "title": skeletons[0],
        "subject": skeletons[1],
        "series": skeletons[2],
        "notes": skeletons[3],
        "author": names[0] + _without_apostrophes(texts.author),
        "publisher": names[1] + _without_apostrophes(texts.publisher),
        "any": " ".join(stems[:4] + parts[:4] + name_stems + shorter_stems),
        "heading": " ".join([*stems[4:5], *(keys.surname_key(a.name) for a in work.creators)]),
        "title_stems": stems[0],
        "title_parts": parts[0],
        "subject_stems": stems[1] + parts[1],
        "series_stems": stems[2] + parts[2],
        "variants": " ".join(dict.fromkeys(f"{variants} {name_variants}".split())),
        "keys": " ".join(found_keys),
    }
    return {name: tokens for name, tokens in fields.items() if tokens.strip()}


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
        for identifier in numbers:
            found.append(keys.number_key(identifier.value))
        for class_number in layer.classes:
            found.append(keys.class_key(class_number.value))
        for item in record.items:
            if item.shelfmark:
                found.append(keys.shelfmark_key(item.shelfmark))
                if not _HAS_DIGIT(item.shelfmark):
                    notes.append(item.shelfmark)
        authorities += layer.ids
        for agent in layer.creators + record.expression.contributors + book.contributors:
            authorities += agent.ids
        for subject in layer.subjects:
            for term in subject.terms:
                authorities += term.ids
    found += map(keys.authority_key, dict.fromkeys(authorities))
    return found
