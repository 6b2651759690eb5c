"""Finds a person, body, subject or series by its key, and the listings that it has."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from indexer.engines.columns.editions import EditionTables
from indexer.generation.identities import IdentityTables
from indexer.identities.references import MARK
from indexer.identities.result import Entry
from indexer.identities.stated import HeadingKind
from indexer.query import first_release
from indexer.query.first_release import Listed
from indexer.schema.headings import COLUMN_OF, SEPARATOR, Heading, Listing
from indexer.vocabulary.numbers import respelled


class Headings:
    """Those of one generation. The first release's has listings, but no entries."""

    def __init__(self, tables: EditionTables, identities: IdentityTables | None) -> None:
        self.tables = tables
        self._identities = identities
        self.has_entries = identities is not None

    def known_as(self, kind: HeadingKind, alias: str) -> list[Entry]:
        return self._identities.known_as(kind, alias) if self._identities else []

    def count_known_as(self, kind: HeadingKind, alias: str) -> int:
        return len(self._identities.bearers_of(kind, alias)) if self._identities else 0

    def entry(self, kind: HeadingKind, key: str) -> Entry | None:
        """The identity that has this key, or that a heading with this key belongs to."""
        if key.startswith(MARK):
            return None
        return next((e for form in _forms_of(key) for e in self.known_as(kind, form)), None)

    def with_key(self, kind: HeadingKind, key: str) -> Listed | None:
        if not self.has_entries:
            return first_release.identity_with_key(self.tables, kind, key)
        entry = self.entry(kind, key)
        if entry is None:
            return None
        filed_alike = self.filed_under(kind, entry.identity.filing)
        return next((each for each in filed_alike if each.heading.key == entry.identity.key), None)

    def filed_under(self, kind: HeadingKind, filing: str) -> list[Listed]:
        """The identities that share one filing form."""
        if not self.has_entries:
            return first_release.filed_under(self.tables, kind, filing)
        dictionary = self.tables.columns[COLUMN_OF[kind]].dictionary
        by_key: dict[str, dict[int, Listing]] = defaultdict(dict)
        for code in dictionary.starting_with(filing + SEPARATOR):
            listing = Listing.parse(kind, dictionary[code])
            by_key[listing.heading.key][code] = listing
        return [Listed(next(iter(found.values())).heading, found) for found in by_key.values()]

    def detail(self, heading: Heading) -> str:
        """What is shown after its name: its dates, and what else tells it from its namesakes."""
        entry = self.entry(heading.kind, heading.key)
        return detail_of(heading.dates, entry.identity.distinction if entry else "")

    def name_of(self, kind: HeadingKind, key: str) -> str:
        """As a facet has it. A key that means nobody stands for itself."""
        entry = self.entry(kind, key)
        return entry.identity.facet_value if entry else key

    def work_counts(self, identities: Sequence[Listed]) -> list[int]:
        """How many works each has in all its roles. They must be of one kind."""
        if not identities:
            return []
        column = self.tables.columns[COLUMN_OF[identities[0].heading.kind]]
        listed = [code for identity in identities for code in identity.listings]
        rows, codes = column.occurrences(range(min(listed), max(listed) + 1))
        works = self.tables.row_works[rows]
        return [len(np.unique(works[np.isin(codes, list(i.listings))])) for i in identities]


def detail_of(dates: str, distinction: str) -> str:
    return distinction if dates in distinction else "; ".join(filter(None, (dates, distinction)))


def _forms_of(key: str) -> Iterator[str]:
    """The first release kept the comma after an id, and took LC's subject ids for names."""
    yield key
    if ":" in key:
        yield respelled(key)
