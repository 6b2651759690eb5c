"""Which work, of those that have authority records, a title record is."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from msgspec.structs import replace

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.keys import creator_keys
from indexer.grouping.compare.names import birth_year, may_be_one_person, name_of
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.spelling import words
from indexer.grouping.compare.subtitles import subtitles_agree
from indexer.grouping.compare.titles import ComparedTitle, compared
from indexer.model.authority import Authority
from indexer.model.description import Agent, Description, WorkReference

Lookup = Callable[[str], Sequence[Authority]]
"""The records that have a key."""


def title_keys_of(authority: Authority) -> set[str]:
    """They are spelled as a title record's candidate keys, so that those can be looked up."""
    titles = filter(None, _titles(authority))
    return {key for title in titles for key in creator_keys(authority.creator, title)}


def onward_keys(authority: Authority) -> list[str]:
    """Those that lead to the same work's records in other files, and for other languages."""
    preferred = _titles(authority)[0] if authority.titles else None
    return [*authority.ids, *(creator_keys(authority.creator, preferred) if preferred else ())]


class Consultation:
    """Asks for the works of some title records, and remembers by which keys."""

    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup
        self._works: dict[Authority, tuple[list[Authority], set[str]]] = {}

    def with_authority(self, description: Description) -> tuple[Description, set[str]]:
        """Also returns the keys beyond the record's own on which the answer depends."""
        profile, followed = Profile(description), set[str]()
        for found in (self._by_id(profile), *self._by_title(profile)):
            works = [self._whole(authority) for authority in found]
            followed.update(*(keys for _, keys in works))
            fitting = {records[0]: records for records, _ in works if _fits(profile, records)}
            if len(fitting) == 1:
                return _with_work(description, *fitting.values()), followed
            if fitting:
                break
        return description, followed

    def _by_id(self, profile: Profile) -> list[Authority]:
        return [found for each in profile.work_ids for found in self._with_id(each)]

    def _with_id(self, key: str) -> list[Authority]:
        return [each for each in self._lookup(key) if each.titles or not each.name]

    def _by_title(self, profile: Profile) -> Iterator[list[Authority]]:
        """For each of its titles, the works that prefer it, and then those that also bear it."""
        work = profile.description.work
        is_one_work = not (profile.in_set or profile.contents or work.collective_title)
        if not is_one_work or profile.is_selection or profile.kind or not profile.title:
            return
        for title in [profile.title, *([] if profile.stated else profile.aliases)]:
            if title.generic or not (profile.creator or _speaks_alone(profile, title)):
                continue
            keys = creator_keys(profile.creator, title)
            found = [
                authority
                for authority in dict.fromkeys(each for key in keys for each in self._lookup(key))
                if authority.titles and _same_creator(profile.creator, authority.creator)
            ]
            if not (profile.creator or profile.stated):
                found = [a for a in found if not (a.is_of_other_medium or a.titles[0].qualifier)]
            yield [each for each in found if _bears(profile, title, _titles(each)[:1])]
            yield [each for each in found if _bears(profile, title, _titles(each)[1:])]

    def _whole(self, start: Authority) -> tuple[list[Authority], set[str]]:
        """All records of one work, first the one that gives its heading, and the keys asked."""
        if start not in self._works:
            records, keys = [start], set()
            for record in records:
                for key in onward_keys(record):
                    keys.add(key)
                    others = self._with_id(key)
                    records += [o for o in others if o not in records and _is_one(record, o)]
            records.sort(key=_precedence)
            self._works |= dict.fromkeys(records, (records, keys))
        return self._works[start]


@lru_cache(maxsize=1024)
def _titles(authority: Authority) -> list[ComparedTitle | None]:
    """None for one that could be any work's. "Poems" and "Selections" have no title at all."""
    creator_words = name_of(authority.creator).words if authority.creator else frozenset()
    found = [
        compared(title, creator_words)
        if lexicon.SELECTION.isdisjoint(words(title.qualifier))
        else None
        for title in authority.titles
    ]
    if found and not lexicon.SELECTION.isdisjoint(words(authority.titles[0].qualifier)):
        return [None]
    return [None if title is None or title.generic else title for title in found]


def _speaks_alone(profile: Profile, title: ComparedTitle) -> bool:
    """Many books without an author are called "Amerika", and say the rest in their subtitles."""
    if profile.stated:
        return True
    return profile.description.record.issuance != "serial" and not profile.subtitle(title).matter


def _bears(profile: Profile, title: ComparedTitle, titles: list[ComparedTitle | None]) -> bool:
    return any(
        other.key == title.key
        and subtitles_agree(profile.subtitle(title), profile.subtitle(other), strictly=False)
        for other in filter(None, titles)
    )


def _same_creator(one: Agent | None, other: Agent | None) -> bool:
    if one is None or other is None:
        return one is other
    if _share_a_file(one.ids, other.ids):
        return not set(one.ids).isdisjoint(other.ids)
    first, second = name_of(one), name_of(other)
    years, generations = {birth_year(one), birth_year(other)}, {first.generation, second.generation}
    return (
        first.key == second.key
        and may_be_one_person(first, second)
        and len(years - {""}) < 2
        and len(generations - {""}) < 2
    )


def _is_one(one: Authority, other: Authority) -> bool:
    if not set(one.ids).isdisjoint(other.ids):
        # Another file's id may stand for several of one file's works.
        is_cited = one.ids[0] in other.ids or other.ids[0] in one.ids
        return is_cited or not _share_a_file(one.ids[:1], other.ids[:1])
    if not (one.language or other.language) and _share_a_file(one.ids, other.ids):
        return False
    first, second = (_titles(each)[0] if each.titles else None for each in (one, other))
    is_same_title = first is not None and second is not None and first.key == second.key
    return is_same_title and _same_creator(one.creator, other.creator)


def _precedence(authority: Authority) -> tuple[bool, bool, bool, tuple[str, ...], str]:
    is_gnd = any(each.startswith("gnd:") for each in authority.ids[:1])
    ids = authority.ids
    return not authority.name, bool(authority.language), not is_gnd, ids, repr(authority)


def _fits(profile: Profile, records: list[Authority]) -> bool:
    head, ids = records[0], _ids(records)
    if not head.titles or not lexicon.SELECTION.isdisjoint(words(head.titles[0].qualifier)):
        return False
    if set(ids).isdisjoint(profile.work_ids):
        # A translation may cite a record of its own, which is not loaded.
        is_translation = bool(profile.description.expression.language_statement)
        return is_translation or not _share_a_file(ids, profile.work_ids)
    # A film, a study guide or one of several parts may cite the record of the whole book.
    numbers = [title.number if title else "" for title in (profile.title, _titles(head)[0])]
    is_part = 0 < len(numbers[0]) < 4 and not (numbers[1] or head.titles[0].number)
    return not (is_part or (profile.kind and head.creator))


def _with_work(description: Description, records: list[Authority]) -> Description:
    head, work = records[0], description.work
    titles = (title.with_parts for record in records for title in record.titles)
    return replace(
        description,
        work=replace(
            work,
            authority=WorkReference(head.titles[0], head.creator, _ids(records)),
            title_variants=tuple(dict.fromkeys((*work.title_variants, *titles))),
        ),
    )


def _ids(records: list[Authority]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each for record in records for each in record.ids))


def _share_a_file(one: Sequence[str], other: Sequence[str]) -> bool:
    return not {each.partition(":")[0] for each in one}.isdisjoint(
        each.partition(":")[0] for each in other
    )
