"""What a record says of its work or works: uniform, original and contained titles."""

import re
from typing import NamedTuple

from indexer.description import Agent, Title, WorkReference, join_sentences
from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.headings import (
    SELECTIONS,
    TITLE_MARK,
    authority_ids,
    other_forms,
    work_heading,
)
from indexer.mappings.marc.names import creator_of
from indexer.mappings.marc.originals import original_titles
from indexer.mappings.marc.titles import TitleStatement, further_title, variant_title
from indexer.vocabulary.relations import RELATION_WORDS
from indexer.vocabulary.tables import read_lookup
from indexer.vocabulary.text import fold, folded_words

_COLLECTIVE_TITLES = read_lookup(__file__, "collective_titles.tsv")
_LIST_SEPARATOR = re.compile(r"\s*--\s*| ; |\.\s?- ")
_LIST_LEAD_IN = re.compile(r"^[^:]{0,25}(?:ontents|ontiene|nthält|nth\.|ontient|nhalt)\s?:\s*")
_VOLUME_NUMBER = re.compile(r"^\[?(?:[A-Za-z]{1,4}\.? ?)?\d+\]?[.:)] ")


class Works(NamedTuple):
    uniform_title: Title | None = None
    ids: tuple[str, ...] = ()
    collective_title: str = ""
    language_statement: str = ""
    title_variants: tuple[str, ...] = ()
    original_titles: tuple[Title, ...] = ()
    contains: tuple[WorkReference, ...] = ()
    related_entries: tuple[Field, ...] = ()
    """The added entries for works that are neither this one nor contained in it."""


def works(record: SortedRecord, statement: TitleStatement, creator: Agent | None) -> Works:
    own = _uniform(record) if record["uniform"] else Works()
    originals, lists_originals = original_titles(record)
    entries = _title_entries(record)
    if not (entries or originals or statement.several or record["249"] or record["740"]):
        contents = _from_contents(record, bool(own.collective_title), creator)
        return own._replace(contains=_distinct(contents)) if contents else own

    on_title_page = _on_title_page(record, statement, creator)
    if not on_title_page and own.uniform_title is None and (old := _old_uniform(record, entries)):
        heading = work_heading(old, record)
        if _is_collective(heading.title, old):
            return own._replace(collective_title=_as_text(heading.title))
        return own._replace(
            original_titles=(heading.title, *originals),
            ids=authority_ids(old) if SELECTIONS not in heading.title.qualifier else (),
            language_statement=heading.language,
        )

    contained = [_reference(field, record, creator) for field in entries if is_analytic(field)]
    if on_title_page or lists_originals:
        # Without a title for the whole, a uniform or original title is that of one of the works.
        if own.uniform_title:
            contained.insert(0, WorkReference(own.uniform_title, creator, own.ids))
        contained += [WorkReference(title, creator) for title in originals]
        own, originals = own._replace(uniform_title=None, ids=(), title_variants=()), []
    if len(_distinct(contained)) < max(2, len(on_title_page)):
        # These are the same works again, as this edition calls them, if headings name them all.
        contained += on_title_page
        contained += [
            WorkReference(variant_title(field, record.trim), creator)
            for field in record["740"]
            if is_analytic(field)
        ]
    contained = contained or _from_contents(record, bool(own.collective_title), creator)
    return own._replace(
        original_titles=tuple(originals),
        contains=_distinct(contained),
        related_entries=tuple(field for field in entries if not is_analytic(field)),
    )


def _title_entries(record: SortedRecord) -> list[Field]:
    """The added entries for works: 700, 710 and 711 with $t, and 730."""
    named = [field for field in record["names"] if TITLE_MARK in field.content]
    return [field for field in named if field.tag[0] == "7"] + record["730"]


def is_analytic(field: Field) -> bool:
    """Whether an added entry is for a work that the book contains."""
    if field.indicators[1:] == "2":
        return True
    phrase = field.first("i")
    return bool(phrase) and RELATION_WORDS.find(phrase) == "has_part"


def _uniform(record: SortedRecord) -> Works:
    found = Works()
    for field in record["uniform"]:
        title, language = work_heading(field, record)
        if not title.text:
            continue
        found = found._replace(language_statement=found.language_statement or language)
        if _is_collective(title, field):
            found = found._replace(collective_title=_as_text(title))
        elif found.uniform_title is None:
            # The id beside "Selections" is the whole work's.
            ids = authority_ids(field) if SELECTIONS not in title.qualifier else ()
            found = found._replace(
                uniform_title=title, ids=ids, title_variants=other_forms(record, field)
            )
    return found


