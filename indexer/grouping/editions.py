"""Finds the records from different sources that describe one edition."""

import re
from collections import defaultdict
from collections.abc import Hashable

from indexer.grouping.compare.corroboration import pages, publisher
from indexer.grouping.compare.keys import standard_numbers
from indexer.grouping.compare.names import name_of
from indexer.grouping.compare.numbering import stated_numbers
from indexer.grouping.compare.titles import wording_key
from indexer.grouping.partition import Partition
from indexer.grouping.result import GroupedEdition
from indexer.model.description import Description, RecordKey

_FIGURE = re.compile(r"\d+")
_MOST_CANDIDATES = 8
_PAGES_OF_TOLERANCE = 3


def editions_of(descriptions: list[Description]) -> list[GroupedEdition]:
    """The records of one work as editions. Two records of one source are two editions."""
    if len({description.record.source for description in descriptions}) == 1:
        return [GroupedEdition((description,)) for description in descriptions]
    editions = {place: [description] for place, description in enumerate(descriptions)}
    same = Partition[int]()
    for signs in (_record_numbers, _book_numbers, _imprint):
        seen: dict[Hashable, list[int]] = defaultdict(list)
        for place, description in enumerate(descriptions):
            for sign in signs(description):
                for earlier in seen[sign][-_MOST_CANDIDATES:]:
                    first, second = sorted((same.find(earlier), same.find(place)))
                    if _fit(editions[first], editions[second], signs is _record_numbers):
                        editions[first] += editions.pop(second)
                        same.join(first, second)
                seen[sign].append(place)
    return [GroupedEdition(tuple(sorted(found, key=_fullest))) for found in editions.values()]


def _record_numbers(description: Description) -> list[Hashable]:
    """Names in union catalogues, which a library's record keeps from the one it copied."""
    numbers = standard_numbers(description, own_only=True)
    return [
        *(name for name in description.record.known_as if name.startswith("(")),
        *(number for number in numbers if number.startswith(("zdb", "oclc"))),
    ]


def _book_numbers(description: Description) -> list[Hashable]:
    volume = _volume(description)
    return [(number, volume) for number in standard_numbers(description, own_only=True)]


def _imprint(description: Description) -> list[Hashable]:
    book = description.manifestation
    issuer = publisher(description).split()
    if not (book.year and issuer):
        return []
    title = wording_key(book.title.with_parts) if book.title else ""
    volume = _volume(description)
    return [
        (
            book.year,
            issuer[-1],
            volume,
            "" if volume else title,
            _edition_number(description) or "1",
        )
    ]


def _volume(description: Description) -> str:
    part_of = description.manifestation.part_of
    if part_of is None or part_of.independent:
        return ""
    section = _FIGURE.findall(part_of.title.part) if part_of.title else []
    return ".".join(section + stated_numbers(part_of.number)) or description.title


def _edition_number(description: Description) -> str:
    found = _FIGURE.search(description.manifestation.edition)
    return found[0] if found else ""


def _fit(first: list[Description], second: list[Description], is_same_record: bool) -> bool:
    return all(
        one.record.source != other.record.source
        and _same_kind(one, other)
        and (is_same_record or _same_printing(one, other))
        for one in first
        for other in second
    )


def _same_kind(first: Description, second: Description) -> bool:
    mine, theirs = (set(d.manifestation.carriers) - {"unknown"} for d in (first, second))
    return not (mine and theirs and mine.isdisjoint(theirs))


def _same_printing(first: Description, second: Description) -> bool:
    for mine, theirs in zip(_facts(first), _facts(second), strict=True):
        if mine and theirs and mine.isdisjoint(theirs):
            return False
    lengths = pages(first), pages(second)
    if all(lengths) and abs(lengths[0] - lengths[1]) > _PAGES_OF_TOLERANCE:
        return False
    return first.expression.content_type == second.expression.content_type


def _facts(description: Description) -> list[set[str]]:
    """Where both of two records have values for one of these, one edition shares a value."""
    numbers = standard_numbers(description, own_only=True)
    return [
        {str(description.manifestation.year or "")} - {""},
        {_edition_number(description)} - {""},
        {number for number in numbers if number.startswith(("isbn", "issn", "ismn"))},
        set(description.expression.languages),
        {name_of(agent).key for agent in description.expression.contributors},
    ]


def _fullest(description: Description) -> tuple[int, RecordKey]:
    book = description.manifestation
    facts = (book.responsibility, book.extent, book.imprints, book.identifiers, book.year)
    return -sum(map(bool, (*facts, description.work.subjects, description.agents))), description.key
