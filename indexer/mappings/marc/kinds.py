"""Tells titles, holdings, deletions and other MARC records apart, and maps each as what it is."""

from collections.abc import Sequence

from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.mappings.marc.codes import changed
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.inventory import items
from indexer.mappings.marc.layers import descriptions
from indexer.mappings.marc.links import online_access
from indexer.mappings.marc.public import public_record
from indexer.mappings.marc.title_record import UnreadTitle
from indexer.mappings.outcomes import Deletion, Holdings, Identified, Outcome, Skipped
from indexer.mappings.record_kinds import is_holdings
from indexer.settings import SourceSettings
from indexer.vocabulary import numbers
from indexer.vocabulary.text import clean

# By leader/06.
_OTHER_TYPES = {"z": "authority record", "w": "classification record", "q": "community information"}


def describe(record: Record, record_id: str, settings: SourceSettings) -> Outcome:
    return describe_all([(record, record_id)], settings)[0]


def describe_all(records: Sequence[Identified], settings: SourceSettings) -> list[Outcome]:
    sorted_out = [_sorted_out(record, record_id, settings) for record, record_id in records]
    titles = iter(descriptions([each for each in sorted_out if isinstance(each, UnreadTitle)]))
    return [next(titles) if isinstance(each, UnreadTitle) else each for each in sorted_out]


def _sorted_out(record: Record, record_id: str, settings: SourceSettings) -> Outcome | UnreadTitle:
    if other_type := _OTHER_TYPES.get(record.leader[6:7]):
        return Skipped(record_id, other_type)
    if not (public := public_record(record, settings)):
        return Deletion(record_id, changed=changed(SortedRecord(record.leader, record.fields)))
    fields, copies = SortedRecord(record.leader, public.fields), public.copies
    if is_holdings(record):
        library = next((copy.item.library for copy in copies), "") or settings.library
        online = online_access(fields, copies, library)
        return Holdings(record_id, _title_record(fields), items(copies), online, changed(fields))
    return UnreadTitle(record_id, fields, copies)


def _title_record(holdings: SortedRecord) -> tuple[str, ...]:
    number = clean(holdings.one("004").content)
    if not number:
        raise RecordError("it is a holdings record that names no title record in 004")
    organisation = clean(holdings.one("003").content)
    if organisation and not number.startswith("("):
        return number, numbers.target(organisation, number)
    return (numbers.parse_target(number),)
