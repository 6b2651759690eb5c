"""A spreadsheet row to the FRBR description."""

from indexer.formats.record import Record
from indexer.formats.sheets.headings import is_accession_date
from indexer.mappings import local_rules
from indexer.mappings.outcomes import Deletion, Outcome, SourceLine
from indexer.mappings.sheet.cells import LIST, Cells
from indexer.mappings.sheet.layers import read_description
from indexer.settings import SourceSettings
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.dates import typed_days
from indexer.vocabulary.text import clean

__all__ = ["describe", "identify", "source_view", "values_at"]

_PUBLIC = read_words(__file__, "public_columns.txt")


def identify(record: Record) -> str:
    return Cells(record).text("id")


def describe(record: Record, record_id: str, settings: SourceSettings) -> Outcome:
    public = _public_record(record, settings)
    if not public:
        return Deletion(record_id)
    readings = (typed_days(f.content) for f in record.fields if is_accession_date(f.tag))
    acquired = next((days[0] for days in readings if len(days) == 1), "")
    return read_description(Cells(public), record_id, acquired)


def source_view(record: Record, settings: SourceSettings) -> list[SourceLine]:
    public = _public_record(record, settings)
    return [SourceLine(f.tag, "", clean(f.content)) for f in public.fields] if public else []


def values_at(record: Record, column: str, part: str) -> list[str]:
    """What a rule is compared with: the whole cell, and each of several values in it."""
    cells = [field.content for field in record.fields if field.tag == column]
    return [] if part else cells + [value for cell in cells for value in LIST.split(cell)]


def _public_record(record: Record, settings: SourceSettings) -> Record | None:
    """What the mapping and the source view may read of a row; None if it is suppressed."""
    if local_rules.is_suppressed(record, settings):
        return None
    return Record("sheet", fields=tuple(field for field in record.fields if field.tag in _PUBLIC))
