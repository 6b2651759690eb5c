"""What werkschau.toml adds to the mapping of a source, whatever its format."""

from msgspec.structs import replace

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.model.description import Item
from indexer.settings import CopyField, FieldMatch, SourceSettings
from indexer.vocabulary.physical import LOAN_WORDS, STATUS_WORDS
from indexer.vocabulary.text import clean


def is_suppressed(record: Record, settings: SourceSettings) -> bool:
    return bool(settings.suppress_fields) and any(
        field.tag == rule.tag and _matches(field, rule)
        for rule in settings.suppress_fields
        for field in record.fields
    )


def local_items(
    items: tuple[Item, ...], record: Record, settings: SourceSettings
) -> tuple[Item, ...]:
    """The mapped copies and those of the library's own fields, less the hidden ones."""
    for rule in settings.copy_fields:
        found = (_item(field, rule) for field in record.fields if field.tag == rule.tag)
        items += tuple(item for item in found if item != Item())
    if settings.suppress_locations:
        hidden = {location.casefold() for location in settings.suppress_locations}
        items = tuple(item for item in items if item.location.casefold() not in hidden)
    if settings.library:
        items = tuple(replace(item, library=item.library or settings.library) for item in items)
    return items


def without_copy_fields(record: Record, settings: SourceSettings) -> Record:
    """The record without the fields whose meaning the library has set for itself."""
    tags = {rule.tag for rule in settings.copy_fields}
    if not tags:
        return record
    return replace(record, fields=tuple(field for field in record.fields if field.tag not in tags))


def _matches(field: Field, rule: FieldMatch) -> bool:
    if rule.subfield:
        values = field.values(rule.subfield)
    else:
        values = [field.plain_text(), *(part[1:] for part in field.content.split(SUBFIELD)[1:])]
    wanted = rule.value.strip().casefold()
    return any(not wanted or value.strip().casefold() == wanted for value in values)


def _item(field: Field, rule: CopyField) -> Item:
    def part(code: str) -> str:
        return clean(field.first(code)) if code else ""

    loan = LOAN_WORDS.find(part(rule.loan)) or ""
    return Item(
        library=part(rule.library),
        location=part(rule.location),
        shelfmark=part(rule.shelfmark) if rule.shelfmark else clean(field.plain_text()),
        volume=part(rule.volume),
        loan=loan,
        loan_text="" if loan else part(rule.loan),
        status=STATUS_WORDS.find(part(rule.status)) or "",
        run=part(rule.run),
    )
