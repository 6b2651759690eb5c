"""Who or what an identity is, as its records and its authority records say."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from indexer.identities.result import Entry
from indexer.identities.stated import key_without_id, name_filing, text_filing
from indexer.model.authority import SAME_PERSON
from indexer.query.first_release import Listed
from indexer.query.identities import Headings
from indexer.query.references import Reference, see_also
from indexer.schema.headings import Heading

NAMESAKE = "namesake"


class Portrait(NamedTuple):
    ids: list[str]
    """The surest first."""
    variants: list[str]
    occupations: list[str]
    note: str
    see_also: list[Reference]
    """Those that have titles, and pseudonyms and their bearers in any case."""


def portrait(headings: Headings, heading: Heading, entry: Entry | None) -> Portrait:
    if entry is None:
        return Portrait(list(filter(None, [heading.stated_key])), [], [], "", [])
    authorities = [each for each in entry.authorities if not each.is_undifferentiated]
    members = sorted(entry.members, key=lambda member: -member.records)
    ids = [
        *(each for each in entry.ids if each == heading.key),
        *(each for authority in authorities for each in authority.ids),
        *(each for member in members for each in member.heading.ids),
        *entry.ids,
    ]
    # The forms that readers meet in the catalogue's own records come first.
    forms = [*(member.heading.label for member in members), *_most_telling_first(entry.variants)]
    return Portrait(
        list(dict.fromkeys(ids)),
        [form for form in dict.fromkeys(forms) if form != heading.label],
        occupations(entry),
        next(filter(None, (authority.note for authority in authorities)), ""),
        [r for r in see_also(headings, entry) if r.key or r.relation in SAME_PERSON],
    )


def occupations(entry: Entry | None) -> list[str]:
    authorities = (a for a in (entry.authorities if entry else ()) if not a.is_undifferentiated)
    return list(dict.fromkeys(each for authority in authorities for each in authority.occupations))


def _most_telling_first(variants: Sequence[str]) -> list[str]:
    """The fullest form of each family name, the commonest names first; then all, in their order."""
    by_family = defaultdict(list)
    for variant in variants:
        by_family[variant.partition(",")[0]].append(variant)
    families = sorted(by_family.values(), key=len, reverse=True)
    return [*(max(forms, key=len) for forms in families if len(forms) > 1), *variants]


def namesakes(
    headings: Headings, heading: Heading, entry: Entry | None
) -> list[tuple[Reference, int]]:
    """Each with its number of works, those with most first."""
    keys = {other.key for other in entry.namesakes} if entry else set()
    filings = {other.filing for other in entry.namesakes} if entry else set()
    others: list[Listed] = [
        other
        for filing in sorted({heading.filing, *filings})
        for other in headings.filed_under(heading.kind, filing)
        if other.heading.key != heading.key
        and (filing == heading.filing or other.heading.key in keys)
    ]
    found = [
        Reference(NAMESAKE, other.label, other.dates, headings.detail(other), other.key)
        for other, _ in others
    ]
    return sorted(zip(found, headings.work_counts(others), strict=True), key=lambda pair: -pair[1])


def counterpart(headings: Headings, heading: Heading) -> Listed | None:
    """A name's page for the plain keyword that reads like it, and the other way round.

    A keyword does not say which of several namesakes it means, so it goes with the likeliest.
    """
    subjects = headings.known_as("subject", key_without_id(text_filing(heading.label)))
    keyword = next((entry for entry in subjects if not entry.ids), None)
    name = headings.entry("name", key_without_id(name_filing(heading.label)))
    if keyword is None or name is None:
        return None
    for own, other in ((keyword, name), (name, keyword)):
        if (own.kind, own.identity.key) == (heading.kind, heading.key):
            return headings.with_key(other.kind, other.identity.key)
    return None
