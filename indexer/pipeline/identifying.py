"""Finds anew the identities of all headings that a run's changes can reach.

The tables of a million records take most of a gigabyte, so each is written as soon as it is ready.
"""

from collections import defaultdict
from pathlib import Path

import numpy as np

from indexer.generation.arrays import (
    Array,
    distinct,
    is_among,
    is_listed,
    run_starts,
    runs_of,
    spread,
    without,
)
from indexer.generation.blobs import Blobs, BlobSpool
from indexer.generation.graph import Keys, closure, in_batches, label_components
from indexer.generation.identities import IDENTITIES_FOLDER, IdentityTables, Pairs, Uses, hash_of
from indexer.grouping import Overrides
from indexer.pipeline.context import RunContext
from indexer.pipeline.decisions import Decision, creators_named, decisions_of, keys_of
from indexer.pipeline.heading_authorities import reach_authorities
from indexer.pipeline.resolving import KeysTask, ResolveTask, keys_of_headings, resolve_headings
from indexer.store.authorities import shortened

_BATCH = 5000
_HEADINGS_PER_RECORD = 20
"""Resolving so many takes about as long as indexing one record."""


def identify(
    context: RunContext,
    generation: Path,
    previous: Path | None,
    relinked: Array,
    changed_keys: Array,
    overrides: Overrides,
) -> Array:
    """Writes the tables. Returns a mask of the records that would now say something else.

    `relinked` is a mask of the records whose headings are in the spool, or gone.
    `changed_keys` has the short hashes of the keys of authority records that have changed.
    """
    step = _Identifying(context, generation, previous, len(relinked))
    changed = step.take_records(relinked, overrides)
    changed = distinct(changed, step.write_headings(changed, changed_keys))
    context.progress.begin("Comparing names")
    decisions = decisions_of(overrides.headings, context.store)
    headings, components = step.touched(changed, decisions)
    by_component = defaultdict(list)
    for label, decision in zip(components[len(headings) :].tolist(), decisions, strict=True):
        by_component[label].append(decision)
    return step.resolve(headings, components[: len(headings)], by_component)


