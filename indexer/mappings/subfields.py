"""Takes subfields out of a field of MARC or MAB2."""

import re
from functools import cache

from indexer.formats.record import SUBFIELD, Field


@cache
def other_than(codes: str) -> re.Pattern[str]:
    """Matches each subfield that has none of these codes."""
    return re.compile(f"{SUBFIELD}[^{SUBFIELD}{re.escape(codes)}][^{SUBFIELD}]*")


def only(field: Field, codes: str) -> Field:
    return Field(field.tag, field.indicators, other_than(codes).sub("", field.content))
