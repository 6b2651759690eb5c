"""Goes through a source's stored records before a run, when the store's notes on them are outdated.

That is so in a store of format 1, and after a change to `id_field`.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from indexer.errors import RecordError
from indexer.mappings.ids import makeshift_id, other_names, stated_id
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.mappings.record_kinds import is_deletion
from indexer.model.description import RecordKey
from indexer.pipeline.context import RunContext
from indexer.pipeline.mapping import copies_of, in_steps, outcomes_of
from indexer.pipeline.renaming import give_new_ids
from indexer.settings import SETTINGS_FILE, SourceSettings
from indexer.store.packing import Unpacker
from indexer.store.reader import PackedRecord
from indexer.store.record_ids import RecordIds
from indexer.store.sources import Sources

_BATCH = 1000


class SurveyTask(NamedTuple):
    records: list[PackedRecord]
    dictionary: bytes
    settings: SourceSettings
    last_id_field: str | None
    """None in a store of format 1, which has not counted copies either."""


class Finding(NamedTuple):
    number: int
    id: str
    """By today's `id_field`; "" for a deletion that does not state it."""
    names: tuple[str, ...]
    copies: int
    states_id: bool = False


def survey(context: RunContext, *, rules_changed: bool) -> set[RecordKey]:
    """Returns the ids that have passed from one record to another."""
    sources = Sources(context.store)
    last_id_fields = sources.id_fields()
    passed_on: set[RecordKey] = set()
    for source in sources.names():
        settings, last = context.settings.source(source), last_id_fields.get(source)
        if last == settings.id_field:
            continue
        if rules_changed:
            # The old rules are not known, and the guards must not take the new ones for them.
            settings = replace(settings, suppress_fields=(), suppress_locations=())
        new_ids = _take_notes(context, source, settings, last)
        if settings.id_field != (last or ""):
            passed_on |= give_new_ids(context, source, new_ids)
        sources.set_id_field(source, settings.id_field)
    return passed_on


def _take_notes(
    context: RunContext, source: str, settings: SourceSettings, last_id_field: str | None
) -> dict[int, str]:
    store, ids = context.store, RecordIds(context.store, source)
    numbers = list(store.live_numbers(source))

    def tasks() -> Iterator[SurveyTask]:
        records = store.packed_records(numbers)
        while batch := list(islice(records, _BATCH)):
            yield SurveyTask(batch, store.dictionary(source), settings, last_id_field)

    new_ids, is_stated = {}, False
    context.progress.begin("Checking ids", len(numbers))
    for findings in context.workers.map(survey_records, tasks(), len(numbers)):
        for finding in findings:
            new_ids[finding.number] = finding.id
            is_stated |= finding.states_id and not finding.id.startswith(HOLDINGS_PREFIX)
        ids.add_names({finding.number: finding.names for finding in findings})
        if last_id_field is None:
            Sources(store).set_copies((each.number, each.copies) for each in findings)
        context.progress.advance(len(findings))
    if settings.id_field and new_ids and not is_stated:
        reason = f'sources.{source}.id_field: no stored title has "{settings.id_field}"'
        context.report.warn(SETTINGS_FILE, reason)
    return new_ids


def survey_records(task: SurveyTask) -> list[Finding]:
    unpacker, id_field = Unpacker(task.dictionary), task.settings.id_field
    findings = []
    for some in in_steps(task.records):
        readable, records = [], []
        for stored in some:
            try:
                records.append((unpacker.unpack(stored.packed, stored.digest), stored.id))
                readable.append(stored)
            except RecordError:
                # The run reports it when it maps it, unless an export mends it first.
                findings.append(Finding(stored.number, stored.id, (), 0))
        copies = [0] * len(records)
        if task.last_id_field is None:
            outcomes = outcomes_of(records, some[0].source, task.settings)
            copies = [0 if isinstance(each, RecordError) else copies_of(each) for each in outcomes]
        for stored, (record, _), count in zip(readable, records, copies, strict=True):
            new_id = stated = stated_id(record, id_field)
            if not new_id and not is_deletion(record):
                new_id = makeshift_id(record, id_field) if task.last_id_field else stored.id
            findings.append(
                Finding(stored.number, new_id, other_names(record, id_field), count, bool(stated))
            )
    return findings
