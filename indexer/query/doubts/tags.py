"""Rules that name a field or subfield which the records of their source cannot have."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from indexer.formats.record import Format, Record
from indexer.formats.tags import why_impossible
from indexer.query.doubts.records import SourceRecords
from indexer.settings import CopyField, SourceSettings
from indexer.settings.doubts import Doubt, entry_name, quoted


def impossible_fields(records: SourceRecords, settings: SourceSettings) -> Iterator[Doubt]:
    for match in settings.suppress_fields:
        if reason := _why_none_can_match(records, match.tag, [match.subfield]):
            yield Doubt(
                entry_name("sources", records.source, "suppress_fields"),
                f"the entry with tag = {quoted(match.tag)} hides no record, because {reason}.",
            )
    for rule in settings.copy_fields:
        entry = entry_name("sources", records.source, "copy_fields")
        subject = f"the entry with tag = {quoted(rule.tag)}"
        if reason := _why_none_can_match(records, rule.tag, _codes(rule)):
            yield Doubt(entry, f"{subject} cannot be read as written, because {reason}.")
        # Unlike a mark that hides records, a field for copies is of no use unless it occurs.
        elif records.can_be_searched and not _occurs(records, rule.tag):
            yield Doubt(entry, f"{subject} gives no copies, because no record has that field.")


def _occurs(records: SourceRecords, tag: str) -> bool:
    clue = re.split(r"\W", tag)[0].lower().encode()
    return any(_has(record, tag, []) for record in records.holding([clue]))


def _codes(rule: CopyField) -> list[str]:
    return [getattr(rule, part) for part in rule.__struct_fields__ if part != "tag"]


def _why_none_can_match(records: SourceRecords, tag: str, codes: list[str]) -> str:
    codes = list(filter(None, codes))
    reasons: dict[Format, str] = {}
    # The first record nearly always settles it.
    for record in chain(islice(records.all(), 1), _evidence(records)):
        if record.format not in reasons:
            reasons[record.format] = why_impossible(record.format, tag, codes)
        # Some systems go beyond their format, as Libero does with tags of four digits.
        if not reasons[record.format] or _has(record, tag, codes):
            return ""
    return ", and ".join(reasons.values())


def _evidence(records: SourceRecords) -> Iterator[Record]:
    yield from records.all() if records.can_be_searched else records.sample()


def _has(record: Record, tag: str, codes: list[str]) -> bool:
    if record.format == "mods":
        # Imported here, as the package loads all the code lists of MODS.
        from indexer.mappings.mods import paths

        return all(paths.values_at(record, tag, code) for code in codes or [""])
    fields = (field for field in record.fields if field.tag == tag)
    return any({code for code, _ in field.subfields()}.issuperset(codes) for field in fields)