def _is_collective(title: Title, field: Field) -> bool:
    kind = _COLLECTIVE_TITLES.get(fold(title.text).rstrip("."))
    if kind == "music":
        return not (title.number or title.part or field.first("r"))
    return field.tag == "243" or (kind is not None and not title.part)


def _as_text(title: Title) -> str:
    return join_sentences(title.with_parts, title.qualifier)


def _old_uniform(record: SortedRecord, entries: list[Field]) -> Field | None:
    """The one added entry that is the book's own uniform title.

    Records converted from RAK have it in 700 12 $t, or in 730 with its language, and not in 240.
    """
    if len(entries) != 1 or entries[0].first("i"):
        return None
    entry = entries[0]
    if entry.tag == "730":
        return entry if record.is_german and work_heading(entry, record).language else None
    main = record.one("names")
    if not is_analytic(entry) or main.tag[:1] != "1":
        return None
    if record.trim(main.first("a")) != record.trim(entry.first("a")):
        return None
    is_rak = record.is_german and "rda" not in record.one("040").values("e")
    return entry if is_rak or (entry.first("g") and work_heading(entry, record).language) else None


def _reference(field: Field, record: SortedRecord, main: Agent | None) -> WorkReference:
    creator = creator_of(field, record)
    if creator and main and creator.name == main.name and creator.dates in ("", main.dates):
        creator = main
    title = work_heading(field, record).title
    if _is_collective(title, field):
        return WorkReference(Title(""))
    return WorkReference(title, creator, authority_ids(field))


def _on_title_page(
    record: SortedRecord, statement: TitleStatement, creator: Agent | None
) -> list[WorkReference]:
    """The works of a book that has no title for them all, from 245 and 249."""
    titles = statement.several
    further = [
        further_title(text.partition(" / ")[0].removesuffix("[u.a.]"), record.trim)
        for field in record["249"]
        # Elsewhere 249 is a local field, with other meanings.
        if field.indicators == "  "
        for text in field.values("a")
    ]
    if further and not titles and statement.title:
        titles = [statement.whole_title() or statement.title]
    return [WorkReference(title, creator) for title in titles + further]


def _from_contents(
    record: SortedRecord, is_collection: bool, creator: Agent | None
) -> list[WorkReference]:
    """The titles in 505, where they are works: in most books they are only chapters."""
    found = []
    for field in record["notes"]:
        if field.tag != "505":
            continue
        holds_works = is_collection or record.leader[6] in "cdj" or record.fixed[33] in "1dfjp"
        if TITLE_MARK in field.content:
            if holds_works or (record.is_german and field.indicators[:1] == "8"):
                found += _titled_contents(field, record, creator)
        elif is_collection:
            for entry in _LIST_SEPARATOR.split(_LIST_LEAD_IN.sub("", field.first("a"))):
                text, _, author = _VOLUME_NUMBER.sub("", entry).partition(" / ")
                found.append(
                    WorkReference(further_title(text, record.trim), _author(author, creator))
                )
    return found if len(found) > 1 else []


def _titled_contents(field: Field, record: SortedRecord, main: Agent | None) -> list[WorkReference]:
    found = []
    for entry in field.content.split(TITLE_MARK)[1:]:
        rest = Field(field.tag, field.indicators, entry)
        title = further_title(rest.plain_text().rstrip(" -"), record.trim)
        found.append(WorkReference(title, _author(rest.first("r"), main)))
    return found


def _author(statement: str, main: Agent | None) -> Agent | None:
    """The main entry, unless the statement beside a title names somebody else."""
    if main is None or not statement:
        return main
    surname = folded_words(main.name.partition(",")[0])
    return main if set(surname) <= set(folded_words(statement)) else None


def _distinct(references: list[WorkReference]) -> tuple[WorkReference, ...]:
    by_title: dict[tuple[str, ...], WorkReference] = {}
    for reference in references:
        title = reference.title
        words = folded_words(f"{title.filing or title.text} {title.number} {title.part}")
        if words:
            name = reference.creator.name if reference.creator else ""
            by_title.setdefault((name, title.qualifier, *words), reference)
    return tuple(by_title.values())
