"""Local fields in MAB2, and in the local records that BSZ delivers in LOK fields."""

from collections.abc import Iterator
from functools import cached_property

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings.local_fields.tagged import is_at, tagged_places, values_of
from indexer.mappings.mab import identity
from indexer.mappings.mab.fields import is_from_parent, without_leftovers
from indexer.mappings.mab.public import unhidden_fields
from indexer.settings import FieldSettings, SourceSettings


class Reader:
    def __init__(self, record: Record, settings: SourceSettings) -> None:
        self._record = record
        self._settings = settings
        self._tags = {field.tag for field in record.fields}

    def values(self, rule: FieldSettings) -> Iterator[str]:
        is_local = identity.type_code(self._record) in identity.LOCAL_TYPES
        for place in tagged_places(rule):
            is_folded = place.is_embedded and not is_local
            if ("LOK" if is_folded else place.tag) not in self._tags:
                continue
            own, embedded = self._unhidden
            for field in embedded if is_folded else own:
                if is_at(field, place) and not is_from_parent(field):
                    yield from map(without_leftovers, values_of(_as_in_aleph(field), place))

    @cached_property
    def _unhidden(self) -> tuple[list[Field], list[Field]]:
        return unhidden_fields(self._record, self._settings)


def _as_in_aleph(field: Field) -> Field:
    """With its plain text in $a, so that one entry of `from` fits every serialisation."""
    if field.plain_text().strip():
        return Field(field.tag, field.indicators, f"{SUBFIELD}a{field.content}")
    return field
