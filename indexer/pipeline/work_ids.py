"""Hands the work ids of the last run on to the works of this one."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from indexer.model.description import RecordKey
from indexer.model.ids import new_work_number


class Past(NamedTuple):
    """What is known of one record; 0 stands for none."""

    number: int
    work: int
    retired_work: int
    """An id that was retired when this record's work was merged into another."""


class Succession(NamedTuple):
    numbers: list[int]
    """The id of each work."""
    retired: list[tuple[int, int, int]]
    """Each id given up, the record whose work it now leads to, and the place of that work."""
    revived: list[int]
    splits: list[tuple[int, list[int]]]
    """The place of a work that kept its id, and those of the works that took records from it."""


def hand_on_ids(
    works: Sequence[Sequence[RecordKey]], past: dict[RecordKey, Past], seed: str
) -> Succession:
    """An id goes to the work with most of its records; a work keeps its largest inheritance."""
    shares: dict[int, Counter[int]] = defaultdict(Counter)
    for place, keys in enumerate(works):
        for key in keys:
            if old := past[key].work:
                shares[old][place] += 1
    heirlooms: dict[int, list[tuple[int, int]]] = defaultdict(list)
    splits = []
    for old, share in shares.items():
        heir, *others = sorted(share, key=lambda place: (-share[place], min(works[place])))
        heirlooms[heir].append((-share[heir], old))
        if others:
            splits.append((heir, others))

    succession = Succession([], [], [], splits)
    taken = set(shares)
    for place, keys in enumerate(works):
        inherited = [old for _, old in sorted(heirlooms.get(place, ()))]
        # A merge that is undone gives back the id that it retired.
        inherited = (
            inherited
            or [old for key in keys if (old := past[key].retired_work) and old not in taken][:1]
        )
        if not inherited:
            succession.numbers.append(new_work_number(f"{seed} {min(keys)}"))
            continue
        taken.add(inherited[0])
        succession.numbers.append(inherited[0])
        succession.revived.append(inherited[0])
        for old in inherited[1:]:
            former = min(key for key in keys if past[key].work == old)
            succession.retired.append((old, past[former].number, place))
    return succession
