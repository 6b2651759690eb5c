"""OAI-PMH and SRU records that hold several records, as saved harvests often do."""

import re
from typing import NamedTuple

from indexer.errors import RecordError
from indexer.formats.chunk import Fault
from indexer.formats.xml_parsing import parse_fragment

RECORD_START = re.compile(rb"<((?:[\w.-]{1,40}:)?(?:record|datensatz|mods|mets))[\s>/]")

_PREFIX = rb"(?:[\w.-]{1,40}+:)?"
_FIRST_CHILD = rb"<[^<>]*+>\s*+<" + _PREFIX
MARC_START = re.compile(_FIRST_CHILD + rb"(?:leader|controlfield|datafield)")
START = re.compile(rb"(?=<%srecord)%s(?:header|record[A-Z]\w++)[\s>/]" % (_PREFIX, _FIRST_CHILD))
PAYLOAD_START = re.compile(
    rb"<(%s(?:metadata|recordData))(?:\s[^<>]*+)?(?<!/)>(?:\s|<!--[^>]*+>|<\?[^>]*+>)*+"
    rb"(?:<(%s(?:collection|modsCollection|datei|records))(?:\s[^<>]*+)?(?<!/)>"
    rb"(?:\s|<!--[^>]*+>)*+)?(?=%s)" % (_PREFIX, _PREFIX, RECORD_START.pattern)
)
"""Its groups name the payload, the collection inside it if there is one, and the first record."""
PAYLOAD_END = rb"</%s(?:metadata|recordData)\s*>" % _PREFIX
# A field shows that another record follows, even if its start tag is damaged.
AFTER_FIRST = re.compile(
    rb"%s|<%s(?:leader|datafield|feld|titleInfo)[\s>]|%s"
    % (RECORD_START.pattern, _PREFIX, PAYLOAD_END)
)
_START_TAG = re.compile(rb"\s*+<\w")

DAMAGED = Fault("the OAI-PMH or SRU element around several records is damaged", "warning")


class Wrapper(NamedTuple):
    """What makes each of its records a whole one, with the header and the namespaces."""

    name: bytes
    opening: bytes
    closing: bytes


def has_more(data: bytes, first_end: int, following: re.Match[bytes] | None) -> bool:
    if following is None:
        return bool(_START_TAG.match(data, first_end))
    return not (following[0].startswith(b"</") or START.match(data, following.start()))


def wrapper(start: re.Match[bytes], payload: re.Match[bytes]) -> Wrapper:
    """Damage in it must not spoil each record, unless they might be deletions."""
    opening = start.string[start.start() : payload.end()]
    closing = b"".join(b"</%s>" % name for name in (payload[2], payload[1], start[1]) if name)
    try:
        parse_fragment((opening + closing).decode("latin-1").encode(), b"")
    except RecordError:
        if b"deleted" not in opening:
            return Wrapper(start[1], b"", b"")
    return Wrapper(start[1], opening, closing)
