"""The marks that hide a record or a field in any system's export. Profiles have the others."""

import re
from collections.abc import Iterable

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings.marc.systems import Reading, reading_of
from indexer.settings import SourceSettings

# Aleph and Alma announce a deletion so.
_DELETED = re.compile(rf"{SUBFIELD}a[ \t\n]*(?i:1|true|yes|y)[ \t\n]*(?:{SUBFIELD}|$)")
RECORD_TAGS = frozenset({"DEL"})
FIELD_TAGS = frozenset({"541", "561", "583", "856"})


def is_withdrawn(record: Record, fields: Iterable[Field], reading: Reading) -> bool:
    """Whether the record is deleted or suppressed, by its leader or one of these fields."""
    for field in fields:
        if field.tag in reading.record_tags and reading.hides_its_record(field, record):
            return True
        if field.tag == "DEL" and _DELETED.search(field.content):
            return True
    return record.leader[5:6] == "d"


def hides_its_copy(field: Field, settings: SourceSettings) -> bool:
    return reading_of(settings).hides_its_copy(field)


def is_private(field: Field) -> bool:
    """Notes on acquisition and action name donors and staff, so they must say they are public."""
    if field.tag == "856":
        # FOLIO's mark. No other system has a reason to write it.
        return SUBFIELD + "t" in field.content and "1" in map(str.strip, field.values("t"))
    privacy = field.indicators[:1]
    return privacy != "1" if field.tag in ("541", "583") else field.tag == "561" and privacy == "0"
