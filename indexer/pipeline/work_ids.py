"""Hands the work ids of the last run on to the works of this one."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from enum import IntEnum
from itertools import count
from typing import NamedTuple

from indexer.model.description import RecordKey
from indexer.model.ids import new_work_number


class Claim(IntEnum):
    """Why a record may have an id. Only the strongest claims to an id count."""

    SHARED = 0
    """It is one of several that are equally like a record which has left."""
    INHERITED = 1
    """It is plainly the book that a record which has left was."""
    OWN = 2


class Past(NamedTuple):
    """What is known of one record; 0 stands for none."""

    number: int
    work: int
    claim: int
    retired_work: int
    """An id that was retired when this record's work was merged into another."""
    changed: str


class Succession(NamedTuple):
    numbers: list[int]
    """The id of each work."""
    retired: list[tuple[int, int]]
    """Each id given up, and the record whose work it now leads to."""
    reserved: list[tuple[int, int]]
    """The same for the ids that new records would have given their works, had they come alone."""
    revived: list[int]
    merges: list[tuple[int, list[int]]]
    """The place of a work, and the ids of the works that have become part of it."""
    splits: list[tuple[int, list[int]]]
    """The place of a work that kept its id, and those of the works that took records from it."""


IsFree = Callable[[int, int], bool]
"""Whether an id may be given to the work of the record with this number."""


class _Heirloom(NamedTuple):
    claim: int
    records: int
    work: int


def hand_on_ids(
    works: Sequence[Sequence[RecordKey]], past: dict[RecordKey, Past], is_free: IsFree | None
) -> Succession:
    """An id goes to the work with most of its records; a work keeps its largest inheritance.

    `is_free` is None in a catalogue's first run.
    """
    succession = Succession([], [], [], [], [], [])
    heirlooms = _heirlooms(works, past, succession.splits)
    taken = {record.work for record in past.values()}
    for place, keys in enumerate(works):
        if place in heirlooms:
            kept, *others = sorted(heirlooms[place], key=lambda h: (-h.claim, -h.records, h.work))
            number = kept.work
            if others:
                firsts = {past[key].work: past[key].number for key in sorted(keys, reverse=True)}
                succession.retired.extend((other.work, firsts[other.work]) for other in others)
            # A work that had vanished does not merge with one that was there all along.
            if merged := [h.work for h in others if (h.claim, kept.claim).count(Claim.OWN) != 1]:
                succession.merges.append((place, merged))
        else:
            # A merge that is undone gives back the id that it retired.
            retired = (old for key in keys if (old := past[key].retired_work) and old not in taken)
            number = next(retired, 0) or _new_id(keys, past, is_free)
            taken.add(number)
        succession.numbers.append(number)
        if is_free:
            succession.revived.append(number)
        if is_free and (place in heirlooms or len(keys) > 1):
            succession.reserved.extend(
                (own, past[key].number)
                for key in keys
                if not past[key].work and (own := _new_id([key], past, is_free)) != number
            )
    return succession


def _heirlooms(
    works: Sequence[Sequence[RecordKey]],
    past: dict[RecordKey, Past],
    splits: list[tuple[int, list[int]]],
) -> dict[int, list[_Heirloom]]:
    shares: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
    for place, keys in enumerate(works):
        for key in keys:
            if old := past[key].work:
                shares[old][past[key].claim, place] += 1
    heirlooms, firsts = defaultdict(list), list(map(min, works)) if shares else []
    for old, share in shares.items():
        claim = max(share)[0]
        places = (place for held, place in share if held == claim)
        heir, *others = sorted(places, key=lambda place: (-share[claim, place], firsts[place]))
        if others and claim == Claim.SHARED:
            continue
        heirlooms[heir].append(_Heirloom(claim, share[claim, heir], old))
        if others:
            splits.append((heir, others))
    return heirlooms


def _new_id(keys: Sequence[RecordKey], past: dict[RecordKey, Past], is_free: IsFree | None) -> int:
    """Made from a record's name, and from nothing that a restore changes."""
    if is_free is None:
        return new_work_number(f"1 {min(keys)}")
    # The oldest record is the one that would have come first, had each night had its own run.
    key = min(keys, key=lambda key: (past[key].changed, key))
    numbers = (new_work_number(f"{attempt} {key}") for attempt in count(1))
    return next(number for number in numbers if is_free(number, past[key].number))
