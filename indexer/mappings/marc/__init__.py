"""MARC 21 to descriptions. layers.py says which field goes where."""

from indexer.formats.record import Record
from indexer.mappings.marc.kinds import describe, describe_all
from indexer.mappings.marc.source import source_view
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.mappings.record_kinds import is_holdings
from indexer.vocabulary.text import clean

__all__ = ["describe", "describe_all", "identify", "source_view"]


def identify(record: Record) -> str:
    for field in record.fields:
        if field.tag == "001":
            own = clean(field.content)
            return HOLDINGS_PREFIX + own if own and is_holdings(record) else own
    return ""
