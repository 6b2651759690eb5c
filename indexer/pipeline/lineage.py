"""Finds out which records of a run are books that the catalogue had under other numbers.

A record normally stays the same book, and keeps its claim to its work's id. Here that claim passes
to another record where the book has plainly done so.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain

import numpy as np

from indexer.generation.arrays import Array, mask_of
from indexer.generation.graph import Keys, mates
from indexer.generation.layers import Layered
from indexer.linking import wanted_by
from indexer.pipeline import marking
from indexer.pipeline.claims import Lineage
from indexer.pipeline.context import RunContext
from indexer.pipeline.likeness import Degree, Resemblance, likeness, resemblance
from indexer.pipeline.marks import keys_of, unpack
from indexer.pipeline.pairing import Candidates, Pair, alike_pairs, by_old, likest
from indexer.pipeline.remapping import map_missing
from indexer.pipeline.work_ids import Claim
from indexer.store.reader import StoreReader
from indexer.store.schema import Kind
from indexer.store.work_marks import WorkMarks

_STRANGERS_OF_A_MOVE = 3
"""Fewer records that have become wholly different are taken for corrections."""
_LOSS_OF_A_MOVE = 0.2


def trace_lineage(context: RunContext, changed: Array, components: Layered[Keys] | None) -> Lineage:
    """The spool must hold the changed records, and none of them linked.

    `components` are the last run's. Without them, all records count as changed.
    """
    lineage, records = Lineage(context.store, len(changed)), np.flatnonzero(changed)
    # Before the tracing changes them.
    lineage.read(mates(components, records) if components else records)
    if not lineage.is_first_run:
        with marking.last_state(marking.catalog_of(context.store)) as before:
            tracing = _Tracing(context, before, changed, lineage.former_works)
            lineage.origins, lineage.reused = tracing.settle(
                lineage.works, lineage.claims, components
            )
    lineage.read_retired()
    return lineage


class _Tracing:
    """An old book goes by the number under which its membership is kept."""

    def __init__(
        self, context: RunContext, before: StoreReader, changed: Array, former: Array
    ) -> None:
        self._context, self._before, self._former = context, before, former
        self._marks = WorkMarks(context.store)
        self._changed = changed

        members = np.flatnonzero(changed & (former != 0)).tolist()
        kinds, digests = _states(before, members, len(changed))
        kinds_now, digests_now = _states(context.store, members, len(changed))
        differs = (kinds != kinds_now) | (digests != digests_now)
        self._was_title = differs & (kinds == Kind.TITLE)
        self._was_merged = differs & (kinds == Kind.MERGED)
        self._is_merged = differs & (kinds_now == Kind.MERGED)
        self._arrived = changed & context.spool.titles(len(changed)) & (differs | (former == 0))
        self._reused: list[int] = np.flatnonzero(self._arrived & (former != 0)).tolist()

        self._old = marking.former_marks(context, before, np.flatnonzero(self._was_title).tolist())
        self._work_of = {number: int(former[number]) for number in chain(self._old, self._reused)}
        self._stored: set[int] = set()
        self._load(self._reused)
        is_needed = self._old or self._reused or self._marks.any_marks()
        self._new = marking.present_marks(context, self._arrived) if is_needed else {}
        self._renumbered: set[str] = set()

    def settle(
        self, works: Array, claims: Array, old_components: Layered[Keys] | None
    ) -> tuple[dict[int, int], list[int]]:
        """Change `works` and `claims`, and note in the store what later runs have to know.

        Returns the `origins` and `reused` of a Lineage.
        """
        pairs = self._pairs()
        kept = self._still_themselves(pairs)
        pairs = [pair for pair in pairs if pair.old not in kept and pair.new not in kept]
        reused = [number for number in self._reused if number not in kept]
        displaced = reused + self._foreign_redirects()
        displaced += self._volumes_left_behind(displaced, kept)
        works[displaced] = 0
        heirs = {}
        for old, news in by_old(pairs).items():
            works[news], claims[news] = self._work_of[old], Claim.SHARED
            if len(news) == 1:
                heirs[old] = news[0]
        claims[list(heirs.values())] = Claim.INHERITED

        self._keep_redirects_of_merged_records()
        gone = self._note(displaced, kept, heirs)
        claimed = {self._work_of[pair.old] for pair in pairs}
        self._redirect_to_twins(gone, claimed, kept, old_components)
        return {p.new: p.old for p in pairs if p.likeness.degree > Degree.OTHER_EDITION}, reused

    def _load(self, numbers: Iterable[int]) -> None:
        for marked in self._marks.of_records([n for n in numbers if n not in self._old]):
            self._old[marked.record], self._work_of[marked.record] = marked.packed, marked.work
            self._stored.add(marked.record)

    def _pairs(self) -> list[Pair]:
        # Most changes touch no mark.
        same = {number for number in self._reused if self._old.get(number) == self._new[number]}
        news = Candidates.of({n: marks for n, marks in self._new.items() if n not in same})
        if self._marks.any_marks():
            self._load(self._marks.records_with(np.unique(news.keys).tolist()))
        olds = Candidates.of({n: marks for n, marks in self._old.items() if n not in same})
        pairs = alike_pairs(olds, news)
        # A duplicate that was deleted years ago is no rival of the record that leaves today.
        recent = {(p.new, p.likeness) for p in pairs if p.old not in self._stored}
        pairs = [p for p in pairs if p.old not in self._stored or (p.new, p.likeness) not in recent]
        return likest(pairs, self._work_of)

    def _still_themselves(self, pairs: list[Pair]) -> set[int]:
        """Those of the reused numbers that have not gone to another book."""
        confirmed = {pair.old for pair in pairs if pair.old == pair.new}
        confirmed.update(n for n in self._reused if self._old.get(n) == self._new[n])
        left = {pair.old for pair in pairs} - confirmed
        came = {pair.new for pair in pairs} - confirmed
        resemblances = {
            n: resemblance(unpack(self._old[n]), unpack(self._new[n]))
            for n in self._reused
            if n in self._old and n not in confirmed
        }
        self._find_renumbered_sources(confirmed, came, resemblances)

        def is_corrected(number: int) -> bool:
            new = unpack(self._new[number])
            if new.source in self._renumbered:
                return False
            if number not in resemblances:
                return number not in came
            if likeness(unpack(self._old[number]), new):
                return True
            if number in left:
                return False
            is_unrivalled = self._was_title[number] and number not in came
            return is_unrivalled or resemblances[number] == Resemblance.CLOSE

        return confirmed | {n for n in self._reused if n not in confirmed and is_corrected(n)}

    def _find_renumbered_sources(
        self, confirmed: set[int], came: set[int], resemblances: dict[int, Resemblance]
    ) -> None:
        """In these, a number says nothing of which book a record is."""
        unlike = {number for number, found in resemblances.items() if not found}
        moved, strangers = self._by_source(came), self._by_source(unlike)
        foreign = self._by_source(came | unlike)
        familiar = self._by_source((confirmed | resemblances.keys()) - came - unlike)
        for source, count in foreign.items():
            if count > familiar[source] and (
                strangers[source] >= _STRANGERS_OF_A_MOVE
                or (moved[source] and 2 * count > self._before.count_titles(source, 2 * count))
            ):
                self._renumbered.add(source)

    def _by_source(self, numbers: Iterable[int]) -> Counter[str]:
        return Counter(unpack(self._new[number]).source for number in numbers)

    def _foreign_redirects(self) -> list[int]:
        """The numbers that a new system uses for records which it has merged into others."""
        numbers = np.flatnonzero(self._is_merged).tolist()
        keys = self._context.store.keys(numbers)
        foreign = [
            n for n, key in zip(numbers, keys, strict=True) if key.source in self._renumbered
        ]
        self._load(foreign)
        return foreign

    def _volumes_left_behind(self, displaced: list[int], kept: set[int]) -> list[int]:
        """A volume may read as before, and yet its set's number now be that of another set."""
        if not displaced:
            return []
        staying = self._staying(np.isin(self._former, self._former[displaced]), kept)
        return [number for number, packed in staying.items() if unpack(packed).is_volume]

    def _keep_redirects_of_merged_records(self) -> None:
        """Such a record leads from its old work to its survivor only as long as it is stored."""
        numbers = np.flatnonzero(self._was_merged).tolist()
        standing = WorkMarks(self._before).with_titles(self._former[numbers].tolist())
        members = marking.former_members(self._before, numbers, self._context.settings)
        for number, member in members.items():
            source, work = member.key.source, int(self._former[number])
            names = (name.removeprefix(f"{source}:") for name in wanted_by(member))
            survivor = next(filter(None, (self._before.find(source, n) for n in names)), None)
            if not survivor or work in standing:
                continue
            if any(its != work for _, its in WorkMarks(self._before).works_of([survivor.number])):
                self._context.store.retire_works([(work, survivor.number)])

    def _note(self, displaced: list[int], kept: set[int], heirs: dict[int, int]) -> list[int]:
        """Returns the books that this run has taken away without an heir."""
        lowest = self._marks.lowest_number()
        heirless = (number for number in displaced if number not in heirs)
        shelved = {number: lowest - place for place, number in enumerate(heirless, 1)}
        successors = heirs | shelved
        self._marks.end_memberships(successors)
        self._context.store.set_memberships(
            (new, int(self._former[n])) for n, new in shelved.items()
        )
        self._marks.redirect(successors)
        for number in self._stored:
            if number in kept or number in successors:
                self._marks.remove(number, keys_of(unpack(self._old[number])))
        gone = [number for number in self._old if number not in kept and number not in heirs]
        for number in gone:
            if number in shelved or number not in self._stored:
                packed = self._old[number]
                self._marks.add(shelved.get(number, number), packed, keys_of(unpack(packed)))
        return [number for number in gone if number not in self._stored]

    def _redirect_to_twins(
        self,
        gone: list[int],
        claimed: set[int],
        kept: set[int],
        old_components: Layered[Keys] | None,
    ) -> None:
        """The new system's records may have come first, and some stayed apart from the old."""
        standing = claimed | self._marks.with_titles([self._work_of[number] for number in gone])
        vanished = [number for number in gone if self._work_of[number] not in standing]
        if not vanished:
            return
        # An update looks no further than it has to group anyway.
        near = np.ones(len(self._former), np.bool_)
        if old_components:
            near = mask_of(mates(old_components, np.array(vanished)), len(near))
        lost = Counter(unpack(self._old[number]).source for number in gone)
        replaced = self._renumbered | {s for s in lost if self._is_much(lost[s], s)}
        if old_components and len(lost) == 1 and not replaced:
            others = self._context.store.keys(np.flatnonzero(near).tolist())
            if all(key.source in lost for key in others):
                # They could only be look-alikes.
                return
        twins = self._staying(near, kept)
        olds = Candidates.of({number: self._old[number] for number in gone})
        pairs = likest(alike_pairs(olds, Candidates.of(twins)), self._work_of)
        found: dict[int, list[Pair]] = defaultdict(list)
        for pair in pairs:
            # Grouping has already had its say on other editions.
            if self._work_of[pair.old] not in standing and pair.likeness.degree > Degree.CORRECTED:
                found[self._work_of[pair.old]].append(pair)

        def is_look_alike(pair: Pair) -> bool:
            """Two records of one catalogue are two books, unless it is being replaced."""
            source = unpack(self._old[pair.old]).source
            return source == unpack(twins[pair.new]).source and source not in replaced

        self._context.store.retire_works(
            (work, min(pair.new for pair in its))
            for work, its in found.items()
            if len({self._former[pair.new] for pair in its}) == 1
            and not any(map(is_look_alike, its))
        )

    def _is_much(self, lost: int, source: str) -> bool:
        enough = int(lost / _LOSS_OF_A_MOVE) + 1
        return lost > max(1, _LOSS_OF_A_MOVE * self._before.count_titles(source, enough))

    def _staying(self, among: Array, kept: set[int]) -> dict[int, bytes]:
        """The marks of the titles in the mask `among` that are the books they were."""
        moving = self._arrived.copy()
        moving[list(kept)] = False
        wanted = among & (self._former != 0) & ~moving
        unmapped = np.flatnonzero(wanted & ~self._changed).tolist()
        kinds, _ = _states(self._context.store, unmapped, len(wanted))
        map_missing(self._context, kinds == Kind.TITLE)
        return marking.present_marks(self._context, wanted)


def _states(store: StoreReader, numbers: list[int], size: int) -> tuple[Array, Array]:
    rows: Array = np.fromiter(WorkMarks(store).states(numbers), np.dtype((np.int64, 3)))
    states = np.zeros((2, size), np.int64)
    states[:, rows[:, 0]] = rows[:, 1:].T
    return states[0], states[1]
