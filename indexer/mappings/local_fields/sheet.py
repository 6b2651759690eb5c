"""Local fields in a sheet: any column, by its heading."""

from collections.abc import Iterator

from indexer.formats.record import Record
from indexer.formats.sheets.headings import is_column
from indexer.mappings.sheet.cells import LIST, Cells
from indexer.settings import FieldSettings, SourceSettings


class Reader:
    def __init__(self, record: Record, settings: SourceSettings) -> None:
        self._tags = list(dict.fromkeys(field.tag for field in record.fields))
        self._cells = Cells(record)

    def values(self, rule: FieldSettings) -> Iterator[str]:
        for place in rule.places:
            for tag in self._tags:
                if is_column(tag, place.column):
                    yield from self._cells.values(tag, LIST) if rule.facet else self._cells.raw(tag)
