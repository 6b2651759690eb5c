"""Entries of [[fields]] for which no record has a value."""

import re
from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from indexer.mappings.local_fields import read_local_fields
from indexer.query.doubts.records import SourceRecords
from indexer.settings import FieldSettings, Settings
from indexer.settings.doubts import Doubt, quoted, suggestion


def unused_fields(settings: Settings, sources: Mapping[str, SourceRecords]) -> Iterator[Doubt]:
    for field in settings.fields:
        entry = f"[[fields]] with name = {quoted(field.name)}"
        for source in field.sources:
            if source not in sources:
                reason = f"nothing has been indexed as source {quoted(source)} yet."
                yield Doubt(entry, reason + suggestion(source, sources))
        read = [records for name, records in sources.items() if field.applies_to(name)]
        if not (field.show or field.search or field.facet):
            yield Doubt(entry, "`show`, `search` and `facet` are all false, so it has no effect.")
        elif read and not any(_may_have(records, field, settings) for records in read):
            places = " or ".join(map(quoted, field.entries))
            yield Doubt(entry, f"no record has a value in {places}, so readers never see it.")


def _may_have(records: SourceRecords, field: FieldSettings, settings: Settings) -> bool:
    if not records.can_be_searched:
        return not records.is_empty
    alone = replace(settings, fields=(field,)).source(records.source)
    return any(read_local_fields(record, alone) for record in records.holding(_clues(field)))


def _clues(field: FieldSettings) -> list[bytes]:
    """What the bytes of a record with a value must hold. Any sheet may have a column."""
    clues = ["sheet"]
    for place in field.places:
        if place.tagged:
            clues.append(place.tagged.tag)
        elif place.path:
            clues.append(re.sub(r"\[.*?\]", "", place.path).rpartition("/")[2])
    return [clue.lower().encode() for clue in clues]
