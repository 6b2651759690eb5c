"""The numbers under which library systems keep their records, whatever the 001 says."""

import re

from indexer.formats.record import Field, Record
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.mappings.record_kinds import is_holdings
from indexer.vocabulary.text import clean

_TAGS = frozenset({"SYS", "907", "999"})
# The last character is a check digit, or an "a" that stands for any.
_SIERRA = re.compile(r"\.?(b\d{6,8})([\dxa])")
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)


def system_key(record: Record) -> str:
    """Aleph's SYS, Koha's 999 $c, FOLIO's 999 $i or Sierra's 907 $a.

    A record that has moved between systems may bear several. The last field is the latest's.
    """
    keyed = [field for field in record.fields if field.tag in _TAGS and _key(field)]
    if not keyed:
        return ""
    if is_holdings(record):
        # Aleph numbers holdings apart from titles. The other systems give them their title's key.
        return HOLDINGS_PREFIX + _key(keyed[-1]) if keyed[-1].tag == "SYS" else ""
    return _key(keyed[-1])


def bears_key(field: Field, code: str) -> bool:
    """Whether this subfield is a system's key."""
    return bool(code) and field.tag in _TAGS and _key(field) == field.first(code).strip() != ""


def spellings(key: str) -> list[str]:
    """Sierra's interfaces leave out the full stop, and some the check digit."""
    sierra = _SIERRA.fullmatch(key)
    return [sierra[1] + sierra[2], sierra[1]] if sierra else [key]


def keys_in_oai_id(identifier: str) -> list[str]:
    """What "oai:example.org:titles/7" may end in: "titles/7", and then "7"."""
    return [identifier[found.end() :] for found in re.finditer("[:/]", identifier)]


def _key(field: Field) -> str:
    if field.tag == "SYS":
        return clean(field.plain_text() or field.first("a"))
    if field.tag == "907":
        number = field.first("a").strip()
        return number if _SIERRA.fullmatch(number) else ""
    if field.indicators == "ff":
        instance = field.first("i").strip()
        return instance if _UUID.fullmatch(instance) else ""
    # Symphony's copies stand in 999 too, with a copy's number in $c and a date in $d.
    number = clean(field.first("c"))
    stands_alone = number.isdigit() and all(code in "cd" for code, _ in field.subfields())
    return number if stands_alone or field.first("c") == field.first("d") else ""
