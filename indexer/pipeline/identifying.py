"""Finds anew the identities of all headings that a run's changes can reach.

The tables of a million records take most of a gigabyte, so each is written as soon as it is ready.
"""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from indexer.generation.arrays import Array, is_among, offsets_of, run_starts, save
from indexer.generation.blobs import BlobFile, Blobs, BlobSpool, write_merged
from indexer.generation.graph import Keys, in_batches, label_components
from indexer.generation.identities import (
    IDENTITIES_FOLDER,
    IdentityTables,
    Pairs,
    Uses,
    hash_of,
    write_table,
)
from indexer.grouping import Overrides
from indexer.pipeline.context import RunContext
from indexer.pipeline.decisions import Decision, creators_named, decisions_of, keys_of
from indexer.pipeline.heading_authorities import reach_authorities
from indexer.pipeline.resolving import (
    KeysTask,
    ResolveResult,
    ResolveTask,
    keys_of_headings,
    resolve_headings,
)
from indexer.store.authorities import shortened

_BATCH = 5000
_HEADINGS_PER_RECORD = 20
"""Resolving so many takes about as long as indexing one record."""


class _Generations:
    """The one that is written, and the one that it builds on."""

    def __init__(self, new: Path, previous: Path | None) -> None:
        self.new, self.scratch, self._previous = new, new / "scratch", previous
        self._folder = new / IDENTITIES_FOLDER
        self._folder.mkdir()

    def old(self) -> IdentityTables:
        """Each step opens them anew, as what it has read counts as memory while it is mapped."""
        return IdentityTables.open(self._previous) if self._previous else IdentityTables.empty()

    def merge(self, name: str, news: BlobSpool, wanted: Array) -> Array:
        old = [BlobFile.open(self._previous / IDENTITIES_FOLDER, name)] if self._previous else []
        return write_merged(self._folder, name, [*old, news.take()], wanted)

    def headings(self) -> Blobs:
        return Blobs.open(self._folder, "headings")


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
    generations = _Generations(generation, previous)
    _write_clues(context, generations, relinked)
    uses, changed = _uses(generations.old().uses, relinked, _arrived(context, relinked, overrides))
    _write_headings(context, generations, uses)

    context.progress.begin("Comparing names")
    decisions = decisions_of(overrides.headings, context.store)
    places, components = _touched(context, generations, changed, changed_keys, decisions)
    by_component = defaultdict(list)
    labels = components[len(components) - len(decisions) :].tolist()
    for label, decision in zip(labels, decisions, strict=True):
        by_component[label].append(decision)

    restamped = np.zeros(len(relinked), np.bool_)
    entries, aliases = BlobSpool(generations.scratch / "entries"), []
    for result in _resolved(context, generations, places, components, by_component):
        restamped[uses.records[result.uses[uses.stamps[result.uses] != result.stamps]]] = True
        uses.identities[result.uses], uses.stamps[result.uses] = result.identities, result.stamps
        entries.add(result.entries)
        aliases.append(result.aliases)
    write_table(generation, "uses", uses)
    meant = uses.identities
    del uses
    _write_aliases(generations, generations.merge("entries", entries, meant), aliases)
    return restamped


def _write_clues(context: RunContext, generations: _Generations, relinked: Array) -> None:
    kept = generations.old().clues.without(relinked)
    clues = Keys.join(kept, context.spool.take_keys("clues", relinked))
    write_table(generations.new, "clues", clues.where(np.argsort(clues.records, kind="stable")))
    counts = np.bincount(clues.records, minlength=len(relinked))
    save(generations.scratch, "clue_starts", offsets_of(counts))


def _arrived(context: RunContext, relinked: Array, overrides: Overrides) -> Keys:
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


def _uses(old: Uses, relinked: Array, arrived: Keys) -> tuple[Uses, Array]:
    """The uses as they are now, and the headings that have lost or gained one."""
    is_kept = ~relinked[old.records]
    arrived = arrived.where(np.argsort(arrived.hashes, kind="stable"))
    places = old.headings[is_kept].searchsorted(arrived.hashes, "right")
    is_new = np.zeros(np.count_nonzero(is_kept) + len(places), np.bool_)
    is_new[places + np.arange(len(places))] = True
    uses = Uses(*(np.zeros(len(is_new), column.dtype) for column in old))
    for column, last in zip(uses, old, strict=True):
        column[~is_new] = last[is_kept]
    uses.records[is_new], uses.headings[is_new] = arrived
    return uses, np.append(old.headings[~is_kept], arrived.hashes[run_starts(arrived.hashes)])


