"""From a chunk to its records. This needs nothing but the chunk, so any process can do it."""

from collections.abc import Iterator

from indexer.errors import RecordError
from indexer.formats.chunk import Chunk, Fault, ForeignRecordError, Form
from indexer.formats.forms import FORMS
from indexer.formats.record import Located, Problem


def parse(chunk: Chunk) -> Iterator[Located | Problem]:
    form, file = FORMS[chunk.form], chunk.file
    for position, raw in enumerate(chunk.records, chunk.position):
        try:
            for item in form.parse(raw, chunk):
                if isinstance(item, Fault):
                    yield problem(item, form, file, position, raw)
                else:
                    yield Located(item, file, position)
        except RecordError as error:
            is_first = chunk.whole_file and position == chunk.position
            if is_first and (reason := foreign_format(chunk)):
                yield Problem(file, None, None, reason, "file")
                return
            yield problem(Fault(str(error)), form, file, position, raw)


def foreign_format(chunk: Chunk) -> str | None:
    """What the chunk holds, if all its records are in a format that is not read."""
    reason = None
    for raw in chunk.records:
        try:
            list(FORMS[chunk.form].parse(raw, chunk))
        except ForeignRecordError as error:
            reason = reason or str(error)
        except RecordError:
            continue
        else:
            return None
    return reason


def problem(fault: Fault, form: Form, file: str, position: int | None, raw: bytes = b"") -> Problem:
    raw = fault.raw or raw
    return Problem(file, position, form.salvage_id(raw) if raw else None, fault.reason, fault.scope)
