"""Alphabetical lists of titles, names, subjects and series."""

import re
from typing import Literal, NamedTuple

import numpy as np

from indexer.engines.columns.column import Dictionary
from indexer.identities.stated import HeadingKind, name_filing
from indexer.model.description import Title
from indexer.model.ids import work_id
from indexer.query.identities import filed_under
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import COLUMN_OF, SEPARATOR, TitleListing
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key

BrowseKind = Literal["title"] | HeadingKind

# Hundreds of titles may file alike, so a page of them can start so many entries into a run.
_CURSOR = re.compile(r"(.*)~(\d{1,9})")


class BrowseEntry(NamedTuple):
    label: str
    detail: str
    """A name's dates, or a title's creator."""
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


def _start_key(dictionary: Dictionary, kind: BrowseKind, start: str) -> str:
    if kind != "name" or not filing_key(start):
        return filing_key(filing_text(Title(start)) if kind in ("title", "series") else start)
    # Typed without a comma, "Müller Hans" is a person and "Stadt Ulm" is not.
    inverted = name_filing(start if "," in start else start.strip().replace(" ", ",", 1))
    return inverted if dictionary.starting_with(inverted) else name_filing(start)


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
    tables = snapshot.tables
    identities = [
        identity for filing in filings for identity in filed_under(snapshot, kind, filing)
    ]
    if not identities:
        return []
    listed = [code for identity in identities for code in identity.listings]
    column = tables.columns[COLUMN_OF[kind]]
    rows, codes = column.occurrences(range(min(listed), max(listed) + 1))
    return [
        BrowseEntry(
            heading.label,
            heading.dates,
            kind,
            heading.key,
            len(np.unique(tables.row_works[rows[np.isin(codes, list(listings))]])),
        )
        for heading, listings in identities
    ]


def _filing(dictionary: Dictionary, code: int) -> str:
    return dictionary[code].partition(SEPARATOR)[0]


def _cursor(dictionary: Dictionary, code: int) -> str:
    filing = _filing(dictionary, code)
    return f"{filing}~{code - dictionary.position(filing)}"
