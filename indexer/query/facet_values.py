"""What a value of the creator or subject facet means, now that the values are identities.

A name as a record states it, which is what links of the first release have, means every identity
that bears it. Where that name is also the value of just one of them, lists put EXACTLY before it.
"""

from functools import lru_cache, partial
from itertools import starmap

from indexer.identities.result import Entry
from indexer.identities.stated import HeadingKind, key_without_id, name_filing, text_filing
from indexer.query.identities import Headings
from indexer.schema.facets import VALUE_FACETS

EXACTLY = "="
KINDS: dict[str, tuple[HeadingKind, ...]] = {"creator": ("name",), "subject": ("subject", "name")}
_REMEMBERED = 20_000


class FacetValues:
    def __init__(self, headings: Headings) -> None:
        self.meant = partial(_meant, headings)
        # Not a cached method: that cycle would keep a replaced generation's files open.
        self.listed = lru_cache(_REMEMBERED)(partial(_listed, headings))


def without_mark(facet: str, value: str) -> str:
    return value.removeprefix(EXACTLY) if facet in KINDS else value


def _meant(headings: Headings, facet: str, value: str) -> set[str]:
    """The values in the index that this one selects."""
    if _is_stored(headings, facet, value):
        return {value} | _other_bearers(headings, facet, value)
    name = value.removeprefix(EXACTLY)
    if _is_stored(headings, facet, name):
        return {name}
    entries = _filed_like(headings, facet, name)
    # Its punctuation may have been mended since, or it has lost the namesake that it was told from.
    others = {entry.identity.facet_value for entry in entries or _once_told(headings, facet, name)}
    return _bearers(entries, name) or others or {value}


def _listed(headings: Headings, facet: str, value: str) -> str:
    """How to ask for this value of the index and for no other."""
    others = _other_bearers(headings, facet, value)
    return EXACTLY + value if any(_is_stored(headings, facet, each) for each in others) else value


def _other_bearers(headings: Headings, facet: str, value: str) -> set[str]:
    # Most values have one bearer, and a result page asks about a dozen.
    if sum(starmap(headings.count_known_as, _bare_keys(facet, value))) < 2:
        return set()
    return _bearers(_filed_like(headings, facet, value), value) - {value}


def _filed_like(headings: Headings, facet: str, value: str) -> list[Entry]:
    return [entry for key in _bare_keys(facet, value) for entry in headings.known_as(*key)]


def _bare_keys(facet: str, value: str) -> list[tuple[HeadingKind, str]]:
    return [
        (kind, key_without_id(name_filing(value) if kind == "name" else text_filing(value)))
        for kind in KINDS[facet]
    ]


def _once_told(headings: Headings, facet: str, value: str) -> list[Entry]:
    name, _, distinction = value.removesuffix(")").rpartition(" (")
    entries = _filed_like(headings, facet, name) if name else []
    return [e for e in entries if e.identity.dates == distinction] or [
        e for e in entries if e.identity.facet_value == name and not e.identity.dates
    ]


def _is_stored(headings: Headings, facet: str, value: str) -> bool:
    dictionary = headings.tables.columns[facet].dictionary
    return dictionary.code(VALUE_FACETS[facet].stored(value)) is not None


def _bearers(entries: list[Entry], name: str) -> set[str]:
    return {
        entry.identity.facet_value
        for entry in entries
        if entry.identity.name == name
        or any(name in (each.heading.label, *each.heading.former) for each in entry.members)
    }
