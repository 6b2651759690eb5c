"""The keys by which a heading finds authority records, and what it then makes of them."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from msgspec.structs import replace

from indexer.identities.stated import (
    NAME_KINDS,
    HeadingKind,
    Stated,
    birth_year,
    name_filing,
    of_authority,
    of_series,
    text_filing,
)
from indexer.model.authority import SAME_PERSON, Authority, Related
from indexer.model.description import Series

MOST_NAMESAKES = 4
"""A name that more records bear finds none of them. One person may have a record in each file."""

# A conference or a country may be a creator, and is then listed among the names.
_ALSO_BODIES = frozenset({"event", "place"})


def lookup_keys(heading: Stated) -> list[str]:
    return [*heading.ids, *keys_by_name(heading)]


def keys_by_name(heading: Stated) -> list[str]:
    """A person with dates seeks the records with that year of birth, and those without one."""
    key = f"{heading.kind} {heading.filing}"
    born = birth_year(heading.dates) if heading.dates and heading.type == "person" else ""
    return [f"{key}~{born}", f"{key}~"] if born else [key]


def keys_of(authority: Authority) -> set[str]:
    keys = set(authority.ids)
    if not authority.name:
        return keys
    forms = {authority.name, authority.filing or authority.name, *authority.variants}
    if authority.kind in NAME_KINDS or authority.kind in _ALSO_BODIES:
        names = [f"name {name_filing(form)}" for form in forms]
        keys.update(names)
        if authority.kind == "person":
            born = birth_year(authority.dates)
            keys.update([f"{name}~{born}" for name in names])
    if authority.kind not in NAME_KINDS:
        by = f"{authority.creator.name}: " if authority.creator else ""
        keys.update([f"subject {text_filing(by + form)}" for form in forms])
    if authority.is_series and not authority.creator:
        keys.update([f"series {of_series(Series(form)).filing}" for form in forms])
    return keys


def keys_of_own_name(authority: Authority) -> list[str]:
    """Another record may give this one as a pseudonym by name alone."""
    is_person = authority.kind == "person" and authority.name and not authority.is_implied
    return keys_by_name(of_authority(authority))[:1] if is_person else []


def reach(
    heading: Stated, lookup: Callable[[str], Sequence[Authority]]
) -> tuple[list[Authority], set[str]]:
    """The records that the heading may mean, and the keys beyond its own that were asked for."""
    waiting = [found for key in heading.ids for found in lookup(key)]
    for key in keys_by_name(heading):
        namesakes = lookup(key)
        if namesakes and sum(not each.is_implied for each in namesakes) <= MOST_NAMESAKES:
            waiting += [each for each in namesakes if _may_be_meant(each, heading)]
    reached: dict[Authority, None] = {}
    followed: set[str] = set()
    for found in waiting:
        if (authority := _as_seen_by(heading.kind, found)) is None or authority in reached:
            continue
        reached[authority] = None
        names = keys_of_own_name(authority)
        followed.update(authority.ids, names)
        waiting += [other for key in authority.ids for other in lookup(key)]
        implied = (other for key in names for other in lookup(key) if other.is_implied)
        waiting += [other for other in implied if _is_same(other, authority)]
    return list(reached), followed.difference(lookup_keys(heading)) if reached else followed


def with_other_names(authority: Authority) -> list[Authority]:
    """The record, and what it implies of each of its person's other names, which may have none."""
    own = (authority.kind, authority.name, authority.dates, authority.ids)
    implied = [
        Authority(
            other.ids,
            other.kind,
            other.name,
            dates=other.dates,
            related=(Related(SAME_PERSON[other.relation], *own),),
            is_implied=True,
        )
        for other in authority.related
        if other.relation in SAME_PERSON
    ]
    return [authority, *implied]


def _may_be_meant(authority: Authority, heading: Stated) -> bool:
    """For a record that was found by name: not if the heading cites another of the same file."""
    if not heading.ids or not set(heading.ids).isdisjoint(authority.ids):
        return True
    return _schemes(heading.ids).isdisjoint(_schemes(authority.ids))


def _as_seen_by(kind: HeadingKind, authority: Authority) -> Authority | None:
    if not authority.name:
        return replace(authority, kind="person" if kind == "name" else "concept")
    if kind == "series":
        return replace(authority, is_series=True) if authority.kind == "work" else None
    if authority.is_series and kind == "subject":
        return replace(authority, is_series=False)
    if kind == "name" and authority.kind in _ALSO_BODIES:
        return replace(authority, kind="body")
    return authority if (kind == "name") == (authority.kind in NAME_KINDS) else None


def settled(authorities: Iterable[Authority]) -> list[Authority]:
    """With the redirects, and then the implied ones, folded into the records that they mean."""
    ordered = sorted(set(authorities), key=lambda each: (each.ids, each.name, repr(each)))
    records = [each for each in ordered if each.name and not each.is_implied]
    implied = [each for each in ordered if each.is_implied]
    redirects = [each for each in ordered if not each.name]
    while redirects:
        waiting = [each for each in redirects if not _absorbed(each, records)]
        if len(waiting) == len(redirects):
            # The end of a chain of redirects has the id that counts.
            given_up = {number for each in waiting for number in each.ids[1:]}
            last = next((each for each in waiting if each.ids[0] not in given_up), waiting[0])
            records.append(last)
            waiting.remove(last)
        redirects = waiting
    for each in implied:
        places = _bearers(each, records)
        for place in places:
            records[place] = _with_reference(records[place], each.related[0])
        if not places:
            records.append(each)
    return records


def _absorbed(redirect: Authority, records: list[Authority]) -> bool:
    places = [place for place, each in enumerate(records) if redirect.ids[0] in each.ids]
    for place in places:
        ids = tuple(dict.fromkeys(records[place].ids + redirect.ids))
        records[place] = replace(records[place], ids=ids)
    return bool(places)


def _bearers(implied: Authority, records: list[Authority]) -> list[int]:
    """A reference lacks the dates that a record has beside its heading, as in 046."""
    alike = [at for at, each in enumerate(records) if each.name and _may_be_same(implied, each)]
    return alike if len(alike) == 1 else [at for at in alike if _is_same(implied, records[at])]


def _with_reference(record: Authority, reference: Related) -> Authority:
    if any(r.relation in SAME_PERSON and _may_be_same(r, reference) for r in record.related):
        return record
    return replace(record, related=(*record.related, reference))


def _may_be_same(one: Authority | Related, other: Authority | Related) -> bool:
    if not _schemes(one.ids).isdisjoint(_schemes(other.ids)):
        return not set(one.ids).isdisjoint(other.ids)
    if one.kind != other.kind or name_filing(one.name) != name_filing(other.name):
        return False
    return len({birth_year(one.dates), birth_year(other.dates)} - {""}) < 2


def _is_same(one: Authority, other: Authority) -> bool:
    is_sure = birth_year(one.dates) == birth_year(other.dates) or set(one.ids) & set(other.ids)
    return bool(is_sure) and _may_be_same(one, other)


@lru_cache(maxsize=256)
def _schemes(ids: tuple[str, ...]) -> frozenset[str]:
    return frozenset(each.partition(":")[0] for each in ids)
