"""Two persons or bodies of like names that nothing has joined, and nothing tells apart."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote

import numpy as np

from indexer.generation.identities import IdentityTables, Uses
from indexer.grouping.compare import lexicon
from indexer.grouping.compare.corroboration import publisher
from indexer.grouping.compare.spelling import words
from indexer.identities.clusters import dates_conflict, ids_conflict, qualifiers_conflict
from indexer.identities.explaining import cluster_of
from indexer.identities.keys import page_key
from indexer.identities.overrides import HeadingOverride, is_named
from indexer.identities.result import Entry
from indexer.identities.spelling import family_of, fullness, is_common, may_be_one, spelt
from indexer.identities.stated import Stated, key_without_id
from indexer.model.description import Description, RecordKey
from indexer.query.proposals import sentences
from indexer.query.proposals.decided import editions_by_record
from indexer.query.proposals.proposal import Answer, Proposal, Sentence
from indexer.query.proposals.signs import Sign, likelihood, said_by, weight_of
from indexer.query.snapshot import Snapshot

_LEAST_LIKELIHOOD = 0.4
_MOST_RIVALS = 40
_RECORDS_READ = 4
_BATCH = 200
_LETTERS_OF_INITIALS = 3
_LETTERS_OF_A_TELLING_WORD = 6


class _Bearer:
    def __init__(self, entry: Entry, identity: int) -> None:
        self.entry, self.identity = entry, identity
        self.filing = spelt(entry.identity.filing)
        self.headings = [member.heading for member in entry.members]
        self.size = sum(member.records for member in entry.members)
        self.keys: list[RecordKey] = []
        self.read: list[Description] = []

    @cached_property
    def name(self) -> tuple[str, Stated]:
        """The key by which overrides.toml can best name it, and the heading that has it."""
        for heading in self.headings:
            if heading.key in self.entry.ids:
                return heading.key, heading
        heading = max(self.headings, key=lambda each: (bool(each.birth_year), not each.ids))
        is_bare = not heading.birth_year
        return heading.key if is_bare else key_without_id(heading.filing, heading.dates), heading

    @property
    def as_typed(self) -> str:
        key, heading = self.name
        readable = ", ".join(filter(None, (heading.label, heading.birth_year and heading.dates)))
        forms = (readable, key)
        return next((f for f in forms if page_key("name", f) == key), f"/names/{quote(key)}")

    @property
    def shown(self) -> str:
        return ", ".join(filter(None, (self.entry.identity.name, self.entry.identity.dates)))

    def answers_to(self, key: str) -> bool:
        return any(is_named(heading, key) for heading in self.headings)


class _Question(NamedTuple):
    bearer: _Bearer
    candidates: list[_Bearer]
    is_shared: bool
    """Whether others have its heading too, so that an entry must name its records."""


def doubled_names(snapshot: Snapshot, overrides: Sequence[HeadingOverride]) -> Iterator[Proposal]:
    """An index of the first release has no identities, and so none that are doubled."""
    if (tables := snapshot.identities) is None:
        return
    decisions = defaultdict(list)
    for override in overrides:
        for key in override.keys if override.kind == "name" else ():
            decisions[key].append(override)
    questions = [question for family in _families(tables) for question in _questions(family)]
    uses = tables.uses.all()
    for start in range(0, len(questions), _BATCH):
        some = questions[start : start + _BATCH]
        _read(snapshot, uses, {b for q in some for b in (q.bearer, *q.candidates)})
        yield from filter(None, (_likeliest(question, decisions) for question in some))


def _families(tables: IdentityTables) -> Iterator[list[_Bearer]]:
    families = defaultdict(list)
    for identity in tables.entries.hashes().tolist():
        entry = tables.entry(identity)
        if entry.kind == "name" and entry.members and entry.type != "conference":
            families[entry.type, family_of(entry.identity.filing)].append(identity)
    for family in families.values():
        if len(family) > 1:
            yield [_Bearer(tables.entry(identity), identity) for identity in family]


def _questions(family: list[_Bearer]) -> Iterator[_Question]:
    """Each is held against those of whom more is known."""
    family.sort(
        key=lambda b: (not b.entry.ids, not b.entry.identity.dates, -b.size, b.entry.identity.key)
    )

    def is_shared(bearer: _Bearer) -> bool:
        return any(other.answers_to(bearer.name[0]) for other in family if other is not bearer)

    for place, bearer in enumerate(family):
        fitting = (other for other in family[: min(place, _MOST_RIVALS)] if _fit(other, bearer))
        if candidates := [other for other in fitting if not is_shared(other)]:
            yield _Question(bearer, candidates, is_shared(bearer))


def _fit(first: _Bearer, second: _Bearer) -> bool:
    is_person = first.entry.type == "person"
    if not (
        may_be_one(first.filing, second.filing) if is_person else first.filing == second.filing
    ):
        return False
    clusters = cluster_of(first.entry), cluster_of(second.entry)
    return not any(c(*clusters) for c in (dates_conflict, ids_conflict, qualifiers_conflict))


def _read(snapshot: Snapshot, uses: Uses, bearers: set[_Bearer]) -> None:
    by_identity = {bearer.identity: bearer for bearer in bearers}
    records, _, identities, _ = uses.where(np.isin(uses.identities, list(by_identity)))
    for identity, bearer in by_identity.items():
        bearer.keys = sorted(
            snapshot.store.keys(np.unique(records[identities == identity]).tolist())
        )
    editions = editions_by_record(snapshot, [k for b in bearers for k in b.keys[:_RECORDS_READ]])
    for bearer in bearers:
        keys = [key for key in bearer.keys[:_RECORDS_READ] if key in editions]
        bearer.read = [r for key in keys for r in editions[key].records if r.key == key]


def _likeliest(question: _Question, decisions: dict[str, list[HeadingOverride]]) -> Proposal | None:
    second = question.bearer
    candidates = [
        (first, [_of_names(first, second), *_of_books(first.read, second.read)])
        for first in question.candidates
        # Two names in one record are two people.
        if first.read and second.read and set(first.keys).isdisjoint(second.keys)
        if not (decisions and _is_decided(first, second, decisions))
    ]
    if not candidates:
        return None
    (first, signs), *rivals = sorted(candidates, key=lambda each: -weight_of(each[1]))
    chance = likelihood(weight_of(signs), (weight_of(other) for _, other in rivals))
    if chance < _LEAST_LIKELIHOOD:
        return None
    names = {"names": (second.as_typed, first.as_typed)}
    same, different = Answer("merge", names), Answer("split", names)
    if question.is_shared:
        only = {"records": tuple(map(str, second.keys))}
        same = Answer("merge", names | only)
        different = Answer("split", {"names": (second.as_typed,)} | only)
    keys, moved = (first.read[0].key, second.read[0].key), min(first.size, second.size)
    return Proposal("doubled_identity", keys, said_by(signs), chance, moved, same, different)


def _is_decided(
    first: _Bearer, second: _Bearer, decisions: dict[str, list[HeadingOverride]]
) -> bool:
    for one, other in ((first, second), (second, first)):
        forms = ((h.key, key_without_id(h.filing, h.dates), *h.ids) for h in one.headings)
        for key in filter(one.answers_to, {key for each in forms for key in each}):
            for override in decisions.get(key, ()):
                if override.records is not None and (
                    key != override.keys[0] or set(override.records).isdisjoint(one.keys)
                ):
                    continue
                others = [each for each in override.keys if each != key]
                is_given_away = override.records is not None and override.action == "merge"
                if (
                    not others
                    or any(map(other.answers_to, others))
                    or (is_given_away and one is second)
                ):
                    return True
    return False


def _of_names(first: _Bearer, second: _Bearer) -> Sign:
    filings = first.filing, second.filing
    if min(map(fullness, filings)) <= _LETTERS_OF_INITIALS and first.entry.type == "person":
        weight = -2.0 if min(map(fullness, filings)) < 2 else -0.8
    else:
        weight = 0.0 if filings[0] == filings[1] else -0.5
    if any(map(is_common, filings)) or first.entry.type == "body":
        weight -= 1
    return Sign(weight, Sentence(sentences.LIKE_NAMES, (first.shown, second.shown)))


def _of_books(first: list[Description], second: list[Description]) -> Iterator[Sign]:
    if len(_topics(first) & _topics(second)) > 1:
        yield Sign(1.3, Sentence(sentences.LIKE_TOPICS))
    else:
        yield Sign(-0.7)
    if (set(map(publisher, first)) & set(map(publisher, second))) - {""}:
        yield Sign(0.8, Sentence(sentences.PUBLISHER_OF_SOME))
    ours, theirs = ([r.manifestation.year for r in side] for side in (first, second))
    if gaps := [abs(one - other) for one in ours if one for other in theirs if other]:
        yield Sign(0.6 if min(gaps) <= 5 else 0 if min(gaps) <= 20 else -1.5)


def _topics(records: list[Description]) -> set[str]:
    terms = (
        term.text for r in records for subject in r.work.subjects for term in subject.terms[:1]
    )
    text = " ".join((*(record.title for record in records), *terms))
    return {w for w in words(text) if len(w) >= _LETTERS_OF_A_TELLING_WORD} - lexicon.GENERIC
