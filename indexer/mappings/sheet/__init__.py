"""A spreadsheet row to the FRBR description."""

from indexer.formats.record import Record
from indexer.mappings.outcomes import Outcome, SourceLine
from indexer.mappings.sheet.cells import Cells
from indexer.mappings.sheet.layers import read_description
from indexer.settings import SourceSettings
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.text import clean

__all__ = ["describe", "identify", "source_view"]

_PUBLIC = read_words(__file__, "public_columns.txt")


def identify(record: Record) -> str:
    return Cells(record).text("id")


def describe(record: Record, record_id: str, settings: SourceSettings) -> Outcome:
    return read_description(Cells(record), record_id)


def source_view(record: Record, settings: SourceSettings) -> list[SourceLine]:
    return [SourceLine(f.tag, "", clean(f.content)) for f in record.fields if f.tag in _PUBLIC]
