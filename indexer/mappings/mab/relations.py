"""Links to other editions, supplements and earlier or later titles (526 to 534, 765 to 787)."""

import re
from functools import lru_cache
from typing import cast

from indexer.formats.record import Field
from indexer.mappings.mab.fields import (
    PART_SEPARATOR,
    PHRASES,
    Elements,
    indicator,
    join,
    readable,
    subfield,
)
from indexer.mappings.mab.identity import targets
from indexer.mappings.mab.titles import read_uniform_title
from indexer.mappings.mab.works import split_lead_in
from indexer.model.description import Note, Relation, RelationKind
from indexer.vocabulary import languages
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.numbers import authority_id, find_isbn, find_issn, is_of_known_file, isbn13
from indexer.vocabulary.relations import RELATION_WORDS

_KINDS = {
    tag: (cast(RelationKind, kind), frozenset(others.split("|")))
    for tag, kind, others in read_rows(__file__, "relations.tsv")
}
_ID_WIDTH = 20
_PADDED_ID = re.compile(r"\S*\d\S*\s*|\s+")
_ARROW = re.compile(r"(?<!-)-{2,}>")
_FREE_TEXT = re.compile(r'([^":]{1,50}\S): (.+)')
# ZDB's export writes "gnd: " before a title entered under a body, and for a link to the body
# itself only the GND's three letters for its kind.
_UNDER_BODY = re.compile(r"gnd(?:, (.*?))?: (?:[a-z]{3}$|(.*))")
# The place of the body's name may hold a span of years or a concordance: "3=15; 4=16 von".
_NO_NAME = re.compile(r"\.$|=|\d{4}|^\W*\d")
_NAME_AND_TITLE = re.compile(r"([^\W\d][^:,/<]{1,30}, [^:,/\d]{1,30}[^\s:]): (.+)")
_WORDS = re.compile(r"[^\W\d]{2,}\.?")


def read_relations(
    elements: Elements, original_languages: tuple[str, ...]
) -> tuple[tuple[Relation, ...], list[Note]]:
    """The relationships, and as notes the fields that state one in a way we cannot take apart."""
    relations, notes = [], []
    for field in elements["relation"]:
        linked_id, phrase, creator, title = _take_apart(field)
        ids = _standard_numbers(field)
        if not (linked_id or phrase or ids) and field.tag == "534":
            notes += [Note(title)] if title else []
        elif linked_id or title or ids:
            kind = _kind(field.tag, phrase, original_languages)
            links = (
                () if is_of_known_file(authority_id(linked_id)) else targets(linked_id, elements)
            )
            relations.append(Relation(kind, title, creator, links, ids, phrase))
        elif phrase:
            notes.append(Note(phrase))
    for field in elements["added_work"]:
        phrase, statement = split_lead_in(field)
        if PHRASES["commented_work"].search(phrase) and (work := read_uniform_title(statement)[0]):
            relations.append(Relation("about", work.text, phrase=phrase))
    return tuple(dict.fromkeys(relations)), notes


def _take_apart(field: Field) -> tuple[str, str, str, str]:
    """The linked id, the lead-in phrase, the creator and the title."""
    linked_id, plain = subfield(field, "9"), field.plain_text()
    creator = ""
    if field.tag > "600":
        phrase = join(" ", subfield(field, "i").rstrip(":"), subfield(field, "n"))
        creator, title = subfield(field, "a"), subfield(field, "t")
        if not title:
            creator, title = "", creator
    elif field.first("a") or field.first("p"):
        phrase, title = field.first("p") or plain, field.first("a")
    else:
        statement = join(". ", plain, *field.values("b"))
        if indicator(field) in "xyz" and _PADDED_ID.fullmatch(statement[:_ID_WIDTH]):
            linked_id, statement = statement[:_ID_WIDTH].strip(), statement[_ID_WIDTH:]
        phrase, title = _phrase_and_title(statement)
    phrase = readable(_ARROW.sub(" ", phrase)).strip(" :|,")
    title = readable(_ARROW.sub(" ", title)).lstrip(":, ")
    if under_body := _UNDER_BODY.match(title):
        title = (under_body[1] or under_body[2] or "").strip()
        if phrase and not _NO_NAME.search(phrase) and not RELATION_WORDS.find(phrase):
            creator, phrase = phrase, ""
        if not title:
            creator, title = "", creator
    elif not creator and (named := _NAME_AND_TITLE.fullmatch(title)):
        creator, title = named[1], named[2]
    return linked_id, phrase, creator, title


def _phrase_and_title(statement: str) -> tuple[str, str]:
    halves = statement.split(PART_SEPARATOR, 1)
    if len(halves) == 1:
        halves = _ARROW.split(statement, maxsplit=1)
    if len(halves) == 2:
        return halves[0], halves[1]
    found = _FREE_TEXT.match(statement)
    return (found[1], found[2]) if found else ("", statement)


def _standard_numbers(field: Field) -> tuple[str, ...]:
    if field.tag < "600":
        return ()
    numbers = [f"isbn:{n}" for value in field.values("z") if (n := isbn13(find_isbn(value)))]
    numbers += [f"issn:{n}" for value in field.values("x") if (n := find_issn(value))]
    return (*numbers, *filter(is_of_known_file, map(authority_id, field.values("9"))))


@lru_cache(maxsize=4096)
def _kind(tag: str, phrase: str, original_languages: tuple[str, ...]) -> RelationKind:
    default, others = _KINDS[tag]
    worded = RELATION_WORDS.find(phrase) if phrase else None
    # "Engl. Ausg." and "Online-Ausg." share a field, and only the phrase tells them apart.
    if "translated_as" in others and worded in (None, "other_edition", "other_carrier"):
        named = next(filter(None, map(_language, _WORDS.findall(phrase))), "")
        if named:
            return "translation_of" if named in original_languages else "translated_as"
    # A phrase that we do not know promises no more than some relationship.
    if phrase and worded is None and default == "other_edition":
        return "related"
    return worded if worded and worded in others else default


def _language(word: str) -> str:
    return languages.from_name(word) or languages.from_name(word.removesuffix("e"))
