"""From the tagged record of any format to the FRBR description."""

from collections.abc import Sequence
from itertools import groupby

from msgspec.structs import replace

from indexer.formats.record import Format, Record
from indexer.mappings import local_rules
from indexer.mappings.filing_marks import without_filing_marks
from indexer.mappings.ids import identify
from indexer.mappings.local_fields import with_local_fields
from indexer.mappings.outcomes import (
    Deletion,
    Holdings,
    Identified,
    Outcome,
    Skipped,
    SourceLine,
)
from indexer.mappings.packages import mapping_of
from indexer.mappings.translations import with_translation
from indexer.mappings.volumes import in_volume_order
from indexer.model.description import Description
from indexer.model.works import as_shelved
from indexer.settings import SourceSettings

_NO_SETTINGS = SourceSettings()


def describe(
    record: Record,
    source: str = "main",
    settings: SourceSettings = _NO_SETTINGS,
    record_id: str = "",
) -> Outcome:
    """Map a record and apply the library's own rules. Raises RecordError for a useless one."""
    return describe_all([(record, record_id or identify(record))], source, settings)[0]


def describe_all(
    records: Sequence[Identified], source: str, settings: SourceSettings
) -> list[Outcome]:
    """As `describe`. One useless record among them is enough for a RecordError."""
    outcomes: list[Outcome] = []
    for record_format, alike in groupby(records, _format_to_map):
        outcomes += _mapped(record_format, list(alike), settings)
    return [
        _with_local_rules(outcome, record, record_id, source, settings)
        for outcome, (record, record_id) in zip(outcomes, records, strict=True)
    ]


def _format_to_map(identified: Identified) -> Format | None:
    """None for a deleted header that came without its record."""
    record = identified[0]
    return None if record.oai_deleted and not record.fields and not record.xml else record.format


def _mapped(
    record_format: Format | None, records: list[Identified], settings: SourceSettings
) -> list[Outcome]:
    if record_format is None:
        return [Deletion()] * len(records)
    mapping = mapping_of(record_format)
    if hasattr(mapping, "describe_all"):
        return list(mapping.describe_all(records, settings))
    return [mapping.describe(record, record_id, settings) for record, record_id in records]


def _with_local_rules(
    outcome: Outcome, record: Record, record_id: str, source: str, settings: SourceSettings
) -> Outcome:
    if isinstance(outcome, Deletion | Skipped):
        return outcome
    if record.oai_deleted:
        changed = outcome.changed if isinstance(outcome, Holdings) else outcome.record.changed
        return Deletion(record_id, changed=changed)
    outcome = with_local_fields(outcome, record, settings)
    items = in_volume_order(local_rules.with_library(outcome.items, settings))
    if isinstance(outcome, Holdings):
        return replace(outcome, items=items)
    outcome = with_translation(outcome)
    layer = replace(outcome.record, source=source)
    book = without_filing_marks(outcome.manifestation)
    if book.original_script_title and book.title and not any(map(str.isalnum, book.title.text)):
        # A sign only holds the place of a romanised title.
        book = replace(book, title=book.original_script_title, original_script_title=None)
    return Description(layer, outcome.work, outcome.expression, book, items)


def source_view(
    record: Record, settings: SourceSettings = _NO_SETTINGS, indexed: Description | None = None
) -> list[SourceLine]:
    """The public part of a record, as its format writes it.

    `indexed` is what other settings made of it. The view is empty if it would show more copies.
    """
    if indexed and _uncovers(describe(record, settings=settings), indexed):
        return []
    return mapping_of(record.format).source_view(record, settings)


def _uncovers(outcome: Outcome, indexed: Description) -> bool:
    if not isinstance(outcome, Description):
        return False
    # The library may come from the settings.
    now, before = (
        {replace(as_shelved(item), library="") for item in each.items}
        | {link.url for link in each.manifestation.links}
        for each in (outcome, indexed)
    )
    return not now <= before
