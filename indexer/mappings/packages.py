"""The mapping package of each format."""

from functools import cache
from importlib import import_module
from typing import cast

from indexer.formats.record import Format
from indexer.mappings.outcomes import Mapping


@cache
def mapping_of(record_format: Format) -> Mapping:
    # Imported on first use: a worker that reads MARC has no use for the other code lists.
    return cast(Mapping, import_module(f"{__package__}.{record_format}"))
