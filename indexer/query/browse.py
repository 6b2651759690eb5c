"""Alphabetical lists of titles, names, subjects and series."""

import re
from typing import Literal, NamedTuple

from indexer.engines.columns.column import Dictionary
from indexer.identities.result import Entry
from indexer.identities.stated import HeadingKind, key_without_id, name_filing, text_filing
from indexer.model.description import Title
from indexer.model.ids import work_id
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import COLUMN_OF, SEPARATOR, TitleListing
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key

BrowseKind = Literal["title"] | HeadingKind

# Hundreds of titles may file alike, so a page of them can start so many entries into a run.
_CURSOR = re.compile(r"(.*)~(\d{1,9})")
_ENTRIES_COMPARED = 200


class BrowseEntry(NamedTuple):
    label: str
    detail: str
    """A name's dates and what else tells it from its namesakes, or a title's creator."""
    kind: BrowseKind
    key: str
    """A heading's key, or a title's work id."""
    works: int


class BrowsePage(NamedTuple):
    entries: list[BrowseEntry]
    previous: str | None
    next: str | None
    """The values for `start` that turn the page."""


def browse(snapshot: Snapshot, kind: BrowseKind, start: str, limit: int) -> BrowsePage:
    dictionary = snapshot.tables.columns[COLUMN_OF[kind]].dictionary
    if cursor := _CURSOR.fullmatch(start):
        first = min(dictionary.position(cursor[1]) + int(cursor[2]), len(dictionary))
    else:
        first = dictionary.position(_start_key(dictionary, kind, start))
    if kind == "title":
        before, end = max(0, first - limit), min(first + limit, len(dictionary))
        entries = _titles(snapshot, range(first, end))
    else:
        before = end = first
        filings = []
        for _ in range(limit):
            if before > 0:
                before = dictionary.position(_filing(dictionary, before - 1) + SEPARATOR)
            if end < len(dictionary):
                filings.append(_filing(dictionary, end))
                end = dictionary.starting_with(filings[-1] + SEPARATOR).stop
        entries = _headings(snapshot, kind, filings)
    return BrowsePage(
        entries,
        _cursor(dictionary, before) if first > 0 else None,
        _cursor(dictionary, end) if end < len(dictionary) else None,
    )


def filed_elsewhere(snapshot: Snapshot, kind: BrowseKind, start: str) -> list[Entry]:
    """The identities that records also call so, and whose rows are in another place."""
    if kind == "title" or _CURSOR.fullmatch(start) or not filing_key(start):
        return []
    filing = name_filing(start) if kind == "name" else text_filing(start)
    entries = snapshot.headings.known_as(kind, key_without_id(filing))
    return [entry for entry in entries if entry.identity.filing != filing]


def place_of(filing: str) -> str:
    """The value for `start` that leads to what is filed so."""
    return f"{filing}~0"


def _start_key(dictionary: Dictionary, kind: BrowseKind, start: str) -> str:
    if kind in ("title", "series"):
        return _with_or_without_article(dictionary, kind, start)
    if kind != "name" or not filing_key(start):
        return filing_key(start)
    # Typed without a comma, "Müller Hans" is a person and "Stadt Ulm" is not.
    inverted = name_filing(start if "," in start else start.strip().replace(" ", ",", 1))
    return inverted if dictionary.starting_with(inverted) else name_filing(start)


def _with_or_without_article(dictionary: Dictionary, kind: BrowseKind, start: str) -> str:
    """Only the entries can tell that "Los Angeles" files under L, and "Los olvidados" under O."""
    typed, after_article = filing_key(start), filing_key(filing_text(Title(start)))
    label_at = TitleListing._fields.index("label") if kind == "title" else 1

    def reading_so(key: str) -> int:
        values = map(dictionary.__getitem__, dictionary.starting_with(key)[:_ENTRIES_COMPARED])
        return sum(filing_key(v.split(SEPARATOR)[label_at]).startswith(typed) for v in values)

    if typed == after_article:
        return typed
    return max((after_article, typed), key=reading_so)


def _titles(snapshot: Snapshot, codes: range) -> list[BrowseEntry]:
    tables = snapshot.tables
    column = tables.columns["title"]
    rows, found = column.occurrences(codes)
    entries: dict[tuple[str, int], BrowseEntry] = {}
    for code, work in sorted(
        set(zip(found.tolist(), tables.row_works[rows].tolist(), strict=True))
    ):
        title = TitleListing(*column.dictionary[code].split(SEPARATOR))
        entry = BrowseEntry(
            title.label, title.creator, "title", work_id(int(tables.work_numbers[work])), 1
        )
        entries.setdefault((title.filing, work), entry)
    return list(entries.values())


def _headings(snapshot: Snapshot, kind: HeadingKind, filings: list[str]) -> list[BrowseEntry]:
    headings = snapshot.headings
    identities = [each for filing in filings for each in headings.filed_under(kind, filing)]
    return [
        BrowseEntry(heading.label, headings.detail(heading), kind, heading.key, works)
        for (heading, _), works in zip(identities, headings.work_counts(identities), strict=True)
    ]


def _filing(dictionary: Dictionary, code: int) -> str:
    return dictionary[code].partition(SEPARATOR)[0]


def _cursor(dictionary: Dictionary, code: int) -> str:
    filing = _filing(dictionary, code)
    return f"{filing}~{code - dictionary.position(filing)}"
