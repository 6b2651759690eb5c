"""What the Band and Diskette forms of MAB2 share."""

import re

from indexer.errors import RecordError
from indexer.formats.charsets.marc8 import resolve_references
from indexer.formats.charsets.mending import nfc
from indexer.formats.record import SUBFIELD, Field, Record

LEADER = 24
_LITERAL_SUBFIELD = re.compile(r"(?<!\$)\$\$(?=[0-9A-Za-z])")
_ID = re.compile(rb"(?:M2\.0.{14}|[\x1e\n])001 ([^\x1e\r\n]+)[\x1e\r\n]")


def without_escapes(text: str) -> str:
    """Aleph writes a subfield as "$$" and its code; the ZDB writes a dash as "&#x2013;"."""
    text = resolve_references(text)
    return _LITERAL_SUBFIELD.sub(SUBFIELD, text) if "$$" in text else text


def mab_record(leader: str, lines: list[str]) -> Record:
    if not lines:
        raise RecordError("the record has no fields")
    fields = [Field(line[:3], line[3:4] or " ", nfc(line[4:])) for line in lines]
    return Record("mab", leader, tuple(fields))


def made_up_leader(status: str, kind: str) -> str:
    return f"00000{status[:1] or 'n'}M2.01200024      {kind[:1] or 'h'}"


def salvage_id(raw: bytes) -> str | None:
    match = _ID.search(raw)
    return match[1].decode(errors="replace").strip() if match else None