def _write_headings(context: RunContext, generations: _Generations, uses: Uses) -> None:
    starts = np.flatnonzero(run_starts(uses.headings))
    generations.merge("headings", context.spool.heading_texts, uses.headings[starts])
    save(generations.scratch, "use_starts", np.append(starts, len(uses.headings)))
    save(generations.scratch, "use_records", uses.records)


def _touched(
    context: RunContext,
    generations: _Generations,
    changed: Array,
    changed_keys: Array,
    decisions: list[Decision],
) -> tuple[Array, Array]:
    """The places of the headings to be resolved, and the component of each heading and decision."""
    old, hashes = generations.old(), generations.headings().hashes
    outdated = old.lookups.owners[:0]
    if len(changed_keys):
        outdated = old.lookups.owners[is_among(shortened(old.lookups.keys), changed_keys)]
    candidates = _write_keys(context, generations, outdated)
    decided, decided_places = keys_of(decisions)
    write_table(generations.new, "decided", decided)
    changed = np.append(changed, outdated)
    touched = Pairs.join(
        # A heading that has left may have held others together, so its keys count too.
        old.candidates.of_owners(changed),
        candidates.of_owners(changed),
        old.decided.of_owners(decided.owners, others=True),
        decided.of_owners(old.decided.owners, others=True),
    ).keys
    # An override holds headings together as one more heading would.
    size = len(hashes)
    keyed = Keys.join(
        Keys(hashes.searchsorted(candidates.owners), candidates.keys),
        Keys(size + np.array(decided_places, np.int32), decided.keys),
    )
    del old, candidates
    components = label_components(size + len(decisions), keyed.edges())
    is_touched = np.zeros(len(components), np.bool_)
    is_touched[components[keyed.records[is_among(keyed.hashes, touched)]]] = True
    return np.flatnonzero(is_touched[components[:size]]), components


def _write_keys(context: RunContext, generations: _Generations, outdated: Array) -> Pairs:
    """The headings' lookups, the authority records that they reach, and their candidate keys.

    Returns the last.
    """
    old, headings = generations.old(), generations.headings()
    is_kept = is_among(headings.hashes, old.headings.hashes)
    if len(outdated):
        is_kept &= ~is_among(headings.hashes, outdated)
    places = np.flatnonzero(~is_kept)
    dropped = np.delete(
        old.headings.hashes, old.headings.hashes.searchsorted(headings.hashes[is_kept])
    )
    candidates, lookups, reached = (
        [pairs.of_owners(dropped, others=True)]
        for pairs in (old.candidates, old.lookups, old.reached)
    )
    del old
    tasks = (
        KeysTask(generations.new, places[at : at + _BATCH]) for at in range(0, len(places), _BATCH)
    )
    for own in context.workers.map(keys_of_headings, tasks, len(places) // _HEADINGS_PER_RECORD):
        candidates.append(own[0])
        lookups.append(own[1])
    texts = BlobSpool(generations.scratch / "authorities")
    for found in reach_authorities(context, headings, places):
        candidates.append(found.candidates)
        lookups.append(found.lookups)
        reached.append(found.records)
        texts.add(found.texts)
    write_table(generations.new, "lookups", Pairs.join(*lookups))
    records = Pairs.join(*reached)
    write_table(generations.new, "reached", records.where(np.argsort(records.owners)))
    generations.merge("authorities", texts, records.keys)
    all_candidates = Pairs.join(*candidates)
    write_table(generations.new, "candidates", all_candidates)
    return all_candidates


def _resolved(
    context: RunContext,
    generations: _Generations,
    places: Array,
    components: Array,
    decisions: dict[int, list[Decision]],
) -> Iterator[ResolveResult]:
    tasks = (
        ResolveTask(
            generations.new,
            generations.scratch,
            batch,
            components[batch],
            {label: decisions[label] for label in decisions.keys() & components[batch].tolist()},
        )
        for batch in in_batches(places, components, _BATCH)
    )
    return context.workers.map(resolve_headings, tasks, len(places) // _HEADINGS_PER_RECORD)


def _write_aliases(generations: _Generations, identities: Array, news: list[Pairs]) -> None:
    old, renewed = generations.old(), Pairs.join(*news)
    gone = old.entries.hashes[~is_among(old.entries.hashes, identities)]
    kept = old.aliases.of_owners(np.append(gone, renewed.owners), others=True)
    aliases = Pairs.join(kept, renewed.where(np.argsort(renewed.keys)))
    del old, kept, renewed
    # Both parts are in order, so a stable sort need only merge them.
    write_table(generations.new, "aliases", aliases.where(np.argsort(aliases.keys, kind="stable")))
