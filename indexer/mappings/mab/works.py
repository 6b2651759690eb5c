"""Which work a record holds: its uniform and original titles, or the several of an omnibus."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.mab.fields import PHRASES, Elements, indicator, parts, raw_text, subfield
from indexer.mappings.mab.names import authority_ids, heading, read_name
from indexer.mappings.mab.titles import (
    read_rda_title,
    read_title,
    read_uniform_title,
    without_closing_mark,
)
from indexer.model.description import Agent, Note, Title, WorkReference
from indexer.vocabulary import languages
from indexer.vocabulary.text import clean

# A collected note (501) runs several notes together with ". - ".
_END_OF_TITLE = re.compile(r"\. ?[-–] ?(?=\w)| / |\]$")
_BRACKETED_UNIFORM_TITLE = re.compile(r"\s*\[(?:Einheitssacht\.|EST): ?([^\]]*)\]")
_NEXT_ENTRY = re.compile(r"\. ?[-–] ")
_NEXT_TITLE = re.compile(r"(?:(?<=[a-zäöüß]{4})|(?<=\]))\. (?=[A-ZÄÖÜ])")
_CONTENTS_ELEMENTS = (
    "rda_work", "added_title", "added_uniform_title", "added_work", "issued_with", "note.contents",
)  # fmt: skip
_FIRST_ADDED_ENTRY, _TAGS_OF_AN_ENTRY = 800, 6


def uniform_title(elements: Elements) -> tuple[Title | None, str, tuple[str, ...]]:
    """The work's title, the language stated with it, and the work's authority ids."""
    if not any(map(elements.get, ("uniform_title", "collective_title", "rda_work"))):
        return None, "", ()
    title, language = read_uniform_title(elements.raw("uniform_title"))
    language = language or read_uniform_title(elements.raw("collective_title"))[1]
    for field in elements["rda_work"]:
        if indicator(field) != "t":
            rda_title, rda_language = read_rda_title(field)
            return rda_title or title, language or rda_language, authority_ids(field)
    return title, language, ()


def collective_title(elements: Elements) -> str:
    title = read_uniform_title(elements.raw("collective_title"))[0]
    return title.text if title else ""


def original_titles(notes: Sequence[Note]) -> tuple[Title, ...]:
    titles = []
    for note in notes:
        if note.kind in ("general", "language") and ":" in note.text:
            for found in PHRASES["original_title"].finditer(note.text):
                statement = _END_OF_TITLE.split(note.text[found.end() :], maxsplit=1)[0]
                titles.append(read_uniform_title(statement)[0])
    return tuple(dict.fromkeys(filter(None, titles)))


def original_languages(elements: Elements, notes: Sequence[Note]) -> tuple[str, ...]:
    """038, or else the language in "Aus dem Engl. übers."."""
    if elements["original_language"]:
        return coded_languages(elements["original_language"])
    for statement in (elements.raw("responsibility"), *(note.text for note in notes)):
        if "us d" in statement and (found := PHRASES["original_language"].search(statement)):
            word = found[1]
            if code := languages.from_name(word) or languages.from_name(word.removesuffix("en")):
                return (code,)
    return ()


def coded_languages(fields: list[Field]) -> tuple[str, ...]:
    values = (value for field in fields for value in parts(field))
    codes = (c for value in values for c in _languages_in(value))
    return tuple(dict.fromkeys(codes))


@lru_cache(maxsize=1024)
def _languages_in(value: str) -> tuple[str, ...]:
    code = languages.from_code(value)
    return (code,) if code else languages.from_text(value)


def contained_works(
    elements: Elements, notes: Sequence[Note], first_work: Title | None, author: Agent | None
) -> tuple[WorkReference, ...]:
    """The works of an omnibus, from the most exact source that the record has."""
    if not any(map(elements.get, _CONTENTS_ELEMENTS)):
        return ()
    added = list(_rda_works(elements)) or list(_added_entries(elements))
    if not added:
        added = list(_added_uniform_titles(elements, author))
    statements = elements.texts("issued_with")
    shares_title_page = bool(statements or any(_added_uniform_titles(elements, author)))
    beside = [
        work
        for statement in statements
        if not PHRASES["appended_matter"].match(statement)
        for work in _stated_works(statement, author)
    ]
    contents = [note.text for note in notes if note.kind == "contents"]
    for statement in contents:
        if PHRASES["also_contains"].match(statement):
            shares_title_page = True
            beside += _bracketed_works(statement, author)
        elif not added and author and (lead_in := PHRASES["contains"].match(statement)):
            listed = _stated_works(statement[lead_in.end() :], author)
            beside += listed if len(listed) > 1 else []
    works = added or beside
    # Without a title for the whole, the record is entered under the first of its works.
    if works and shares_title_page and first_work:
        title = replace(first_work, subtitle="")
        if all(work.title.text != title.text for work in works):
            works.insert(0, WorkReference(title, _as_reference(author)))
    return tuple(dict.fromkeys(works))


def added_names(elements: Elements, first_position: int) -> Iterator[Agent]:
    """The names of the added entries (800 to 829), which no other field need repeat."""
    for position, field in enumerate(elements["added_name"], first_position):
        if agent := _added_name(field):
            forms = (
                clean(heading(variant, is_person=agent.kind == "person"))
                for variant in elements["added_name_variant"]
                if int(variant.tag) == int(field.tag) + 1
            )
            variants = tuple(dict.fromkeys(filter(None, forms)))
            yield replace(agent, position=position, variants=variants)


def _rda_works(elements: Elements) -> Iterator[WorkReference]:
    for field in elements["rda_work"]:
        if indicator(field) == "t" and (title := read_rda_title(field)[0]):
            # The id in $9 is the work's, and $n after the title numbers the work.
            name = Field(field.tag, "", field.content.partition("\x1ft")[0])
            creator = read_name(name, is_person=bool(name.first("p")))
            yield WorkReference(title, creator, authority_ids(field))


def _added_name(field: Field) -> Agent | None:
    is_person = (int(field.tag) - _FIRST_ADDED_ENTRY) % _TAGS_OF_AN_ENTRY == 0
    return read_name(field, is_person=is_person)


def _added_entries(elements: Elements) -> Iterator[WorkReference]:
    def entry(field: Field) -> int:
        return (int(field.tag) - _FIRST_ADDED_ENTRY) // _TAGS_OF_AN_ENTRY

    titles = {entry(field): read_title(raw_text(field)) for field in elements["added_title"]}
    for field in elements["added_uniform_title"]:
        titles[entry(field)] = read_uniform_title(raw_text(field))[0]
    names = {entry(field): _added_name(field) for field in reversed(elements["added_name"])}
    for number, title in sorted(titles.items()):
        if title:
            yield WorkReference(title, names.get(number))


def _added_uniform_titles(elements: Elements, author: Agent | None) -> Iterator[WorkReference]:
    """502 names a work issued with this one, unless its lead-in says one commented on."""
    for field in elements["added_work"]:
        lead_in, statement = split_lead_in(field)
        title = read_uniform_title(statement)[0]
        if title and not PHRASES["commented_work"].search(lead_in):
            yield WorkReference(title, _as_reference(author))


def split_lead_in(field: Field) -> tuple[str, str]:
    statement = raw_text(field)
    if lead_in := subfield(field, "p"):
        return lead_in, statement
    lead_in, colon, rest = statement.partition(": ")
    return (clean(lead_in), rest) if colon and not lead_in.endswith(" ") else ("", statement)


def _bracketed_works(statement: str, author: Agent | None) -> Iterator[WorkReference]:
    for raw in _BRACKETED_UNIFORM_TITLE.findall(statement):
        if title := read_uniform_title(raw)[0]:
            yield WorkReference(title, None if " / " in statement else _as_reference(author))


def _stated_works(statement: str, author: Agent | None) -> list[WorkReference]:
    """The works in "Title : subtitle / Name. - Title. Title"; unnamed, they are the author's."""
    works = []
    for entry in _NEXT_ENTRY.split(statement):
        titles, _, stated_name = entry.partition(" / ")
        name = without_closing_mark(_NEXT_TITLE.split(stated_name)[0].removeprefix("von "))
        creator = _as_reference(author)
        if name and not (author and author.name.partition(",")[0] in name):
            creator = Agent(_inverted(name))
        # After a subtitle, a full stop more often begins a statement than another title.
        for raw in _NEXT_TITLE.split(titles.partition(" : ")[0]):
            uniform = _BRACKETED_UNIFORM_TITLE.search(raw)
            title = read_uniform_title(uniform[1])[0] if uniform else read_title(raw)
            if title:
                works.append(WorkReference(title, creator))
    return works


def _as_reference(author: Agent | None) -> Agent | None:
    return author and replace(author, variants=())


def _inverted(name: str) -> str:
    forenames, _, surname = name.removesuffix(" ...").rpartition(" ")
    return f"{surname}, {forenames}" if forenames and "," not in name else name
