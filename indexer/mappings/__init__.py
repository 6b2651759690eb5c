"""From the tagged record of any format to the FRBR description."""

from functools import cache
from hashlib import blake2b
from importlib import import_module
from typing import cast

import msgspec
from msgspec.structs import replace

from indexer.description import Description
from indexer.formats.record import Format, Record
from indexer.mappings import local_rules
from indexer.mappings.outcomes import Deletion, Holdings, Mapping, Outcome, SourceLine
from indexer.settings import SourceSettings

_NO_SETTINGS = SourceSettings()


@cache
def _mapping(record_format: Format) -> Mapping:
    # Imported on first use: a worker that reads MARC has no use for the other code lists.
    return cast(Mapping, import_module(f"{__name__}.{record_format}"))


def identify(record: Record) -> str:
    """The record's own id, or else one that is the same whenever the record is."""
    if own := _mapping(record.format).identify(record):
        return own
    basis = record.oai_id or (record.fields, record.xml)
    return "x" + blake2b(msgspec.msgpack.encode(basis), digest_size=8).hexdigest()


def describe(
    record: Record,
    source: str = "main",
    settings: SourceSettings = _NO_SETTINGS,
    record_id: str = "",
) -> Outcome:
    """Map a record and apply the library's own rules. Raises RecordError for a useless one."""
    record_id = record_id or identify(record)
    harvested_as = (record.oai_id,) if record.oai_id else ()
    if record.oai_deleted and not record.fields and not record.xml:
        return Deletion(system_ids=harvested_as)
    outcome = _mapping(record.format).describe(record, record_id, settings)
    if isinstance(outcome, Deletion):
        return replace(outcome, system_ids=outcome.system_ids + harvested_as)
    if not isinstance(outcome, Description | Holdings):
        return outcome
    if record.oai_deleted or local_rules.is_suppressed(record, settings):
        changed = outcome.changed if isinstance(outcome, Holdings) else outcome.record.changed
        return Deletion(record_id, harvested_as, changed=changed)
    items = local_rules.local_items(outcome.items, record, settings)
    if isinstance(outcome, Holdings):
        return replace(outcome, items=items)
    layer = replace(
        outcome.record, source=source, system_ids=outcome.record.system_ids + harvested_as
    )
    return Description(layer, outcome.work, outcome.expression, outcome.manifestation, items)


def source_view(record: Record, settings: SourceSettings = _NO_SETTINGS) -> list[SourceLine]:
    """The record as its format writes it, less all that is not known to be public."""
    return _mapping(record.format).source_view(
        local_rules.without_copy_fields(record, settings), settings
    )
