"""The cases that are still open, and which of them comes next for whom."""

import threading
import time
from collections import Counter
from itertools import filterfalse
from typing import NamedTuple

from indexer.query import inspection
from indexer.query.catalog import Catalog, Snapshot
from werkschau.desk.cases import Case, case_of
from werkschau.desk.ledger import Ledger, Recorded
from werkschau.desk.preparing import Prepared
from werkschau.desk.settled import Places, Settled
from werkschau.desk.sittings import Sitting

_SECONDS_RESERVED = 120


class Listing(NamedTuple):
    cases: dict[str, Case]
    known: frozenset[object]
    """The entries that overrides.toml had, whose cases are therefore not listed."""


class OpenCases(NamedTuple):
    cases: list[Case]
    ids: frozenset[str]
    kinds: Counter[str]
    sources: Counter[str]
    libraries: Counter[str]

    @classmethod
    def of(cls, cases: list[Case]) -> "OpenCases":
        return cls(
            cases,
            frozenset([each.id for each in cases]),
            Counter([each.proposal.kind for each in cases]),
            Counter([source for each in cases for source in each.sources]),
            Counter([library for each in cases for library in each.libraries]),
        )


class Limits(NamedTuple):
    source: str = ""
    library: str = ""
    kind: str = ""

    def admit(self, case: Case) -> bool:
        return (
            (not self.source or self.source in case.sources)
            and (not self.library or self.library in case.libraries)
            and self.kind in ("", case.proposal.kind)
        )


class Docket:
    def __init__(
        self, catalog: Catalog, ledger: Ledger, model: inspection.SentenceModel | None
    ) -> None:
        self._model = model
        self.listing = Prepared(catalog, self._listing)
        self._catalog = catalog
        self._ledger = ledger
        self._lock = threading.Lock()
        self._places = Places()
        self._open: tuple[Listing, Recorded, OpenCases] | None = None
        self._reserved: dict[str, tuple[str, float]] = {}
        """By sitting: the case that it was last sent to, and until when that is its own."""

    def follow(self, snapshot: Snapshot, recorded: Recorded) -> None:
        """List the cases anew after a run, or when an old decision has been taken back."""
        if recorded.mistake:
            return
        listing = self.listing.value
        is_outdated = listing is not None and not listing.known <= recorded.meanings
        self.listing.follow(snapshot.generation, is_outdated=is_outdated)

    def find(self, case_id: str) -> Case | None:
        return self.listing.value.cases.get(case_id) if self.listing.value else None

    def restore(self, case: Case) -> None:
        """A case whose decision is undone may have left the list since."""
        if (listing := self.listing.value) and case.id not in listing.cases:
            self.listing.value = listing._replace(cases={case.id: case} | listing.cases)

    def open_cases(self, snapshot: Snapshot, recorded: Recorded) -> OpenCases:
        listing = self.listing.value
        if listing is None:
            return OpenCases.of([])
        with self._lock:
            if not self._open or self._open[0] is not listing or self._open[1] is not recorded:
                if self._places.generation != snapshot.generation:
                    self._places = Places(snapshot.generation)
                cases = listing.cases.values()
                self._places.learn(
                    snapshot, (k for each in cases for k in each.proposal.records[:2])
                )
                entries = recorded.overrides.entries
                self._places.learn(snapshot, (k for entry in entries for k in entry.records))
                settled = Settled(recorded, self._places)
                self._open = listing, recorded, OpenCases.of(list(filterfalse(settled.has, cases)))
            return self._open[2]

    def next_for(self, sitting: Sitting, cases: list[Case]) -> Case | None:
        """The likeliest that nobody else is looking at; those put off come last, oldest first."""
        now = time.monotonic()
        reserved = list(self._reserved.items())
        taken = {case for whose, (case, end) in reserved if whose != sitting.id and end > now}
        put_off = sitting.put_off()
        free = next((x for x in cases if x.id not in put_off and x.id not in taken), None)
        return free or min(cases, key=lambda x: put_off.get(x.id, -1), default=None)

    def reserve(self, sitting: Sitting, case: Case) -> None:
        self._reserved[sitting.id] = case.id, time.monotonic() + _SECONDS_RESERVED

    def _listing(self, snapshot: Snapshot) -> Listing:
        known = self._ledger.read(snapshot).meanings
        proposals = inspection.proposals(snapshot, self._catalog.path, self._model)
        places = Places(snapshot.generation)
        places.learn(snapshot, (key for proposal in proposals for key in proposal.records))
        cases: dict[str, Case] = {}
        for proposal in proposals:
            found = filter(None, (places.of[key] for key in proposal.records))
            case = case_of(proposal, frozenset(x for place in found for x in place.libraries))
            cases.setdefault(case.id, case)
        with self._lock:
            self._places = places
        return Listing(cases, known)
