"""MAB2 Bandformat: a leader and fields, with separators but no directory."""

import re
from collections.abc import Iterator
from itertools import pairwise

from indexer.errors import RecordError
from indexer.formats import charsets
from indexer.formats.charsets import MAB_ENCODINGS
from indexer.formats.chunk import Chunk, Fault, ForeignRecordError, Form
from indexer.formats.framing import PADDING
from indexer.formats.iso2709 import split
from indexer.formats.mab_fields import LEADER, mab_record, salvage_id, without_escapes
from indexer.formats.record import Record

# From the version in the leader to the first field's tag.
SIGNATURE = re.compile(rb"M2\.0[ -~]{14}[0-9A-Z]{3}")
_VERSION_AT = 6
_DIRECTORY = re.compile(rb"(?:\d{12}){2,}\x1e")
_NO_TAG = re.compile(r"\x1e(?![0-9A-Za-z]{3}|\Z)")


def parse(raw: bytes, chunk: Chunk) -> Iterator[Record | Fault]:
    # More than one leader means that a record has lost its end. "LOK 000" is BSZ's local one.
    starts = [
        start
        for match in SIGNATURE.finditer(raw)
        if (start := match.start() - _VERSION_AT) >= 0 and not raw.endswith(b"LOK 000 ", 0, start)
    ]
    if not starts:
        raise RecordError("the record does not begin with a MAB2 leader")
    if raw[: starts[0]].strip(PADDING + b"\xef\xbb\xbf"):
        yield Fault("the record does not begin with a MAB2 leader", raw=raw[: starts[0]])
    for start, end in pairwise(starts):
        yield Fault("the record breaks off where the next one begins", raw=raw[start:end])
    raw = raw[starts[-1] :].rstrip(b"\r\n\x00\x1a")
    if _DIRECTORY.match(raw, LEADER):
        raise ForeignRecordError("this is MAB2 with an ISO 2709 directory, which Bandformat lacks")
    text, clean = charsets.decode(raw[LEADER:], chunk, MAB_ENCODINGS)
    lines = [line for line in without_escapes(text).split("\x1e") if line]
    if _NO_TAG.search(text) and not all(line[:3].isalnum() for line in lines):
        yield Fault("a field of the record has no tag", raw=raw)
        return
    if not clean:
        yield charsets.UNDECODABLE
    yield mab_record(raw[:LEADER].decode("latin-1"), lines)


FORM = Form("band", split, parse, salvage_id, MAB_ENCODINGS)
