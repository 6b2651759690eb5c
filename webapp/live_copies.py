"""What the library's system says of the copies that readers see."""

from collections.abc import Mapping
from typing import NamedTuple

from indexer.availability.matching import UNKNOWN, Standing, matched
from indexer.availability.reports import Report
from indexer.availability.system import Heard
from indexer.model.description import Description, Item, RecordKey
from indexer.query.catalog import Snapshot
from indexer.query.concealed import Concealed

Answers = Mapping[RecordKey, Heard]


class LiveCopy(NamedTuple):
    item: Item
    standing: Standing


class LiveRecord(NamedTuple):
    is_answered: bool
    listed: list[LiveCopy]
    """Each of the record's copies, whichever library has it."""
    further: list[LiveCopy]
    """Those that only the system has."""


def live_record(snapshot: Snapshot, record: Description, answers: Answers) -> LiveRecord:
    reports = answers.get(record.key)
    if reports is None:
        return LiveRecord(False, [LiveCopy(item, UNKNOWN) for item in record.items], [])
    found = matched(record, reports, snapshot.settings, Concealed(snapshot, record))
    return LiveRecord(
        True, list(map(LiveCopy, record.items, found.standings)), list(map(_copy, found.further))
    )


def _copy(report: Report) -> LiveCopy:
    library = next(iter(report.libraries), report.institution)
    item = Item(library, next(iter(report.locations), ""), report.shelfmark, report.volume)
    counts = report.counts if report.is_partly_there else None
    return LiveCopy(item, Standing(report.available, report.due, counts))
