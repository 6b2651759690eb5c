"""Who has an edition, and where. Which libraries are ours is settled only when a reader asks."""

from functools import lru_cache
from typing import NamedTuple

from indexer.model.works import Edition, Work
from indexer.schema.headings import SEPARATOR
from indexer.schema.search_keys import literal_key

ANY_HOLDER = "*"
_OF_SOURCE = "\x02"


class Holder(NamedTuple):
    """A value of `held`, as the index has it."""

    library: str
    """Empty for a copy that names none."""
    source: str


class Place(NamedTuple):
    """A value of `location`, as the index has it. Two sources may report the same place."""

    code: str
    library: str
    source: str
    """Only where no library is named, since the code is then the source's own."""


def libraries(edition: Edition, work: Work) -> list[str]:
    return [library for library, _ in _holders(edition) if not is_stand_in(library)]


def holders(edition: Edition, work: Work) -> list[str]:
    found = list(map(SEPARATOR.join, _holders(edition)))
    return [*found, ANY_HOLDER] if found else found


def places(edition: Edition, work: Work) -> list[str]:
    return [
        SEPARATOR.join((item.location, item.library, "" if item.library else record.record.source))
        for record in edition.records
        for item in record.items
        if item.location
    ]


def stand_in(source: str) -> str:
    """Holds the full texts that name no library. They are ours only if the whole source is."""
    return _OF_SOURCE + source


def is_stand_in(library: str) -> bool:
    return library.startswith(_OF_SOURCE)


def holder_keys(edition: Edition, work: Work) -> list[str]:
    return [holder_key(library) for library, _ in _holders(edition)]


@lru_cache(maxsize=1024)
def holder_key(library: str) -> str:
    return literal_key("b:", library)


def _holders(edition: Edition) -> dict[tuple[str, str], None]:
    """An e-holding counts as a copy."""
    found: dict[tuple[str, str], None] = {}
    for record in edition.records:
        source = record.record.source
        for item in record.items:
            found[item.library, source] = None
        for link in record.manifestation.links:
            if link.kind == "full_text":
                found[link.library or stand_in(source), source] = None
    return found
