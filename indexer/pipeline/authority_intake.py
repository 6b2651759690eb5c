"""Puts the arriving authority records of one source into the store, one version of each."""

import re
from array import array
from operator import attrgetter

from indexer.errors import RecordError
from indexer.formats.record import Problem, Record
from indexer.mappings import authority as mapping
from indexer.mappings.outcomes import AUTHORITY_PREFIX
from indexer.mappings.system_keys import keys_in_oai_id
from indexer.pipeline.authority_changes import AuthorityChanges
from indexer.pipeline.authority_reading import AuthorityArrival, Keyed, keyed
from indexer.pipeline.context import RunContext
from indexer.pipeline.intake import is_older, why_held_off
from indexer.pipeline.reading import Arrival, ReadResult
from indexer.store.authorities import StoredAuthorities
from indexer.store.reader import StoredRecord
from indexer.store.record_ids import RecordIds
from indexer.store.schema import FIRST_AUTHORITY, Kind

_OF_AUTHORITIES = re.compile("[:/]auth(ority|orities)?[:/]", re.IGNORECASE)


class AuthorityIntake:
    """They all count as skipped, so whatever is wrong with one is a warning."""

    def __init__(
        self,
        context: RunContext,
        changes: AuthorityChanges,
        source: str,
        *,
        overwrites: bool,
        has_titles: bool,
    ) -> None:
        self._store, self._report = context.store, context.report
        self._changes, self._source = changes, source
        self._overwrites, self._has_titles = overwrites, has_titles
        self._stored, self._ids = StoredAuthorities(context.store), RecordIds(context.store, source)
        self._has_arrived = bytearray(self._stored.count_numbers())

    def take(self, result: ReadResult) -> ReadResult:
        """Returns what is left for the intake of titles."""
        report = self._report
        report.read += len(result.authorities)
        report.skipped += len(result.authorities)
        report.authorities += len(result.authorities)
        for problem in result.problems:
            if problem.scope == "record" and problem.id:
                for stored in self._with_number(problem.id).values():
                    self._has_arrived[stored.number - FIRST_AUTHORITY] = True
        headers = [each for each in result.arrivals if each.is_deletion and not each.states_id]
        self._has_titles |= len(headers) < len(result.arrivals)
        arrivals: list[Arrival | AuthorityArrival] = [*result.authorities, *headers]
        taken = set()
        for arrival in sorted(arrivals, key=attrgetter("position")) if headers else arrivals:
            if isinstance(arrival, AuthorityArrival):
                self._take(arrival)
            elif self._takes_header(arrival):
                taken.add(id(arrival))
        report.read += len(taken)
        report.deleted += len(taken)
        return result._replace(arrivals=[each for each in result.arrivals if id(each) not in taken])

    def missing(self) -> "array[int]":
        """The source's stored records that have not come."""
        live = self._stored.live(self._source)
        return array("i", (n for n in live if not self._has_arrived[n - FIRST_AUTHORITY]))

    def _take(self, arrival: AuthorityArrival) -> None:
        store, stored = self._store, self._earlier_version(arrival)
        if stored and stored.number < FIRST_AUTHORITY:
            self._warn(arrival, "left out: a title record of this source has the same id")
            return
        if stored:
            self._has_arrived[stored.number - FIRST_AUTHORITY] = True
            if stored.digest == arrival.digest:
                if store.mend(stored.number, self._source, arrival.packed):
                    self._warn(arrival, "its stored copy was damaged, and is mended now")
                return
            if not self._overwrites and is_older(arrival.changed, stored.changed):
                self._warn(arrival, why_held_off(arrival.changed, stored.changed))
                return
        self._keep(arrival, stored, arrival.keyed or keyed(self._unpacked(arrival)))

    def _keep(self, arrival: AuthorityArrival, stored: StoredRecord | None, now: Keyed) -> None:
        store, is_gone = self._store, now.kind == Kind.DELETED
        digest = 0 if is_gone else arrival.digest
        if stored is None:
            number = FIRST_AUTHORITY + len(self._has_arrived)
            self._has_arrived.append(True)
            store.add(self._source, arrival.id, now.kind, arrival.changed, digest, number)
        else:
            number = stored.number
            # An undated deletion still holds off the files that the record itself held off.
            changed = arrival.changed or (stored.changed if is_gone else "")
            store.update(number, now.kind, changed, digest)
        if is_gone:
            store.remove(number)
        else:
            store.set_contents([(number, arrival.packed)])
        if not is_gone or (stored and stored.digest):
            self._changes.note(number, self._source, stored, now)
        if arrival.oai_id and not _speaks_for_itself(arrival.oai_id, arrival.id):
            self._ids.add_names({number: [AUTHORITY_PREFIX + arrival.oai_id]})
        if now.fault:
            self._warn(arrival, f"no title can use this authority record: {now.fault}")

    def _earlier_version(self, arrival: AuthorityArrival) -> StoredRecord | None:
        """Two files may use one number, and an export may leave out whose number it is."""
        found = self._with_number(_number(arrival.id))
        if not found:
            return None
        is_qualified = " " in arrival.id
        if stored := found.get(arrival.id):
            if not is_qualified and self._is_another(arrival, stored):
                reason = (
                    "it takes the place of another authority record with the same 001. To keep"
                    " both, index each authority file with a --source of its own"
                )
                self._warn(arrival, reason)
            return stored
        fitting = [
            stored
            for stored_id, stored in found.items()
            if not (is_qualified and " " in stored_id) and not self._is_another(arrival, stored)
        ]
        fitting = [stored for stored in fitting if stored.digest] or fitting
        return fitting[0] if len(fitting) == 1 else None

    def _is_another(self, arrival: AuthorityArrival, stored: StoredRecord) -> bool:
        if stored.digest == arrival.digest or not (record := self._record(stored)):
            return False
        records = (record, self._unpacked(arrival))
        one, other = (mapping.describe(each, in_full=False) for each in records)
        if not (one and other and one.ids and other.ids):
            return False
        return one.name != other.name and set(one.ids).isdisjoint(other.ids)

    def _takes_header(self, arrival: Arrival) -> bool:
        """An OAI header that comes without its record does not say what kind that was."""
        header = self._unpacked(arrival)
        identifier = header.oai_id
        if (
            header.fields
            or header.xml
            or not identifier
            or self._is_of_a_title(identifier, arrival)
        ):
            return False
        says_so = bool(_OF_AUTHORITIES.search(identifier))
        numbers = self._ids.once_named(AUTHORITY_PREFIX + identifier)
        meant = [stored for stored in map(self._store.numbered, numbers) if stored.digest]
        is_ours = says_so or bool(numbers)
        for ending in () if numbers else keys_in_oai_id(identifier):
            for stored in self._with_number(ending).values():
                record = self._record(stored)
                harvested_as = record.oai_id if record else ""
                is_plausible = not harvested_as and (says_so or not self._has_titles)
                if stored.digest and (harvested_as == identifier or is_plausible):
                    meant.append(stored)
        for stored in meant:
            self._changes.remove(stored.number)
        self._report.not_found += is_ours and not meant
        return is_ours or bool(meant)

    def _is_of_a_title(self, identifier: str, header: Arrival) -> bool:
        """An earlier header that found nothing to delete has left a row, but shows no title."""
        numbers = self._ids.once_named(identifier)
        own = self._store.find(self._source, header.id) if numbers else None
        return bool(numbers) and not (own and own.kind == Kind.DELETED and numbers == [own.number])

    def _with_number(self, number: str) -> dict[str, StoredRecord]:
        found = self._stored.with_id(self._source, AUTHORITY_PREFIX + number.replace(" ", ""))
        return {record_id: stored for (_, record_id), stored in found.items()}

    def _record(self, stored: StoredRecord) -> Record | None:
        (key,) = self._store.keys([stored.number])
        try:
            return self._store.source_record(key)
        except RecordError:
            return None

    def _unpacked(self, arrival: Arrival | AuthorityArrival) -> Record:
        return self._store.unpacker(self._source).unpack(arrival.packed, arrival.digest)

    def _warn(self, arrival: AuthorityArrival, reason: str) -> None:
        problem = Problem(arrival.file, arrival.position, _number(arrival.id), reason, "warning")
        self._report.problems.append(problem)


def _speaks_for_itself(identifier: str, record_id: str) -> bool:
    is_named = _number(record_id) in keys_in_oai_id(identifier)
    return is_named and bool(_OF_AUTHORITIES.search(identifier))


def _number(record_id: str) -> str:
    return record_id.removeprefix(AUTHORITY_PREFIX).partition(" ")[0]
