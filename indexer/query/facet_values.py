"""What a value of the creator or subject facet means, now that the values are identities.

A name as a record states it, which is what links of the first release have, means every identity
that bears it. Where that name is also the value of just one of them, lists put EXACTLY before it.
"""

from functools import lru_cache

from indexer.identities.result import Entry
from indexer.identities.stated import HeadingKind, key_without_id, name_filing, text_filing
from indexer.query.identities import Headings
from indexer.schema.facets import VALUE_FACETS

EXACTLY = "="
KINDS: dict[str, tuple[HeadingKind, ...]] = {"creator": ("name",), "subject": ("subject", "name")}
_REMEMBERED = 20_000


def without_mark(facet: str, value: str) -> str:
    return value.removeprefix(EXACTLY) if facet in KINDS else value


class FacetValues:
    def __init__(self, headings: Headings) -> None:
        self._headings = headings
        self.listed = lru_cache(_REMEMBERED)(self._listed)

    def meant(self, facet: str, value: str) -> set[str]:
        """The values in the index that this one selects."""
        if value.startswith(EXACTLY) and not self._is_stored(facet, value):
            value = value.removeprefix(EXACTLY)
            if self._is_stored(facet, value):
                return {value}
        entries = self._filed_like(facet, value)
        if (bearers := _bearers(entries, value)) or self._is_stored(facet, value):
            return bearers | {value} if self._is_stored(facet, value) else bearers
        # Its punctuation has been mended since, or it has lost the namesake that it was told from.
        return {e.identity.facet_value for e in entries or self._once_told(facet, value)} or {value}

    def _listed(self, facet: str, value: str) -> str:
        """How to ask for this value of the index and for no other."""
        others = _bearers(self._filed_like(facet, value), value) - {value}
        return EXACTLY + value if any(self._is_stored(facet, each) for each in others) else value

    def _filed_like(self, facet: str, value: str) -> list[Entry]:
        entries = []
        for kind in KINDS[facet]:
            filing = name_filing(value) if kind == "name" else text_filing(value)
            entries += self._headings.known_as(kind, key_without_id(filing))
        return entries

    def _once_told(self, facet: str, value: str) -> list[Entry]:
        name, _, distinction = value.removesuffix(")").rpartition(" (")
        entries = self._filed_like(facet, name) if name else []
        return [e for e in entries if e.identity.dates == distinction] or [
            e for e in entries if e.identity.facet_value == name and not e.identity.dates
        ]

    def _is_stored(self, facet: str, value: str) -> bool:
        dictionary = self._headings.tables.columns[facet].dictionary
        return dictionary.code(VALUE_FACETS[facet].stored(value)) is not None


def _bearers(entries: list[Entry], name: str) -> set[str]:
    return {
        entry.identity.facet_value
        for entry in entries
        if entry.identity.name == name
        or any(name in (each.heading.label, *each.heading.former) for each in entry.members)
    }
