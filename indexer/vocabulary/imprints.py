"""An imprint that is given as one statement, as that of an article's host is."""

import re

from indexer.model.description import Imprint

_DATE = re.compile(r"(?:^|, ?)[^,:]*\d{4}[^,:]*$")


def split_imprint(statement: str) -> tuple[tuple[Imprint, ...], str]:
    """The places with their publishers, and the date, of "London ; York : Ash Press, 2001"."""
    date = _DATE.search(statement)
    parts = (statement[: date.start()] if date else statement).split(" ; ")
    pairs = (part.replace(" : ", ": ").partition(": ") for part in parts)
    imprints = [Imprint(place.strip(" ,"), name.strip(" ,")) for place, _, name in pairs]
    return tuple(i for i in imprints if i.place or i.name), date[0].strip(" ,.") if date else ""
