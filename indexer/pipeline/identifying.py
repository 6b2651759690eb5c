"""Finds anew the identities of all headings that a run's changes can reach."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, is_among, offsets_of, run_starts, save
from indexer.generation.blobs import Blobs
from indexer.generation.graph import Keys, in_batches, label_components
from indexer.generation.identities import IdentityTables, Pairs, Uses, hash_of
from indexer.grouping import Overrides
from indexer.pipeline.context import RunContext
from indexer.pipeline.decisions import Decision, creators_named, decisions_of, keys_of
from indexer.pipeline.heading_authorities import reach_authorities
from indexer.pipeline.resolving import KeysTask, ResolveTask, keys_of_headings, resolve_headings
from indexer.store.authorities import shortened

_BATCH = 5000
_HEADINGS_PER_RECORD = 20
"""Resolving so many takes about as long as indexing one record."""


class Identified(NamedTuple):
    tables: IdentityTables
    restamped: Array
    """A mask of the records whose documents would now say something else of an identity."""


def identify(
    context: RunContext,
    old: IdentityTables,
    relinked: Array,
    changed_keys: Array,
    overrides: Overrides,
    scratch: Path,
) -> Identified:
    """`relinked` is a mask of the records whose headings are in the spool, or gone.

    `changed_keys` has the short hashes of the keys of authority records that have changed.
    """
    spool = context.spool
    decisions = decisions_of(overrides.headings, context.store)
    arrived = spool.take_keys("headings", relinked)
    arrived, creators = _with_creators(context, arrived, relinked, overrides)
    uses = _uses(old.uses, relinked, arrived)
    use_starts = np.append(np.flatnonzero(run_starts(uses.headings)), len(uses.headings))
    headings = Blobs.merged(
        (old.headings, spool.take_heading_texts(), creators), uses.headings[use_starts[:-1]]
    )
    clues = Keys.join(old.clues.without(relinked), spool.take_keys("clues", relinked))
    clues = clues.where(np.argsort(clues.records, kind="stable"))
    headings.write(scratch, "headings")
    save(scratch, "use_starts", use_starts)
    save(scratch, "use_records", uses.records)
    save(scratch, "clue_starts", offsets_of(np.bincount(clues.records, minlength=len(relinked))))
    save(scratch, "clues", clues.hashes)

    context.progress.begin("Comparing names")
    outdated = old.lookups.owners[:0]
    if len(changed_keys):
        outdated = old.lookups.owners[is_among(shortened(old.lookups.keys), changed_keys)]
    candidates, lookups, reached, authorities = _keyed(context, old, headings, outdated, scratch)
    # A heading that has left may have held others together, so its keys count too.
    left = np.append(old.uses.headings[relinked[old.uses.records]], outdated)
    decided, decided_places = keys_of(decisions)
    touched = Pairs.join(
        old.candidates.of_owners(left),
        candidates.of_owners(np.append(arrived.hashes, outdated)),
        old.decided.of_owners(decided.owners, others=True),
        decided.of_owners(old.decided.owners, others=True),
    )
    # An override holds headings together as one more heading would.
    size = len(headings.hashes)
    keyed = Keys.join(
        Keys(headings.hashes.searchsorted(candidates.owners), candidates.keys),
        Keys(size + np.array(decided_places, np.int32), decided.keys),
    )
    components = label_components(size + len(decisions), keyed.edges())
    is_touched = np.zeros(len(components), np.bool_)
    is_touched[components[keyed.records[is_among(keyed.hashes, touched.keys)]]] = True
    places = np.flatnonzero(is_touched[components[:size]])
    by_component = defaultdict(list)
    for label, decision in zip(components[size:].tolist(), decisions, strict=True):
        by_component[label].append(decision)

    last_stamps = uses.stamps.copy()
    entries, aliases = _resolve(context, uses, places, components, by_component, scratch)
    restamped = np.zeros(len(relinked), np.bool_)
    restamped[uses.records[uses.stamps != last_stamps]] = True
    entries_now = Blobs.merged((old.entries, *entries), uses.identities)
    renewed = Pairs.join(*aliases)
    kept = old.aliases.of_owners(entries_now.hashes).of_owners(renewed.owners, others=True)
    all_aliases = Pairs.join(kept, renewed)
    order = np.argsort(all_aliases.keys)
    all_aliases = Pairs(all_aliases.owners[order], all_aliases.keys[order])
    tables = IdentityTables(
        uses,
        clues,
        candidates,
        all_aliases,
        headings,
        entries_now,
        lookups,
        reached,
        authorities,
        decided,
    )
    return Identified(tables, restamped)


def _with_creators(
    context: RunContext, arrived: Keys, relinked: Array, overrides: Overrides
) -> tuple[Keys, Blobs]:
    named = creators_named(overrides.entries, context.store)
    if not named:
        return arrived, Blobs.of({})
    texts = {(n, hash_of(text)): text for n in named if relinked[n] for text in named[n]}
    stated = arrived.where(np.isin(arrived.records, list(named)))
    new = texts.keys() - zip(stated.records.tolist(), stated.hashes.tolist(), strict=True)
    records, hashes = np.array(list(new), np.int64).reshape(-1, 2).T
    return Keys.join(arrived, Keys(records, hashes)), Blobs.of({key[1]: texts[key] for key in new})


def _uses(old: Uses, relinked: Array, arrived: Keys) -> Uses:
    is_kept = ~relinked[old.records]
    unknown = np.zeros(len(arrived.records), np.int64)
    new = Uses(arrived.records.astype(np.int32), arrived.hashes, unknown, unknown)
    order = np.argsort(np.append(old.headings[is_kept], arrived.hashes), kind="stable")
    return Uses(
        *(np.append(kept[is_kept], more)[order] for kept, more in zip(old, new, strict=True))
    )


def _keyed(
    context: RunContext, old: IdentityTables, headings: Blobs, outdated: Array, scratch: Path
) -> tuple[Pairs, Pairs, Pairs, Blobs]:
    """The headings' candidate keys and lookups, and the authority records that they reach."""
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
    for own_candidates, own_lookups in _keys_of(context, places, scratch):
        candidates.append(own_candidates)
        lookups.append(own_lookups)
    texts = [old.authorities]
    for found in reach_authorities(context, headings, places):
        candidates.append(found.candidates)
        lookups.append(found.lookups)
        reached.append(found.records)
        texts.append(found.texts)
    records = Pairs.join(*reached)
    order = np.argsort(records.owners)
    records = Pairs(records.owners[order], records.keys[order])
    authorities = Blobs.merged(texts, records.keys)
    authorities.write(scratch, "authorities")
    save(scratch, "reaching", records.owners)
    save(scratch, "reached", records.keys)
    return Pairs.join(*candidates), Pairs.join(*lookups), records, authorities


def _keys_of(context: RunContext, places: Array, scratch: Path) -> list[tuple[Pairs, Pairs]]:
    tasks = (KeysTask(scratch, places[at : at + _BATCH]) for at in range(0, len(places), _BATCH))
    return list(context.workers.map(keys_of_headings, tasks, len(places) // _HEADINGS_PER_RECORD))


def _resolve(
    context: RunContext,
    uses: Uses,
    places: Array,
    components: Array,
    decisions: dict[int, list[Decision]],
    scratch: Path,
) -> tuple[list[Blobs], list[Pairs]]:
    """Sets the identities and stamps in `uses`."""
    tasks = (
        ResolveTask(
            scratch,
            batch,
            components[batch],
            {label: decisions[label] for label in decisions.keys() & components[batch].tolist()},
        )
        for batch in in_batches(places, components, _BATCH)
    )
    entries, aliases = [], []
    for result in context.workers.map(resolve_headings, tasks, len(places) // _HEADINGS_PER_RECORD):
        uses.identities[result.uses], uses.stamps[result.uses] = result.identities, result.stamps
        entries.append(result.entries)
        aliases.append(result.aliases)
    return entries, aliases
