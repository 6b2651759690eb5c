"""Reads what [[fields]] names. Each format's module offers only what no mark or rule has hidden."""

from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import Protocol, cast

from msgspec.structs import replace

from indexer.formats.record import Format, Problem, Record
from indexer.formats.sheets.headings import own_tag, unknown_column
from indexer.mappings.outcomes import Holdings
from indexer.model.description import Description, LocalField
from indexer.settings import FieldSettings, SourceSettings, SourceWithFields
from indexer.vocabulary.entities import resolved
from indexer.vocabulary.text import clean


class Reader(Protocol):
    def __init__(self, record: Record, settings: SourceSettings) -> None: ...

    def values(self, rule: FieldSettings) -> Iterator[str]: ...


def with_local_fields(
    outcome: Description | Holdings, record: Record, settings: SourceSettings
) -> Description | Holdings:
    if not (found := read_local_fields(record, settings)):
        return outcome
    if isinstance(outcome, Holdings):
        return replace(outcome, local_fields=found)
    return replace(outcome, record=replace(outcome.record, local_fields=found))


def read_local_fields(record: Record, settings: SourceSettings) -> tuple[LocalField, ...]:
    if not isinstance(settings, SourceWithFields):
        return ()
    reader, found = _reader_of(record.format)(record, settings), []
    for rule in settings.fields:
        values = tuple(dict.fromkeys(filter(None, map(_tidy, reader.values(rule)))))
        if values and (rule.show or rule.search or rule.facet):
            found.append(LocalField(rule.name, values, rule.show, rule.search, rule.facet))
    return tuple(found)


def is_answered(problem: Problem, settings: SourceSettings) -> bool:
    """Whether it warns of a sheet's unknown column that a local field reads."""
    if not isinstance(settings, SourceWithFields) or not (
        heading := unknown_column(problem.reason)
    ):
        return False
    named = (place.column for rule in settings.fields for place in rule.places)
    return own_tag(heading) in set(map(own_tag, named)) - {None}


def _tidy(value: str) -> str:
    """Without the sign that only leads on to a subfield which was not named."""
    return clean(resolved(value)).rstrip(" ,;:").removesuffix(" /").removesuffix(" =")


@cache
def _reader_of(record_format: Format) -> type[Reader]:
    # Imported on first use, as the format's own package is.
    return cast(type[Reader], import_module(f"{__package__}.{record_format}").Reader)
