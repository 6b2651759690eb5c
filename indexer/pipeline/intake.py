"""Puts the arriving records of one source into the store, one version of each."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from itertools import filterfalse, groupby, repeat
from typing import NamedTuple

from indexer.formats.record import Problem
from indexer.linking import Member
from indexer.mappings.marc import unread
from indexer.mappings.outcomes import AUTHORITY_PREFIX
from indexer.pipeline import collisions
from indexer.pipeline.changes import Changes
from indexer.pipeline.context import RunContext
from indexer.pipeline.matching import AmbiguousError, Matcher
from indexer.pipeline.preparation import Prepared
from indexer.pipeline.reading import Arrival, ReadResult
from indexer.store.packing import train_dictionary
from indexer.store.reader import StoredRecord
from indexer.store.schema import FIRST_AUTHORITY, Kind

_SAMPLE_BYTES = 500_000
_LIVE = (Kind.TITLE, Kind.HOLDINGS)


class _Chunk(NamedTuple):
    """The members of the chunk at hand, which reach the spool only when all of it is taken."""

    prepared: Prepared
    latest: dict[int, int]
    """By number, the place of each record's latest version; -1 if that was not mapped."""

    def member(self, place: int) -> Member | None:
        return self.prepared.member(place) if place >= 0 else None


