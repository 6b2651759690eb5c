"""The fields by which an edition is searched and ranked, as tokens separated by blanks."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import chain

from msgspec import Struct

from indexer.model.works import Edition, Work
from indexer.schema import search_keys as keys
from indexer.schema.analysis import GAP, NAMES, TEXT, Tokens, as_text
from indexer.schema.search_keys import looks_like_syntax
from indexer.schema.spelling import joined, skeleton, word_groups
from indexer.schema.texts import texts_of


class SearchableText(Struct, omit_defaults=True, gc=False):
    title: str = ""
    author: str = ""
    subject: str = ""
    series: str = ""
    publisher: str = ""
    notes: str = ""
    any: str = ""
    """All stems and parts: a word of a query is one term here, and the other fields only rank."""
    heading: str = ""
    """The stems of the work's own title, and the `keys.surname_key` of its creators."""
    title_stems: str = ""
    title_parts: str = ""
    subject_stems: str = ""
    series_stems: str = ""
    variants: str = ""
    """Words with diacritics or ae, oe, ue as they are written, so that the typed form is first."""
    keys: str = ""


PHRASE_FIELDS = ("title", "author", "subject", "series", "publisher", "notes")
"""These hold the skeletons of their words, in order."""

TEXT_FIELDS = {
    name: "position" if name in PHRASE_FIELDS else "basic"
    for name in SearchableText.__struct_fields__
}
"""Each field with what its postings hold."""

_HAS_DIGIT = re.compile(r"\d").search
_WITH_APOSTROPHE = re.compile(r"\w+['’]\w+")


def searchable_texts(editions: Sequence[tuple[Edition, Work]]) -> Iterator[SearchableText]:
    """One for each edition. The words of all are analysed together."""
    wordings, namings, key_lists = [], [], []
    for edition, work in editions:
        title, author, subject, series, publisher, notes, whole_titles = texts_of(edition, work)
        key_lists.append(_identifier_keys(edition, work, notes))
        wordings.append(
            (as_text(title), as_text(subject), as_text(series), as_text(notes), *whole_titles)
        )
        namings.append((as_text(author), as_text(publisher)))
    words = TEXT.tokens(chain.from_iterable(wordings))
    names = NAMES.tokens(chain.from_iterable(namings))
    for (_, work), wording, naming, found_keys in zip(
        editions, wordings, namings, key_lists, strict=True
    ):
        found_keys += _title_keys(wording[4:], words)
        heading = words[wording[4]][1] if len(wording) > 4 else ""
        for creator in work.creators:
            heading += f"{keys.surname_key(creator.name)} "
        yield _searchable(wording, words, naming, names, heading, " ".join(found_keys))


def _searchable(
    wording: Sequence[str],
    words: dict[str, Tokens],
    naming: tuple[str, str],
    names: dict[str, Tokens],
    heading: str,
    found_keys: str,
) -> SearchableText:
    title, title_stems, title_parts, title_variants = words[wording[0]]
    subject, subject_stems, subject_parts, subject_variants = words[wording[1]]
    series, series_stems, series_parts, series_variants = words[wording[2]]
    notes, note_stems, note_parts, note_variants = words[wording[3]]
    author, author_stems, shorter_authors, author_variants = names[naming[0]]
    publisher, publisher_stems, shorter_publishers, publisher_variants = names[naming[1]]
    subject_stems += subject_parts
    series_stems += series_parts
    return SearchableText(
        title,
        author + _without_apostrophes(naming[0]),
        subject,
        series,
        publisher + _without_apostrophes(naming[1]),
        notes,
        f"{title_stems}{title_parts}{subject_stems}{series_stems}{note_stems}{note_parts}"
        f"{author_stems}{shorter_authors}{publisher_stems}{shorter_publishers}",
        heading,
        title_stems,
        title_parts,
        subject_stems,
        series_stems,
        f"{title_variants}{subject_variants}{series_variants}{note_variants}"
        f"{author_variants}{publisher_variants}",
        found_keys,
    )


def _title_keys(whole_titles: Sequence[str], words: dict[str, Tokens]) -> list[str]:
    found = []
    for whole in whole_titles:
        found.append(keys.title_key(words[whole][0].split()))
        if looks_like_syntax(whole):
            found.append(keys.literal_title_key(whole))
    return found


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


def _without_apostrophes(names: str) -> str:
    """The fields of names have no stems, by which OBrien would find O'Brien."""
    if "'" not in names and "’" not in names:
        return ""
    groups = word_groups(" ".join(_WITH_APOSTROPHE.findall(names)))
    return "".join(f"{GAP} {skeleton(joined(group))} " for group in groups)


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
