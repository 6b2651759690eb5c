"""What a record says of its work or works: uniform, original and contained titles."""

import re

from msgspec import Struct
from msgspec.structs import replace

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.marc.contents import author_in, works_in_contents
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
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.titles import TitleStatement, further_title, variant_title
from indexer.model.description import Agent, Title, WorkReference, join_sentences
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.data_files import read_lookup
from indexer.vocabulary.relations import RELATION_WORDS
from indexer.vocabulary.text import fold, folded_words

_COLLECTIVE_TITLES = read_lookup(__file__, "collective_titles.tsv")
# ISBD's pattern for works by different authors: "A / by X. B / by Y".
_WORK_IN_STATEMENT = re.compile(r"(?<=\w{3})\.  ?([^./=;]+) / ([^./=;]+)")


class Works(Struct, frozen=True):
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
    on_title_page = _on_title_page(record, statement, creator)
    if not on_title_page and not own.uniform_title and _is_own_entry(entries, record, statement):
        return _with_own_entry(own, entries[0], record, originals)

    contained = [_reference(field, record, creator) for field in entries if is_analytic(field)]
    if on_title_page or lists_originals:
        # Without a title for the whole, a uniform or original title is that of one of the works.
        if own.uniform_title:
            contained.insert(0, WorkReference(own.uniform_title, creator, own.ids))
        contained += [WorkReference(title, creator) for title in originals]
        own, originals = replace(own, uniform_title=None, ids=(), title_variants=()), []
    transcribed = on_title_page + [
        WorkReference(variant_title(field, trim), creator)
        for field in record["740"]
        if is_analytic(field)
    ]
    # Where headings name all the works, these are only the same again, perhaps translated.
    if transcribed and len(_distinct(contained)) < max(2, len(on_title_page)):
        contained += transcribed
    if not contained and not own.uniform_title:
        contained = works_in_contents(record, bool(own.collective_title), creator)
    if not (contained or originals or entries):
        return own
    return replace(
        own,
        original_titles=tuple(originals),
        contains=_distinct(contained),
        related_entries=tuple(field for field in entries if not is_analytic(field)),
    )


def _title_entries(record: SortedRecord) -> list[Field]:
    """The added entries for works: 700, 710 and 711 with $t, and 730."""
    named = [f for f in record["names"] if TITLE_MARK in f.content and f.tag[0] == "7"]
    return named + record["730"]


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
        found = replace(found, language_statement=found.language_statement or language)
        if _is_collective(title, field):
            found = replace(found, collective_title=_as_text(title))
        elif found.uniform_title is None:
            found = replace(
                found,
                uniform_title=title,
                ids=_work_ids(title, field),
                title_variants=other_forms(record, field),
            )
    return found


def _is_collective(title: Title, field: Field) -> bool:
    kind = _COLLECTIVE_TITLES.get(fold(title.text).strip(".[]"))
    # Only the name of a type of composition is given a medium of performance ($m).
    if kind == "music" or field.first("m"):
        return not (title.number or title.part or field.first("r") or authority_ids(field))
    return field.tag == "243" or (kind is not None and not title.part)


def _as_text(title: Title) -> str:
    return join_sentences(title.with_parts, title.qualifier)


def _is_own_entry(entries: list[Field], record: SortedRecord, statement: TitleStatement) -> bool:
    """Whether the only added entry for a work is the book's own uniform title.

    Records converted from RAK have that in 700 12 $t or 730, and not in 240.
    """
    if len(entries) != 1 or entries[0].first("i"):
        return False
    entry = entries[0]
    title, language = work_heading(entry, record)
    if entry.tag == "730" and language and record.is_german:
        return True
    if not is_analytic(entry):
        return False
    if statement.title and fold(statement.title.text) == fold(title.text) and not title.part:
        return True
    main = record.one("names")
    if main.tag[:1] != "1" or trim(main.first("a")) != trim(entry.first("a")):
        return False
    is_rak = record.is_german and "rda" not in record.one("040").values("e")
    return is_rak or bool(language and entry.first("g"))


def _with_own_entry(own: Works, entry: Field, record: SortedRecord, others: list[Title]) -> Works:
    title, language = work_heading(entry, record)
    if _is_collective(title, entry):
        return replace(own, collective_title=_as_text(title), language_statement=language)
    return replace(
        own,
        original_titles=tuple(dict.fromkeys([title, *others])),
        ids=_work_ids(title, entry),
        language_statement=language,
    )


def _work_ids(title: Title, field: Field) -> tuple[str, ...]:
    """The id beside "Selections" may be that of the whole work."""
    return authority_ids(field) if SELECTIONS not in title.qualifier else ()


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
    further = [
        entry
        for field in record["249"]
        # Elsewhere 249 is a local field, with other meanings.
        if field.indicators == "  "
        for entry in _further_works(field)
    ]
    if " / " in statement.responsibility and not record.is_german:
        further += _WORK_IN_STATEMENT.findall(statement.responsibility)
    titles = statement.several
    if not (titles or further):
        return []
    if further and not titles and statement.title:
        titles = [statement.last_part or statement.title]
    return [WorkReference(title, creator) for title in titles] + [
        WorkReference(further_title(text, record.trim), author_in(by, creator))
        for text, by in further
    ]


def _further_works(field: Field) -> list[tuple[str, str]]:
    """The titles in 249 $a, each with the statement of responsibility that follows it."""
    found = []
    for entry in field.content.split(SUBFIELD + "a")[1:]:
        rest = Field(field.tag, "", entry)
        text, _, statement = rest.plain_text().partition(" / ")
        found.append((text.removesuffix("[u.a.]"), statement or rest.first("v")))
    return found


def _distinct(references: list[WorkReference]) -> tuple[WorkReference, ...]:
    by_title: dict[tuple[str, ...], WorkReference] = {}
    for reference in references:
        title = reference.title
        words = folded_words(f"{filing_text(title)} {title.number} {title.part}")
        if words:
            name = reference.creator.name if reference.creator else ""
            by_title.setdefault((name, title.qualifier, *words), reference)
    return tuple(by_title.values())