class _Identifying:
    """Headings and identities go by their hashes."""

    def __init__(
        self, context: RunContext, generation: Path, previous: Path | None, size: int
    ) -> None:
        self._context, self._generation, self._previous = context, generation, previous
        self._folder, self._scratch = generation / IDENTITIES_FOLDER, generation / "scratch"
        self._folder.mkdir()
        self._old = IdentityTables(previous)
        self._is_altered = np.zeros(size, np.bool_)
        """The records whose headings or clues are not what they were."""
        self._arrived = Keys.join()
        self._left = Uses.join()
        """The uses that those have now, and had."""

    def take_records(self, relinked: Array, overrides: Overrides) -> Array:
        """Writes the clues. Returns the headings that have lost or gained a use."""
        old, records = self._old, np.flatnonzero(relinked)
        clues = self._context.spool.take_keys("clues", relinked)
        stated = _stated(self._context, relinked, overrides)
        last = old.uses.of_owners(records)
        # Most changes to a record leave its identities alone, however many others share them.
        self._is_altered[_differing(old.clues.of_owners(records), clues)] = True
        self._is_altered[_differing(Keys(last.records, last.headings), stated)] = True
        old.clues.replaced(
            self._folder, np.flatnonzero(self._is_altered), clues.of_records(self._is_altered)
        )
        self._arrived = stated.of_records(self._is_altered)
        self._left = last.where(self._is_altered[last.records])
        return distinct(self._left.headings, self._arrived.hashes)

    def write_headings(self, changed: Array, changed_keys: Array) -> Array:
        """With their keys. Returns those that have asked for a changed authority record."""
        old = self._old
        unused = without(distinct(self._left.headings), distinct(self._arrived.hashes))
        gone = without(unused, distinct(self._standing(unused).headings))
        new = changed[~old.headings.has(changed)]
        old.headings.replaced(self._folder, gone, new, self._context.spool.heading_texts.take())
        outdated = new[:0]
        if len(changed_keys):
            lookups = old.lookups.all()
            asking = lookups.owners[is_among(shortened(lookups.keys), changed_keys)]
            outdated = without(distinct(asking), gone)
        self._write_keys(distinct(gone, outdated), distinct(new, outdated))
        return outdated

    def _write_keys(self, dropped: Array, headings: Array) -> None:
        """The headings' lookups, the authority records that they reach, and candidate keys."""
        context, old = self._context, self._old
        candidates, lookups, reached = [], [], []
        tasks = (
            KeysTask(self._generation, headings[at : at + _BATCH])
            for at in range(0, len(headings), _BATCH)
        )
        for own in context.workers.map(
            keys_of_headings, tasks, len(headings) // _HEADINGS_PER_RECORD
        ):
            candidates.append(own[0])
            lookups.append(own[1])
        texts = BlobSpool(self._scratch / "authorities")
        for found in reach_authorities(context, self._new().headings, headings):
            candidates.append(found.candidates)
            lookups.append(found.lookups)
            reached.append(found.records)
            texts.add(found.texts)
        old.lookups.replaced(self._folder, dropped, Pairs.join(*lookups))
        old.candidates.replaced(self._folder, dropped, Pairs.join(*candidates))
        records = Pairs.join(*reached)
        now = old.reached.replaced(self._folder, dropped, records)
        let_go = distinct(old.reached.of_owners(dropped).keys)
        unreached = without(let_go, distinct(now.with_keys(let_go).keys))
        new = records.keys[~old.authorities.has(records.keys)]
        old.authorities.replaced(self._folder, unreached, new, texts.take())

    def touched(self, changed: Array, decisions: list[Decision]) -> tuple[Array, Array]:
        """The headings to be resolved, and the component of each and then of each decision."""
        old, candidates = self._old, self._new().candidates
        decided, decided_places = keys_of(decisions)
        earlier = old.decided.all()
        old.decided.replaced(self._folder, earlier.owners, decided)
        if self._previous:
            start = Pairs.join(
                # A heading that has left may have held others together, so its keys count too.
                old.candidates.of_owners(changed),
                candidates.of_owners(changed),
                earlier.of_owners(decided.owners, others=True),
                decided.of_owners(earlier.owners, others=True),
            ).keys
            steps = (
                lambda keys: candidates.of_owners(candidates.with_keys(keys).owners).keys,
                lambda keys: decided.of_owners(decided.owners[is_among(decided.keys, keys)]).keys,
            )
            pairs = candidates.with_keys(closure(start, steps))
        else:
            pairs = candidates.all()
        headings = distinct(pairs.owners)
        # An override holds headings together as one more heading would.
        keyed = Keys.join(
            Keys(headings.searchsorted(pairs.owners), pairs.keys),
            Keys(len(headings) + np.array(decided_places, np.int32), decided.keys),
        )
        return headings, label_components(len(headings) + len(decisions), keyed.edges())

    def resolve(
        self, headings: Array, components: Array, decisions: dict[int, list[Decision]]
    ) -> Array:
        """Writes the uses, entries and aliases. Returns a mask of the records with other stamps."""
        uses = self._uses_of(headings)
        formerly_meant = distinct(self._left.identities, uses.identities[uses.identities != 0])
        starts, counts = runs_of(headings, uses.headings)
        batches = list(in_batches(np.arange(len(headings)), components, _BATCH))
        tasks = (
            ResolveTask(
                self._generation,
                self._previous,
                headings[batch],
                components[batch],
                counts[batch],
                uses.records[spread(starts[batch], counts[batch])],
                {key: decisions[key] for key in decisions.keys() & components[batch].tolist()},
            )
            for batch in batches
        )
        size = len(headings) // _HEADINGS_PER_RECORD
        results = self._context.workers.map(resolve_headings, tasks, size)
        restamped, rewritten = np.zeros_like(self._is_altered), self._is_altered.copy()
        entries, aliases = BlobSpool(self._scratch / "entries"), []
        for batch, result in zip(batches, results, strict=True):
            at = spread(starts[batch], counts[batch])
            restamped[uses.records[at[uses.stamps[at] != result.stamps]]] = True
            rewritten[uses.records[at[uses.identities[at] != result.identities]]] = True
            uses.identities[at], uses.stamps[at] = result.identities, result.stamps
            entries.add(result.entries)
            aliases.append(result.aliases)
        gone = without(formerly_meant, distinct(uses.identities))
        self._write_uses(uses, headings, rewritten | restamped)
        del uses
        news = entries.take()
        self._old.entries.replaced(self._folder, gone, news.hashes, news)
        self._old.aliases.replaced(self._folder, np.append(gone, news.hashes), Pairs.join(*aliases))
        return restamped

    def _uses_of(self, headings: Array) -> Uses:
        """In the order of the headings. Those that have just arrived mean no identity yet."""
        records, hashes = self._arrived
        self._arrived, none = Keys.join(), np.zeros(len(records), np.int64)
        uses = Uses.join(self._standing(headings), Uses(records, hashes, none, none))
        order = np.argsort(uses.headings)
        for column in uses:
            column[:] = column[order]
        return uses

    def _standing(self, headings: Array) -> Uses:
        uses = self._old.uses.with_keys(headings)
        return uses.where(~self._is_altered[uses.records])

    def _write_uses(self, resolved: Uses, headings: Array, rewritten: Array) -> None:
        if self._previous:
            others = self._old.uses.of_owners(np.flatnonzero(rewritten & ~self._is_altered))
            resolved = Uses.join(
                resolved.where(rewritten[resolved.records]),
                others.where(~is_listed(others.headings, headings)),
            )
        self._old.uses.replaced(self._folder, np.flatnonzero(rewritten), resolved)

    def _new(self) -> IdentityTables:
        """Opened anew each time, as what has been read counts as memory while it is mapped."""
        return IdentityTables(self._generation)


def _stated(context: RunContext, relinked: Array, overrides: Overrides) -> Keys:
    """The headings of the relinked records, with the creators that overrides give their works."""
    arrived = context.spool.take_keys("headings", relinked)
    named = creators_named(overrides.entries, context.store)
    if not named:
        return arrived
    texts = {(n, hash_of(text)): text for n in named if relinked[n] for text in named[n]}
    stated = arrived.where(np.isin(arrived.records, list(named)))
    new = texts.keys() - zip(stated.records.tolist(), stated.hashes.tolist(), strict=True)
    context.spool.heading_texts.add(Blobs.of({key[1]: texts[key] for key in new}))
    return Keys.join(arrived, Keys(*np.array(list(new), np.int64).reshape(-1, 2).T))


def _differing(old: Keys, new: Keys) -> Array:
    """The records that have other keys in one than in the other."""
    if not len(old.records):
        return new.records
    both = Keys.join(old, new)
    order = np.lexsort(both)
    records, hashes = both.where(order)
    starts = np.flatnonzero(run_starts(records) | run_starts(hashes))
    balance = np.add.reduceat(np.where(order < len(old.records), 1, -1), starts)
    differing: Array = records[starts[balance != 0]]
    return differing
