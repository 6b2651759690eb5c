"""Finds the stored record that an arriving one means, by its id or by its other names."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.linking import Member
from indexer.mappings.ids import OWN_ID, SYSTEM_KEY, other_names, stated_id
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.mappings.system_keys import keys_in_oai_id, spellings, system_key
from indexer.model.description import RecordKey
from indexer.pipeline.reading import Arrival
from indexer.pipeline.versions import Difference, Version, difference, have_other_keys
from indexer.settings import SourceSettings
from indexer.store.reader import StoredRecord, StoreReader
from indexer.store.record_ids import RecordIds
from indexer.store.schema import FIRST_AUTHORITY, Kind


class Match(NamedTuple):
    id: str
    stored: StoredRecord
    record: Record | None
    """None if its content is gone or damaged."""


class AmbiguousError(RecordError):
    """A deletion's name is that of several books."""


class Matcher:
    """For the records of one source."""

    def __init__(self, store: StoreReader, source: str, settings: SourceSettings) -> None:
        self._store = store
        self._source = source
        self._settings = settings
        self.ids = RecordIds(store, source)

    def named_by_rejected(self, record_id: str) -> list[int]:
        """A damaged record says neither whether it is holdings, nor which of its ids this is."""
        ids = (record_id, HOLDINGS_PREFIX + record_id)
        numbers = self._store.numbers(RecordKey(self._source, each) for each in ids)
        names = (SYSTEM_KEY + record_id, OWN_ID + record_id)
        return numbers + [number for name in names for number in self.ids.once_named(name)]

    def strangers(self, arrivals: list[Arrival]) -> set[str]:
        """The ids of the mapped ones that share no id or name with a stored record or another."""
        mapped = [each for each in arrivals if each.member >= 0 and each.states_id]
        ids = Counter([each.id for each in arrivals])
        ids.update(self._store.find_all(self._source, [each.id for each in mapped]).keys())
        names = Counter([name for each in arrivals for name in each.names])
        names.update(self.ids.borne(list(names)))
        shared = {name for name, count in names.items() if count > 1}
        return {each.id for each in mapped if ids[each.id] == 1 and shared.isdisjoint(each.names)}

    def earlier_version(
        self, arrival: Arrival, stands_beside: Callable[[StoredRecord], bool]
    ) -> tuple[StoredRecord | None, str]:
        """With the id that it has in the store, which is another if a system key has found it.

        `stands_beside` says whether a stored record is of the same state of the library's data.
        """
        stored = self._store.find(self._source, arrival.id)
        if not arrival.names or (stored and arrival.states_id):
            return stored, arrival.id
        for name in arrival.names:
            for match in reversed(self._bearing(name)):
                is_rival = self._states_id(match) and stands_beside(match.stored)
                if not is_rival and self._is_earlier_version(match, arrival, name):
                    return match.stored, match.id
        return stored, arrival.id

    def deleted_by(self, arrival: Arrival) -> list[StoredRecord]:
        """The records that a deletion or a suppressed record means. Raises AmbiguousError."""
        sent = self.unpacked(arrival)
        by_id = self._with_id(arrival.id)
        if by_id and arrival.states_id and not _is_another(by_id, sent):
            return [by_id.stored]
        for name, matches in self._by_other_names(arrival, sent):
            matches = [match for match in matches if not _is_another(match, sent)]
            if live := [match for match in matches if match.stored.kind != Kind.DELETED]:
                # All that were harvested under one identifier go with it.
                if name != sent.oai_id:
                    self._check_one_book(live)
                return [match.stored for match in live]
            if matches:
                return [matches[-1].stored]
        if by_id and not (self._states_id(by_id) or _is_another(by_id, sent)):
            return [by_id.stored]
        return []

    def unpacked(self, arrival: Arrival) -> Record:
        return self._store.unpacker(self._source).unpack(arrival.packed, arrival.digest)

    def stored_record(self, record_id: str) -> Record | None:
        try:
            return self._store.source_record(RecordKey(self._source, record_id))
        except RecordError:
            return None

    def version(self, record: Record, mapped: Member | None = None) -> Version:
        """`mapped` is what a worker has already made of the record."""
        if mapped:
            return Version(record, mapped.description or mapped.holdings)
        return Version.of(record, self._source, self._settings)

    def _is_earlier_version(self, match: Match, arrival: Arrival, name: str) -> bool:
        if match.record is None:
            return not arrival.states_id
        sent = self.unpacked(arrival)
        if have_other_keys(match.record, sent):
            return False
        stated_ids = arrival.states_id + self._states_id(match)
        if not (stated_ids or name.startswith(OWN_ID)):
            return True
        # Several books may share a 001, and a record with an id is not lightly overwritten.
        found = difference(self.version(match.record), self.version(sent))
        if stated_ids == 2:
            # An overlay from a union catalogue brings a new 001, and leaves the system key.
            return name.startswith(SYSTEM_KEY) and found == Difference.NONE
        return found < Difference.PLAIN

    def _by_other_names(self, arrival: Arrival, sent: Record) -> Iterator[tuple[str, list[Match]]]:
        for name in arrival.names:
            matches = self._bearing(name)
            if arrival.states_id and not (arrival.is_deletion or name.startswith(SYSTEM_KEY)):
                # A suppressed record is a whole one, and hides no namesake with another id.
                matches = [match for match in matches if not self._states_id(match)]
            yield name, matches
        if arrival.states_id or not sent.oai_id:
            return
        # A dump knows no OAI identifiers, but most end in a system key or the record's own id.
        for ending in keys_in_oai_id(sent.oai_id):
            keys = [ending, *spellings(ending)[:1], f"b{ending}"]
            for name in (*(SYSTEM_KEY + key for key in keys), OWN_ID + ending):
                yield name, [m for m in self._bearing(name) if _may_end_so(m, name)]
            if (match := self._with_id(ending)) and match.record and _may_end_so(match, ending):
                yield ending, [match]

    def _bearing(self, name: str) -> list[Match]:
        matches = []
        for number in self.ids.once_named(name):
            (key,) = self._store.keys([number])
            match = Match(key.id, self._store.numbered(number), self.stored_record(key.id))
            is_gone = match.stored.kind == Kind.DELETED
            if is_gone or not match.record or name in self._names_of(match.record):
                matches.append(match)
        return matches

    def _names_of(self, record: Record) -> tuple[str, ...]:
        return other_names(record, self._settings.id_field)

    def _with_id(self, record_id: str) -> Match | None:
        stored = self._store.find(self._source, record_id)
        if not stored or stored.number >= FIRST_AUTHORITY:
            return None
        return Match(record_id, stored, self.stored_record(record_id))

    def _states_id(self, match: Match) -> bool:
        record = match.record
        if record is None or not (record.fields or record.xml):
            return False
        return bool(stated_id(record, self._settings.id_field))

    def _check_one_book(self, matches: list[Match]) -> None:
        first, *others = matches
        for other in others:
            if not (first.record and other.record) or (
                have_other_keys(first.record, other.record)
                or difference(self.version(first.record), self.version(other.record))
            ):
                raise AmbiguousError(
                    f"the deletion could mean record {first.id} or record {other.id}, so both"
                    " stay; remove the right one with `werkschau delete`"
                )


def _is_another(match: Match, sent: Record) -> bool:
    return match.record is not None and have_other_keys(match.record, sent)


def _may_end_so(match: Match, name: str) -> bool:
    """False if a deletion that meant this record would have named it otherwise."""
    record = match.record
    if record is None or record.oai_deleted:
        return True
    return not record.oai_id and (name.startswith(SYSTEM_KEY) or not system_key(record))
