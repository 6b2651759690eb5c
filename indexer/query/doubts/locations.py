"""Entries of `suppress_locations` that hide nothing.

Hidden copies leave no trace in the index, so the stored records are searched for the entry's
words. Whether it hides a copy of such a record is then left to the mapping.
"""

import html
import re
from collections import Counter
from collections.abc import Iterator

from msgspec.structs import replace

from indexer import mappings
from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.model.description import Item
from indexer.query.doubts.records import SourceRecords
from indexer.settings import SourceSettings
from indexer.settings.doubts import Doubt, entry_name, quoted, suggestion
from indexer.store.packing import serialise

_BETWEEN_VALUES = re.compile("\x1f.")
_BETWEEN_XML_VALUES = re.compile('[<>"]')
_TRIES_OF_A_WORDING = 25
_TRIES = 300


def unknown_locations(records: SourceRecords, settings: SourceSettings) -> Iterator[Doubt]:
    if not (settings.suppress_locations and records.can_be_searched):
        return
    plain = replace(settings, suppress_locations=(), suppress_fields=())
    sought = [_Location(name, plain) for name in dict.fromkeys(settings.suppress_locations)]
    clues = [each.clue for each in sought]
    for record in records.holding(clues):
        stored = serialise(record).lower()
        sought = [each for each in sought if not (each.clue in stored and each.may_hide(record))]
        clues[:] = [each.clue for each in sought]
        if not sought:
            return
    listed = {name.casefold() for name in settings.suppress_locations}
    copies = (item for record in records.sample() for item in _copies(record, plain))
    seen = {place for item in copies for place in (item.location, item.library) if place}
    others = [location for location in seen if location.casefold() not in listed]
    for location in sought:
        yield Doubt(
            entry_name("sources", records.source, "suppress_locations"),
            f"{quoted(location.name)} hides nothing, as no copy has that location or library."
            + suggestion(location.name, others),
        )


class _Location:
    def __init__(self, name: str, plain: SourceSettings) -> None:
        self.name = name
        self.clue = max(re.findall(rb"[a-z0-9]+", name.encode().lower()), key=len, default=b"")
        """What the bytes of a record with this location must hold."""
        self._words = set(re.findall(r"\w+", name.casefold()))
        self._without = plain
        self._with = replace(plain, suppress_locations=(name,))
        self._tried: Counter[frozenset[str]] = Counter()
        self._tries = 0

    def may_hide(self, record: Record) -> bool:
        """Mapping is slow, so a word that is common elsewhere gets the benefit of the doubt."""
        wording = self._wording(record)
        if wording is None or self._tried[wording] >= _TRIES_OF_A_WORDING:
            return False
        self._tried[wording] += 1
        self._tries += 1
        return self._tries > _TRIES or _copies(record, self._with) != _copies(record, self._without)

    def _wording(self, record: Record) -> frozenset[str] | None:
        """The values that have the location's words, if the record has them all."""
        missing, wording = set(self._words), set()
        for place, value in _values(record):
            if words := self._words.intersection(re.findall(r"\w+", value.casefold())):
                missing -= words
                wording.add(place + value)
        return None if missing else frozenset(wording)


def _values(record: Record) -> list[tuple[str, str]]:
    if record.xml:
        return [("", html.unescape(text)) for text in _BETWEEN_XML_VALUES.split(record.xml)]
    return [(f.tag, value) for f in record.fields for value in _BETWEEN_VALUES.split(f.content)]


def _copies(record: Record, settings: SourceSettings) -> tuple[Item, ...]:
    try:
        return getattr(mappings.describe(record, settings=settings), "items", ())
    except RecordError:
        return ()
