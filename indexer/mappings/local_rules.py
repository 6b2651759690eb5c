"""What werkschau.toml adds to the mapping of a source, whatever its format."""

import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

from msgspec.structs import replace

from indexer.formats.record import Field, Record
from indexer.mappings.packages import mapping_of
from indexer.model.description import Item
from indexer.settings import CopyField, SourceSettings
from indexer.vocabulary.physical import LOAN_WORDS, STATUS_WORDS
from indexer.vocabulary.text import clean


def is_suppressed(record: Record, settings: SourceSettings) -> bool:
    """Whether an entry of `suppress_fields` matches."""
    for rule in settings.suppress_fields:
        wanted = _comparable(rule.value)
        values = _values(record, rule.tag, rule.subfield)
        if any(not wanted or _comparable(value) == wanted for value in values):
            return True
    return False


def _values(record: Record, tag: str, code: str) -> Iterable[str]:
    if values_at := getattr(mapping_of(record.format), "values_at", None):
        return list(values_at(record, tag, code))
    fields = [field for field in record.fields if field.tag == tag]
    values = [v for field in fields for c, v in field.subfields() if not code or c == code]
    return values if code else values + [field.plain_text() for field in fields]


def is_suppressed_place(places: Iterable[str], settings: SourceSettings) -> bool:
    """Whether `suppress_locations` has any of the codes and names of a library or location."""
    if not settings.suppress_locations:
        return False
    return not _suppressed_places(settings.suppress_locations).isdisjoint(map(_comparable, places))


@lru_cache(maxsize=64)
def _suppressed_places(names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(_comparable, names)) - {""}


def _comparable(text: str) -> str:
    return unicodedata.normalize("NFC", clean(text)).casefold()


def configured_copies(record: Record, settings: SourceSettings) -> list[tuple[Field, Item]]:
    """The fields that `copy_fields` describes, each with its copy."""
    return [
        (field, configured_item(rule, field.first, field.plain_text()))
        for rule in settings.copy_fields
        for field in record.fields
        if field.tag == rule.tag
    ]


def configured_item(rule: CopyField, value_of: Callable[[str], str], whole_text: str) -> Item:
    def part(code: str) -> str:
        return clean(value_of(code)) if code else ""

    loan = LOAN_WORDS.find(part(rule.loan)) or ""
    return Item(
        library=part(rule.library),
        location=part(rule.location),
        shelfmark=part(rule.shelfmark) if rule.shelfmark else clean(whole_text),
        volume=part(rule.volume),
        loan=loan,
        loan_text="" if loan else part(rule.loan),
        status=STATUS_WORDS.find(part(rule.status)) or "",
        run=part(rule.run),
    )


def with_library(items: tuple[Item, ...], settings: SourceSettings) -> tuple[Item, ...]:
    if not settings.library:
        return items
    return tuple(replace(item, library=item.library or settings.library) for item in items)
