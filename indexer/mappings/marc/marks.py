"""The marks by which library systems and MARC itself hide a record, a copy or a field."""

import re

from indexer.formats.record import SUBFIELD, Field, Record


class Mark:
    """A subfield with one of some values, in any case, in a field with these indicators."""

    def __init__(self, code: str, values: str, indicators: str = "") -> None:
        self.pattern = re.compile(rf"{SUBFIELD}{code}[ \t\n]*(?i:{values})[ \t\n]*(?:{SUBFIELD}|$)")
        self.indicators = indicators

    def is_in(self, field: Field) -> bool:
        found = self.pattern.search(field.content)
        return found is not None and field.indicators.startswith(self.indicators)


_YES = "1|true|yes|y"
_SIERRA_SUPPRESSED = "n"
_NOT_AVAILABLE = "not available"

_OF_RECORDS = {
    "MNG": Mark("e", _YES),  # Alma: suppressed from publishing
    "DEL": Mark("a", _YES),  # Aleph and Alma: deleted
    "STA": Mark("a", "suppressed|deleted"),  # Aleph
    "942": Mark("n", _YES),  # Koha: suppressed in the OPAC
    "998": Mark("e", _SIERRA_SUPPRESSED + "|d"),  # Sierra: BCODE3, suppressed or to be deleted
    "999": Mark("t", _YES, "ff"),  # FOLIO: suppressed from discovery
}
_OF_COPIES = {
    "852": Mark("x", "hidden"),  # Evergreen: not visible in the OPAC
    "945": Mark("o", _SIERRA_SUPPRESSED),  # Sierra: ICODE2
    "949": Mark("o", _SIERRA_SUPPRESSED),
    "952": Mark("t", _YES, "ff"),  # FOLIO
    "HOL": Mark("g", _YES),  # Alma
}
_OF_LINKS = {
    "856": Mark("t", "1"),  # FOLIO
    "POR": Mark("b", _NOT_AVAILABLE),  # Alma: a portfolio that is switched off
    "AVE": Mark("e", _NOT_AVAILABLE),
}
RECORD_TAGS = frozenset(_OF_RECORDS)
FIELD_TAGS = frozenset({*_OF_LINKS, "541", "561", "583"})


def is_withdrawn(record: Record, fields: list[Field]) -> bool:
    """Whether the record is deleted or suppressed, by its leader or one of these fields."""
    for field in fields:
        mark = _OF_RECORDS.get(field.tag)
        # Other systems keep other things in 998.
        if mark and mark.is_in(field) and (field.tag != "998" or _is_from_sierra(record)):
            return True
    return record.leader[5:6] == "d"


def _is_from_sierra(record: Record) -> bool:
    return any(field.tag == "907" and field.first("a").startswith(".b") for field in record.fields)


def hides_its_copy(field: Field) -> bool:
    return field.tag in _OF_COPIES and _OF_COPIES[field.tag].is_in(field)


def is_private(field: Field) -> bool:
    """Notes on acquisition and action name donors and staff, so they must say they are public."""
    if field.tag in _OF_LINKS:
        return _OF_LINKS[field.tag].is_in(field)
    privacy = field.indicators[:1]
    return privacy != "1" if field.tag in ("541", "583") else field.tag == "561" and privacy == "0"
