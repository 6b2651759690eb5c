"""Finds what should be mended in the library's own system. Each check is listed once, here."""

from collections.abc import Iterator
from itertools import groupby

from indexer.mappings.codings import codings
from indexer.model.description import Description
from indexer.query.checks.authority_ids import TWO_AUTHORITY_IDS
from indexer.query.checks.characters import DAMAGED_CHARACTERS
from indexer.query.checks.check import Catalogue, Check, Examined, Fault
from indexer.query.checks.contradictions import CONTRADICTORY_LANGUAGES, CONTRADICTORY_YEARS
from indexer.query.checks.duplicates import DUPLICATE_RECORD
from indexer.query.checks.isbns import BAD_ISBN
from indexer.query.checks.links import OPEN_HOST_LINK, OPEN_SET_LINK
from indexer.query.snapshot import Snapshot

__all__ = ["CHECKS", "Check", "Fault", "faults"]

CHECKS = {
    check.name: check
    for check in (
        OPEN_SET_LINK,
        OPEN_HOST_LINK,
        BAD_ISBN,
        CONTRADICTORY_LANGUAGES,
        CONTRADICTORY_YEARS,
        DAMAGED_CHARACTERS,
        DUPLICATE_RECORD,
        TWO_AUTHORITY_IDS,
    )
}


def faults(snapshot: Snapshot, source: str | None = None) -> list[Fault]:
    """In the order of the checks, and then of the records."""
    found = {
        Fault(check.name, examined.description.key, examined.description.title, finding)
        for examined in _examined(snapshot, source)
        for check in CHECKS.values()
        for finding in check.find(examined)
    }
    places = {name: place for place, name in enumerate(CHECKS)}
    return sorted(found, key=lambda fault: (places[fault.check], fault.record, fault.finding))


def _examined(snapshot: Snapshot, source: str | None) -> Iterator[Examined]:
    catalogue = Catalogue(snapshot)
    for _, editions in groupby(snapshot.all_editions(), lambda edition: edition.work_id):
        work: dict[object, list[Description]] = {}
        records = (r for e in editions for r in e.records if source in (None, r.record.source))
        for description in sorted(records, key=lambda description: description.key):
            if record := snapshot.source_record(description.key):
                yield Examined(description, record, codings(record), work, catalogue)
