"""MARC 21 authority records, of the GND, the Library of Congress or any other file."""

from indexer.mappings.authority.describing import describe, is_withdrawn, last_change
from indexer.mappings.authority.numbers import identify

__all__ = ["describe", "identify", "is_withdrawn", "last_change"]
