"""What werkschau.toml adds to the mapping of a source, whatever its format."""

import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

from msgspec.structs import asdict, replace

from indexer.formats.record import Field, Record
from indexer.mappings.circulation import stated_item
from indexer.mappings.packages import mapping_of
from indexer.model.description import Item
from indexer.settings import CopyField, SourceSettings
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
    codes = {key: code for key, code in asdict(rule).items() if code and key != "tag"}
    texts = {key: clean(value_of(code)) for key, code in codes.items()}
    return stated_item({"shelfmark": clean(whole_text)} | texts)


def with_library(items: tuple[Item, ...], settings: SourceSettings) -> tuple[Item, ...]:
    if not settings.library:
        return items
    return tuple(replace(item, library=item.library or settings.library) for item in items)
