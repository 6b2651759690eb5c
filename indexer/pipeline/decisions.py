"""The overrides of names, subjects and series, as the identities stage needs them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from indexer.generation.identities import IdentityTables, Pairs, encode, hash_of, key_hash
from indexer.grouping.overrides import Override
from indexer.identities.keys import candidate_key_of
from indexer.identities.overrides import HeadingOverride, is_named
from indexer.identities.stated import of_agent
from indexer.model.description import Agent
from indexer.store.reader import StoreReader


class Decision(NamedTuple):
    override: HeadingOverride
    records: list[int]


def decisions_of(overrides: Sequence[HeadingOverride], store: StoreReader) -> list[Decision]:
    return [
        Decision(each._replace(line=0), store.numbers(each.records or ())) for each in overrides
    ]


def creators_named(entries: Sequence[Override], store: StoreReader) -> dict[int, set[bytes]]:
    """By record, the creators that overrides give its work. They count as headings of it."""
    named = defaultdict(set)
    for entry in entries:
        for number in store.numbers(entry.records) if entry.creator else ():
            named[number].add(encode(of_agent(Agent(entry.creator))))
    return named


def keys_of(decisions: Sequence[Decision]) -> tuple[Pairs, list[int]]:
    """Each one's hash with the candidate keys of the headings that it names, and their places."""
    rows = [
        (hash_of(encode((place, each))), key_hash(candidate_key_of(each.override.kind, key)), place)
        for place, each in enumerate(decisions)
        for key in each.override.keys
    ]
    owners, keys, places = np.array(rows, np.int64).reshape(-1, 3).T
    return Pairs(owners, keys), places.tolist()


def places_by_record(decisions: Sequence[Decision]) -> dict[int, frozenset[int]]:
    places = defaultdict(set)
    for place, decision in enumerate(decisions):
        for record in decision.records:
            places[record].add(place)
    return {record: frozenset(found) for record, found in places.items()}


def unknown_keys(overrides: Sequence[HeadingOverride], tables: IdentityTables) -> Iterator[str]:
    for override in overrides:
        for key in override.keys:
            entries = tables.known_as(override.kind, key)
            members = (member.heading for entry in entries for member in entry.members)
            if not any(key in entry.ids for entry in entries) and not any(
                is_named(h, key) for h in members
            ):
                yield f"line {override.line}: no record has the {override.kind} {key}"