class Intake:
    def __init__(
        self,
        context: RunContext,
        changes: Changes,
        source: str,
        *,
        overwrites: bool,
        is_harvest: bool,
    ) -> None:
        """With `overwrites`, a record is taken even if it is older, or another book.

        A harvest brings the repository's present state, so its records are never out of date.
        """
        self._store, self._spool, self._report = context.store, context.spool, context.report
        self._changes = changes
        self._source = source
        self._settings = context.settings.source(source)
        self._id_field = self._settings.id_field
        self._unread = unread.Findings({})
        self._overwrites, self._is_harvest = overwrites, is_harvest
        self._matcher = Matcher(context.store, source, context.settings.source(source))
        self._origins = collisions.Origins()
        self._samples: list[bytes] = []
        self._named: set[int] = set()
        """The stored records whose new version was rejected or left out."""
        self.files: set[str] = set()
        """Those that have given a record."""
        self._first_without_id: Arrival | None = None
        self._without_id = 0
        self._first_older: Arrival | None = None
        self._older = 0
        self._displaced: dict[int, str] = {}
        """The records whose OAI identifier has come again without them, with that identifier."""

    def take(self, result: ReadResult) -> None:
        report, arrivals = self._report, result.arrivals
        rejected = [problem for problem in result.problems if problem.scope == "record"]
        report.read += len(arrivals) + len(rejected) + result.skipped
        report.rejected += len(rejected)
        report.skipped += result.skipped
        report.problems += result.problems
        if result.unread:
            self._unread |= result.unread
        for record_id in filter(None, (problem.id for problem in rejected)):
            self._named.update(self._matcher.named_by_rejected(record_id))
        self.files.update(arrival.file for arrival in arrivals[:1])
        self.files.update(arrival.file for arrival in result.authorities[:1])

        chunk = _Chunk(result.prepared, {})
        for number, arrival in self._taken(arrivals, chunk):
            chunk.latest[number] = arrival.member
            if self._is_harvest:
                self._note_displaced(number, arrival)
        numbers = [0] * len(result.prepared.lengths)
        for number, member in chunk.latest.items():
            if member >= 0:
                numbers[member] = number
        self._spool.discard([number for number, member in chunk.latest.items() if member < 0])
        self._spool.add(numbers, result.prepared)
        if not self._store.dictionary(self._source):
            packed = [each.packed for each in arrivals] + [a.packed for a in result.authorities]
            self._learn_from(self._source, packed)

    def finish(self) -> None:
        self._remove_displaced()
        for file, position, reason in unread.warnings(self._unread, self._source, self._settings):
            self._report.problems.append(Problem(file, position, None, reason, "warning"))
        if (first := self._first_older) and not self._is_harvest:
            reason = (
                "it is older than the version or deletion that it has replaced"
                f" ({self._older:,} such in all). If the export is older than your last change"
                " files, index those again without --once"
            )
            self._report.problems.append(_warning(first, reason))
        if first := self._first_without_id:
            reason = (
                f'it lacks "{self._id_field}", which id_field names, and keeps the id that it'
                f" would have without that setting (titles without it: {self._without_id:,})"
            )
            self._report.problems.append(_warning(first, reason))

    def has_arrived(self, number: int) -> bool:
        return self._changes.has_arrived(number) or number in self._named

    def _taken(self, arrivals: list[Arrival], chunk: _Chunk) -> Iterator[tuple[int, Arrival]]:
        """Takes them in their order, and gives each with the number of a record that it is now."""
        strangers = self._matcher.strangers(arrivals)
        for are_new, some in groupby(arrivals, lambda a: a.id in strangers and a.kind in _LIVE):
            if are_new:
                yield from self._add(list(some)).items()
                continue
            for arrival in filterfalse(self._has_id_of_authority, some):
                is_gone = arrival.kind not in _LIVE
                numbers = self._take_gone(arrival) if is_gone else self._take_live(arrival, chunk)
                yield from zip(numbers, repeat(arrival))

    def _note_displaced(self, number: int, arrival: Arrival) -> None:
        """An identifier's record may get another 001, or lose a holdings record beside it."""
        self._displaced.pop(number, None)
        # It is a record's first name, but an unchanged record comes without its names.
        oai_id = arrival.names[0] if arrival.names else self._matcher.unpacked(arrival).oai_id
        for other in self._matcher.ids.once_named(oai_id):
            origin = self._origins.of(other)
            if origin is None or origin.file != arrival.file:
                self._displaced[other] = oai_id

    def _remove_displaced(self) -> None:
        for number, oai_id in self._displaced.items():
            (key,), stored = self._store.keys([number]), self._store.numbered(number)
            record = self._matcher.stored_record(key.id)
            is_left = record and record.oai_id == oai_id and not record.oai_deleted
            if is_left and number not in self._named:
                self._report.superseded += self._changes.has_arrived(number)
                self._changes.note_displacement(stored)
                self._store.remove(number)
                self._spool.discard([number])

    def _has_id_of_authority(self, arrival: Arrival) -> bool:
        stored = arrival.id.startswith(AUTHORITY_PREFIX) and self._store.find(
            self._source, arrival.id
        )
        if not stored or stored.number < FIRST_AUTHORITY:
            return False
        reason = "an authority record of this source is kept under its id"
        self._report.rejected += 1
        self._report.problems.append(Problem(arrival.file, arrival.position, arrival.id, reason))
        return True

    def _learn_from(self, source: str, packed: list[bytes]) -> None:
        """Give the source its dictionary once enough of its records have been seen."""
        self._samples += packed
        if sum(map(len, self._samples)) >= _SAMPLE_BYTES:
            if dictionary := train_dictionary(self._samples):
                self._store.set_dictionary(source, dictionary)
            self._samples = []

    def _take_live(self, arrival: Arrival, chunk: _Chunk) -> list[int]:
        """Returns the number of the record that it is now, unless it is left out."""
        stored, stored_id = self._matcher.earlier_version(
            arrival, partial(self._stands_beside, arrival)
        )
        if stored_id != arrival.id and not arrival.states_id:
            # It is mapped again from the store, under the id that it has there.
            arrival.id, arrival.member = stored_id, -1
        if self._id_field and not arrival.states_id and arrival.kind == Kind.TITLE:
            self._first_without_id = self._first_without_id or arrival
            self._without_id += 1
        if stored is None:
            return [*self._add([arrival])]
        is_late = self._is_held_off(arrival, stored)
        problem = self._collision(arrival, stored, is_late, chunk)
        if problem:
            self._report.problems.append(problem)
        is_rejection = problem is not None and problem.scope == "record"
        is_repeat = self._changes.has_arrived(stored.number)
        self._report.rejected += is_rejection
        self._report.superseded += (is_repeat or is_late) and not is_rejection
        if is_late or (is_rejection and not is_repeat):
            self._leave_out(arrival, stored, says_why=problem is None)
            return []
        if stored_id != arrival.id:
            self._matcher.ids.rename({stored.number: arrival.id})
        return [self._keep(arrival, stored)]

    def _stands_beside(self, arrival: Arrival, stored: StoredRecord) -> bool:
        origin = self._origins.of(stored.number)
        is_as_old = stored.changed == arrival.changed
        return origin is not None and (origin.file == arrival.file or is_as_old)

    def _collision(
        self, arrival: Arrival, stored: StoredRecord, is_late: bool, chunk: _Chunk
    ) -> Problem | None:
        if stored.digest == arrival.digest or stored.kind not in _LIVE:
            return None
        if earlier := self._origins.of(stored.number):
            is_later = is_older(stored.changed, arrival.changed) and bool(stored.changed)
            place = chunk.latest.get(stored.number)
            first = self._spool.member(stored.number) if place is None else chunk.member(place)
            mapped = first, chunk.member(arrival.member)
            return collisions.within_run(
                self._matcher,
                earlier,
                arrival,
                mapped,
                is_dated_later=is_later,
                is_kept=not is_late,
            )
        if self._overwrites or not arrival.names:
            return None
        return collisions.with_catalogue(self._matcher, arrival, self._id_field)

    def _take_gone(self, arrival: Arrival) -> list[int]:
        """For a deleted, suppressed or merged record. Returns the numbers of those it replaces."""
        report = self._report
        try:
            meant = self._matcher.deleted_by(arrival)
        except AmbiguousError as error:
            report.rejected += 1
            report.problems.append(Problem(arrival.file, arrival.position, None, str(error)))
            return []
        if arrival.is_deletion and all(stored.kind == Kind.DELETED for stored in meant):
            self._note_not_found(arrival, was_known=bool(meant))
        if not meant:
            # Its row holds off older files, and a suppressed record returns when its rule goes.
            has_id = arrival.states_id or not arrival.is_deletion or arrival.kind == Kind.MERGED
            if has_id and not self._store.find(self._source, arrival.id):
                return [*self._add([arrival])]
            report.deleted += 1
            return []
        first, *others = meant
        report.superseded += self._changes.has_arrived(first.number)
        if self._is_held_off(arrival, first):
            report.superseded += not self._changes.has_arrived(first.number)
            self._leave_out(arrival, first, says_why=True)
            return []
        if self._store.find(self._source, arrival.id) != first:
            arrival.member = -1
        # The others are not counted as read: one record came for them all.
        report.deleted -= len(others)
        report.superseded += sum(self._changes.has_arrived(other.number) for other in others)
        return [self._keep(arrival, stored) for stored in meant]

    def _note_not_found(self, arrival: Arrival, *, was_known: bool) -> None:
        self._report.not_found += 1
        # A dump repeats its deleted records night after night, and a repository lists them all.
        if not (was_known or self._is_harvest):
            name = arrival.id if arrival.states_id else next(iter(arrival.names), "")
            reason = f'the deletion found no such record in source "{self._source}"'
            problem = Problem(arrival.file, arrival.position, name or None, reason, "warning")
            self._report.problems.append(problem)

    def _is_held_off(self, arrival: Arrival, stored: StoredRecord) -> bool:
        heeds_dates = not (self._overwrites or self._is_harvest)
        return heeds_dates and is_older(arrival.changed, stored.changed)

    def _add(self, arrivals: list[Arrival]) -> dict[int, Arrival]:
        """For records that the store lacks. Returns them by their new numbers."""
        store, source = self._store, self._source
        new = dict(zip(store.new_numbers(len(arrivals)), arrivals, strict=True))
        store.add_all([(n, source, a.id, a.kind, a.changed, a.digest) for n, a in new.items()])
        self._store_contents(new)
        for number, arrival in new.items():
            self._note(number, arrival, None)
        return new

    def _keep(self, arrival: Arrival, stored: StoredRecord) -> int:
        store, number, kind = self._store, stored.number, arrival.kind
        if (stored.digest, stored.kind) != (arrival.digest, kind):
            if self._overwrites and is_older(arrival.changed, stored.changed):
                self._first_older = self._first_older or arrival
                self._older += 1
            # An undated deletion still holds off the files that the record itself held off.
            changed = arrival.changed or ("" if kind in _LIVE else stored.changed)
            store.update(number, kind, changed, arrival.digest)
            self._store_contents({number: arrival})
        elif not arrival.is_stored_copy and store.mend(number, self._source, arrival.packed):
            reason = "its stored copy was damaged, and is mended now"
            self._report.problems.append(_warning(arrival, reason))
            stored = stored._replace(digest=0)
        self._note(number, arrival, stored)
        return number

    def _store_contents(self, arrivals: dict[int, Arrival]) -> None:
        self._store.set_contents([(number, each.packed) for number, each in arrivals.items()])
        self._matcher.ids.add_names({number: each.names for number, each in arrivals.items()})

    def _note(self, number: int, arrival: Arrival, stored: StoredRecord | None) -> None:
        self._changes.note_arrival(number, stored, arrival.kind, arrival.digest, arrival.copies)
        if arrival.is_deletion:
            self._changes.note_deletion(number)
        self._origins.note(number, arrival)

    def _leave_out(self, arrival: Arrival, stored: StoredRecord, *, says_why: bool) -> None:
        self._named.add(stored.number)
        if says_why:
            reason = why_held_off(arrival.changed, stored.changed)
            self._report.problems.append(_warning(arrival, reason))


def _warning(arrival: Arrival, reason: str) -> Problem:
    return Problem(arrival.file, arrival.position, arrival.id, reason, "warning")


def why_held_off(arriving: str, stored: str) -> str:
    return (
        f"left out: it is dated {_readable(arriving)}, and the catalogue has a"
        f" version of {_readable(stored)} (--force takes it)"
    )


def is_older(arriving: str, stored: str) -> bool:
    """A date without a time is as old as any time of that day."""
    length = min(len(arriving), len(stored))
    return arriving[:length] < stored[:length] and _has_come(stored)


def _has_come(timestamp: str) -> bool:
    """A mistyped date must not hold off all later versions. Time zones differ by a day."""
    try:
        return date.fromisoformat(timestamp[:8]) <= date.today() + timedelta(days=1)
    except ValueError:
        return False


def _readable(timestamp: str) -> str:
    time = ":".join(re.findall("..", timestamp[8:]))
    return f"{timestamp[:4]}-{timestamp[4:6]}-{timestamp[6:8]} {time}".strip()
