"""Maps records in steps, so that one useless record costs no other."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from indexer import mappings
from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.mappings.ids import with_own_id
from indexer.mappings.outcomes import Deletion, Holdings, Identified, Outcome
from indexer.model.description import Description
from indexer.settings import SourceSettings
from indexer.store.schema import Kind

T = TypeVar("T")

_MAPPED_TOGETHER = 64
"""So many records pass through each step together: both its code and they fit the CPU's cache."""
FAULTS = (ValueError, LookupError, TypeError, AttributeError, RecursionError)


class MappingFault(RecordError):
    """The fault is Werkschau's, and not the record's."""


def in_steps(items: Iterable[T]) -> Iterator[list[T]]:
    remaining = iter(items)
    while some := list(islice(remaining, _MAPPED_TOGETHER)):
        yield some


def outcomes_of(
    records: Sequence[Identified], source: str, settings: SourceSettings
) -> Sequence[Outcome | RecordError]:
    outcomes: Sequence[Outcome | RecordError]
    try:
        outcomes = mappings.describe_all(records, source, settings)
    except (RecordError, *FAULTS):
        outcomes = [_outcome(record, source, settings, record_id) for record, record_id in records]
    if not settings.id_field:
        return outcomes
    return [
        outcome if isinstance(outcome, RecordError) else with_own_id(outcome, record)
        for outcome, (record, _) in zip(outcomes, records, strict=True)
    ]


def _outcome(
    record: Record, source: str, settings: SourceSettings, record_id: str
) -> Outcome | RecordError:
    try:
        return mappings.describe(record, source, settings, record_id)
    except RecordError as error:
        return error
    except FAULTS as error:
        # One odd record must not cost a library its nightly run.
        return MappingFault(f"a fault in Werkschau kept it from being mapped: {error!r}")


def kind_of(outcome: Outcome) -> Kind:
    if isinstance(outcome, Description):
        return Kind.TITLE
    if isinstance(outcome, Holdings):
        return Kind.HOLDINGS
    return Kind.MERGED if isinstance(outcome, Deletion) and outcome.successor else Kind.DELETED


def copies_of(outcome: Outcome) -> int:
    return len(outcome.items) if isinstance(outcome, Description | Holdings) else 0
